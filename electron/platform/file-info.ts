export type FileKind = 'file' | 'folder' | 'other';

export interface FileInfo {
  kind: FileKind;
  size: number;
  changedAt: Date;
  /** Differs once the file has been written or replaced. */
  version: string;
}

export interface FolderEntry {
  name: string;
  /** A link is not followed, and counts as `other`. */
  kind: FileKind;
}
