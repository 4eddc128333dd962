import { realPathOf } from '#system/file-identity';
import { copyFile, exists } from '#system/files';
import { messageOf, UfmError, withFullStop } from '@shared/base/errors';
import { checkLibrary } from './check';
import { Library } from './library';
import { DamagedLibrary } from './library-error';
import { requireNotEmptied } from './open-database';

/** With the commits that have not reached the main file yet. */
export function copyLibraryFile(from: string, to: string): void {
  const real = realPathOf(from);
  for (const ending of exists(`${real}-wal`) ? ['', '-wal'] : ['']) copyFile(real + ending, to + ending);
}

/** Opens a copy of `shownName` if it passes the check. It has to be a copy, since opening may migrate. */
export function openSoundCopy(copy: string, shownName: string): Library {
  let library: Library | undefined;
  try {
    requireNotEmptied(copy);
    library = new Library(copy);
    const { faults } = checkLibrary(library);
    if (faults.length > 0) throw new DamagedLibrary(copy, faults[0]);
    return library;
  } catch (error) {
    library?.close();
    if (error instanceof UfmError && !(error instanceof DamagedLibrary))
      throw new UfmError(error.code, error.message.replaceAll(copy, shownName));
    const fault = error instanceof DamagedLibrary ? error.fault : messageOf(error);
    throw new UfmError(
      'bad-library',
      `${shownName} is damaged, so nothing was taken from it. ${withFullStop(fault)} Use another export or backup.`,
    );
  }
}
