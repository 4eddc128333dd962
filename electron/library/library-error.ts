import { afterDamage, noRoomFor } from '#system/advice';
import { messageOf, UfmError, withFullStop } from '@shared/base/errors';
import { printable } from '@shared/base/names';
import { CAUSES, systemCodeOf } from '../platform/disk';
import { backupsOf, timeOf } from './library-files';

/** The next step for someone whose library cannot be used. */
function wayBack(path: string): string {
  const newest = backupsOf(path).at(0);
  return afterDamage(newest && { path: newest.path, time: timeOf(newest) });
}

export class DamagedLibrary extends UfmError {
  readonly fault: string;

  constructor(path: string, fault: string) {
    const sentence = withFullStop(printable(fault.replaceAll('\n', ' ')));
    super('bad-library', `The library ${path} is damaged. ${sentence} ${wayBack(path)}`);
    this.fault = sentence;
  }
}

/** Another connection holds the lock that was asked for. */
export function isBusy(error: unknown): boolean {
  return systemCodeOf(error).startsWith('SQLITE_BUSY');
}

export function lockedLibrary(path: string): UfmError {
  return new UfmError(
    'library-unavailable',
    `Another program keeps ${path} locked, so nothing was changed. Close it and try again.`,
  );
}

/** Puts a failure of SQLite or of the disk under it into the user's terms. Any other error passes unchanged. */
export function libraryError(path: string, error: unknown): unknown {
  const code = systemCodeOf(error);
  // Only a library has backups, so with them it is the start of the file that was lost.
  if (code === 'SQLITE_NOTADB' && backupsOf(path).length === 0) {
    return new UfmError(
      'bad-library',
      `${path} is not a UFM Studio library. It was not changed. Choose another file.`,
    );
  }
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code) || (code === 'SQLITE_ERROR' && isLostSchema(error)))
    return new DamagedLibrary(path, `SQLite reports: ${messageOf(error)}`);
  if (/^(SQLITE_(FULL|IOERR_(WRITE|SHMOPEN|SHMSIZE|TRUNCATE))|ENOSPC|EDQUOT|EFBIG)$/.test(code)) {
    return new UfmError('library-unavailable', noRoomFor(path));
  }
  if (isBusy(error)) return lockedLibrary(path);
  if (code === 'EBUSY') {
    const held = error instanceof Error && 'path' in error ? String(error.path) : path;
    return new UfmError('library-unavailable', `${printable(held)} cannot be used: ${CAUSES.EBUSY}.`);
  }
  if (/^(SQLITE_(READONLY|CANTOPEN|IOERR|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST|ENOENT)/.test(code)) {
    return new UfmError(
      'bad-library',
      `The library ${path} cannot be opened or written (${messageOf(error)}). ` +
        'Check that it is a file in a folder that you may write to, on a disk with free space.',
    );
  }
  return error;
}

function isLostSchema(error: unknown): boolean {
  return /^(no such (table|column|module|tokenizer)|unsupported file format|malformed JSON|vtable constructor)/.test(
    messageOf(error),
  );
}
