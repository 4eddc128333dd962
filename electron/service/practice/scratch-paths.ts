import { exists } from '#system/files';
import { join } from '#system/path';
import { UfmError } from '@shared/base/errors';
import type { Library } from '../../library/library';
import { practiceFolder, SCRATCH_LIBRARY_NAME } from '../../library/library-files';

export function scratchFolder(home: Library, serial: string): string {
  return join(practiceFolder(home.path), serial.replace(/[^\w-]/g, '_'));
}

export function scratchLibraryPath(home: Library, serial: string): string {
  return join(scratchFolder(home, serial), SCRATCH_LIBRARY_NAME);
}

/** The library of the exercise under way, or null. One whose folder is gone, as after a move, has ended. */
export function activeScratchPath(home: Library): string | null {
  const attempt = home.settings.get('attempt');
  const path = attempt && scratchLibraryPath(home, attempt.serial);
  return path && exists(path) ? path : null;
}

export function noAttempt(): UfmError {
  return new UfmError('usage', 'No exercise is under way. Start one with "ufm practice start ID".');
}
