import { UfmError } from '../base/errors';
import { grouped } from '../base/figures';
import { kindNamed, OUTPUT_KINDS } from './formats';

export const MAX_FOLDER_DEPTH = 12;
const MAX_FOLDER_FILES = 20_000;

/** In a folder, only the name can tell the files worth opening from the rest of a project. */
export function isImportable(name: string): boolean {
  return kindNamed(OUTPUT_KINDS, name) !== undefined;
}

export function checkFolderCount(count: number): void {
  if (count <= MAX_FOLDER_FILES) return;
  throw new UfmError(
    'too-large',
    `That folder holds more than ${grouped(MAX_FOLDER_FILES)} flash files. Take it in parts.`,
  );
}
