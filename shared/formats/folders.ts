import { UfmError } from '../base/errors';
import { grouped } from '../base/figures';
import { extensionOf } from '../base/names';
import { OUTPUT_KINDS } from './write-file';

export const MAX_FOLDER_DEPTH = 12;
const MAX_FOLDER_FILES = 20_000;

/** In a folder, only the name can tell the files worth opening from the rest of a project. */
export function isImportable(name: string): boolean {
  return OUTPUT_KINDS.some((kind) => kind === extensionOf(name));
}

export function checkFolderCount(count: number): void {
  if (count <= MAX_FOLDER_FILES) return;
  throw new UfmError(
    'too-large',
    `That folder holds more than ${grouped(MAX_FOLDER_FILES)} flash files. Take it in parts.`,
  );
}
