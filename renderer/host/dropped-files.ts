import { MAX_FOLDER_DEPTH, checkFolderCount, isImportable } from '@shared/formats/folders';

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A browser hands them over a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function walk(folder: FileSystemDirectoryEntry, depth: number, found: File[]): Promise<void> {
  for (const child of await childrenOf(folder)) {
    if (child.isFile && isImportable(child.name)) {
      checkFolderCount(
        found.push(
          await new Promise((resolve, reject) => (child as FileSystemFileEntry).file(resolve, reject)),
        ),
      );
    } else if (child.isDirectory && depth < MAX_FOLDER_DEPTH && !child.name.startsWith('.')) {
      await walk(child as FileSystemDirectoryEntry, depth + 1, found);
    }
  }
}

/** What was dropped on a browser, with each folder replaced by the flash files in it. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: File[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await walk(entry as FileSystemDirectoryEntry, 1, found);
    else if (file) found.push(file);
  }
  return found;
}
