import { makeFolder, readWhole, removeFile, writeWhole } from '#system/files';
import { join } from '#system/path';
import { openSqlite } from '#system/sqlite';
import { utf8Of } from '@shared/base/bytes';
import { UfmError } from '@shared/base/errors';
import { printable, quoted } from '@shared/base/names';
import type { Database } from '../platform/database';
import type { DeviceRow } from './device-store';
import type { Library } from './library';
import { isBusy, libraryError } from './library-error';
import { claimsFolder } from './library-files';

const A_JOB = 'a job of the window or of another ufm command. Wait for that job to end, or stop it';

/** Beside a lock, who holds it. It is read only while the lock is held, so one that a crash has left does no harm. */
const notePath = (lockPath: string): string => `${lockPath}.holder`;

function holderOf(lockPath: string): string {
  try {
    return printable(new TextDecoder().decode(readWhole(notePath(lockPath)))) || A_JOB;
  } catch {
    return A_JOB;
  }
}

/**
 * The sole right to change some devices. Each is a write lock on an empty database beside the library: the
 * operating system drops it when its holder dies, so no claim ever has to be timed out or cleaned up.
 */
export class Claim {
  readonly #locks: Database[] = [];

  /** `holder` follows "is in use by", and ends with what to do about it. Without one it is a job. */
  constructor(libraryPath: string, devices: readonly DeviceRow[], holder?: string) {
    for (const device of devices) {
      const folder = claimsFolder(libraryPath);
      const lockPath = join(folder, String(device.id));
      try {
        makeFolder(folder);
        const lock = openSqlite(lockPath, { timeout: 0 });
        this.#locks.push(lock);
        lock.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
        if (holder === undefined) removeFile(notePath(lockPath));
        else writeWhole(notePath(lockPath), [utf8Of(holder)]);
      } catch (error) {
        this.release();
        if (!isBusy(error)) throw libraryError(libraryPath, error);
        throw new UfmError(
          'device-in-use',
          `The device ${quoted(device.name)} is in use by ${holderOf(lockPath)}.`,
        );
      }
    }
  }

  release(): void {
    for (const lock of this.#locks.splice(0)) lock.close();
  }
}

export function claimDevices({ path, devices }: Library, names: readonly string[], holder?: string): Claim {
  const rows = names.map((name) => devices.named(name));
  return new Claim(path, rows, holder);
}
