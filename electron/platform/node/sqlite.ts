import Sqlite from 'better-sqlite3';
import { UfmError, messageOf } from '@shared/base/errors';
import { TOO_OLD, UPDATE_NODE, isFit } from '../../../bin/node-api.js';
import type { Database, DatabaseOptions } from '../database';

/** What the loader of Linux says where the system's C or C++ library is older than the binary's. */
const OLD_SYSTEM = /version .(GLIBC|GLIBCXX|CXXABI)_[\d.]+' not found/;

function loadFailure(error: unknown): UfmError {
  const report = messageOf(error).split('\n')[0];
  const cause = OLD_SYSTEM.test(report)
    ? "This Linux is too old for UFM Studio's SQLite, which needs glibc 2.34 and the libstdc++ of GCC 11, " +
      'as in Ubuntu 22.04, Debian 12 and RHEL 9. Use a newer system'
    : "UFM Studio's SQLite cannot be loaded. Install UFM Studio again";
  return new UfmError(
    'library-unavailable',
    `${cause}, or open the one-file build, out/web/ufm-studio.html, in a browser. The system reports: ${report}`,
  );
}

/** The binary is loaded by the first call. Asking for glibc's version beforehand would slow every start. */
export function openSqlite(path: string, options?: DatabaseOptions): Database {
  // The launcher picks a fit Electron. One that is named by hand may bring a SQLite of its own.
  if (!isFit() && !process.versions.electron)
    throw new UfmError('library-unavailable', `${TOO_OLD}. ${UPDATE_NODE}.`);
  try {
    return new Sqlite(path, options);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ERR_DLOPEN_FAILED' || code === 'MODULE_NOT_FOUND' ? loadFailure(error) : error;
  }
}
