import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { DeviceRow } from './device-store';
import type { Library } from './library';
import { libraryError } from './library-error';
import { claimsFolder } from './library-files';

/**
 * The sole right to change some devices. Each is a write lock on an empty database beside the library: the
 * operating system drops it when its holder dies, so no claim ever has to be timed out or cleaned up.
 */
export class Claim {
  readonly #locks: Database[] = [];

  constructor(libraryPath: string, devices: readonly DeviceRow[]) {
    for (const device of devices) {
      try {
        const folder = claimsFolder(libraryPath);
        mkdirSync(folder, { recursive: true });
        const lock = new Sqlite(join(folder, String(device.id)), { timeout: 0 });
        this.#locks.push(lock);
        lock.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
      } catch (error) {
        this.release();
        if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY'))
          throw libraryError(libraryPath, error);
        throw new UfmError(
          'device-in-use',
          `The device ${quoted(device.name)} is in use by a job of the window or of another ufm command. ` +
            'Wait for that job to end, or stop it.',
        );
      }
    }
  }

  release(): void {
    for (const lock of this.#locks.splice(0)) lock.close();
  }
}

export function claimDevices({ path, devices }: Library, names: readonly string[]): Claim {
  const rows = names.map((name) => devices.named(name));
  return new Claim(path, rows);
}
