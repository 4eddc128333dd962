import { entriesIn } from '#system/files';
import { join } from '#system/path';
import { UfmError } from '@shared/base/errors';
import { printable } from '@shared/base/names';
import { MAX_FOLDER_DEPTH, checkFolderCount, isImportable } from '@shared/formats/folders';
import { causeOf, infoIfThere } from './disk';

function walk(folder: string, depth: number, found: string[]): string[] {
  // Links are not followed, so a folder cannot contain itself.
  for (const item of entriesIn(folder)) {
    if (item.kind === 'file' && isImportable(item.name))
      checkFolderCount(found.push(join(folder, item.name)));
    else if (item.kind === 'folder' && depth < MAX_FOLDER_DEPTH && !item.name.startsWith('.'))
      walkOrKeep(join(folder, item.name), depth + 1, found);
  }
  return found;
}

/** A folder that cannot be searched stands for itself, and so is refused alone when it is read. */
function walkOrKeep(folder: string, depth: number, found: string[]): void {
  try {
    walk(folder, depth, found);
  } catch (error) {
    if (error instanceof UfmError) throw error;
    found.push(folder);
  }
}

export function isFolder(path: string): boolean {
  return infoIfThere(path)?.kind === 'folder';
}

/** A folder stands for the flash files in and below it; anything else for itself. */
export function filesUnder(path: string): string[] {
  try {
    return isFolder(path) ? walk(path, 1, []).sort() : [path];
  } catch (error) {
    if (error instanceof UfmError) throw error;
    throw new UfmError('unreadable-file', `${printable(path)} cannot be searched: ${causeOf(error)}.`);
  }
}
