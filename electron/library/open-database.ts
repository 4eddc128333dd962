import { FOR_NEWER_FORMAT } from '#system/advice';
import { exists, infoOf, makeFolder, readStart, removeFile } from '#system/files';
import { dirname } from '#system/path';
import { openSqlite } from '#system/sqlite';
import { UfmError } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import type { Database, DatabaseOptions } from '../platform/database';
import { infoIfThere, systemCodeOf } from '../platform/disk';
import { APPLICATION_ID, backupsOf, migrationBackup } from './library-files';
import { DamagedLibrary, isBusy, libraryError } from './library-error';
import { MIGRATIONS } from './migrations';

export const BUSY_TIMEOUT_MS = 10_000;

/** The library's format version: 0 for a new, empty file. */
function formatOf(database: Database, path: string, latest: number): number {
  const { id, version, tables } = database
    .prepare(
      `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { id: number; version: number; tables: number };
  if (id !== APPLICATION_ID && (id !== 0 || tables > 0)) {
    throw new UfmError(
      'bad-library',
      `${path} is another program's database, not a library. Choose another file.`,
    );
  }
  if (version > latest) {
    throw new UfmError(
      'bad-library',
      `${path} was saved by a newer UFM Studio (format ${version}; this one reads up to ${latest}). ` +
        `It was not changed. ${FOR_NEWER_FORMAT}`,
    );
  }
  return version;
}

/** SQLite does not wait for this lock by itself, and several processes may be creating the library at once. */
function enterWalMode(database: Database): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      database.exec('PRAGMA journal_mode = WAL');
      return;
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function backUp(path: string, version: number): void {
  const backup = migrationBackup(path, version);
  // VACUUM cannot run inside the migration's transaction, so a second connection makes the copy.
  const reader = openSqlite(path, { readonly: true });
  try {
    removeFile(backup);
    reader.prepare('VACUUM INTO ?').run(backup);
  } finally {
    reader.close();
  }
}

function migrate(database: Database, path: string, migrations: readonly string[]): void {
  database
    .transaction(() => {
      // Another process may have done it while this one waited for the lock.
      const version = formatOf(database, path, migrations.length);
      if (version === migrations.length) return;
      if (version > 0) backUp(path, version);
      for (const step of migrations.slice(version)) database.exec(step);
      database.exec(`PRAGMA application_id = ${APPLICATION_ID}`);
      database.exec(`PRAGMA user_version = ${migrations.length}`);
    })
    .immediate();
}

/** SQLite takes a file of no byte or of one for a new database. */
export function isEmptied(path: string): boolean {
  const info = infoIfThere(path);
  return info?.kind === 'file' && info.size <= 1;
}

export function requireNotEmptied(path: string): void {
  if (isEmptied(path))
    throw new DamagedLibrary(path, `The file is empty: it was cut to ${counted(infoOf(path).size, 'byte')}`);
}

/** SQLite does not say why it cannot open a file. One that another program holds must not pass for a bad library. */
export function openLibraryFile(path: string, options: DatabaseOptions): Database {
  try {
    return openSqlite(path, options);
  } catch (error) {
    try {
      readStart(path, 1);
    } catch (reason) {
      if (systemCodeOf(reason) === 'EBUSY') throw reason;
    }
    throw error;
  }
}

/** Opens a library at the latest format, creating a missing one. A file that it refuses is left as it was. */
export function openDatabase(path: string, migrations = MIGRATIONS): Database {
  let database: Database | undefined;
  try {
    if (!exists(path)) makeFolder(dirname(path));
    // Without a backup to show that it was a library, an empty file is a place for one, as `mktemp` makes.
    if (isEmptied(path) && backupsOf(path).length > 0) requireNotEmptied(path);
    database = openLibraryFile(path, { timeout: BUSY_TIMEOUT_MS });
    const version = formatOf(database, path, migrations.length);
    // Matches the largest flash page, which halves the writes of a job. It takes effect on a new file only.
    database.exec('PRAGMA page_size = 8192');
    enterWalMode(database);
    // A commit is on the disk when it returns, so what was reported as done outlasts a power failure.
    database.exec('PRAGMA synchronous = FULL');
    database.exec('PRAGMA foreign_keys = ON');
    if (version < migrations.length) migrate(database, path, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw libraryError(path, error);
  }
}
