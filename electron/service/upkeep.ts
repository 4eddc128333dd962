import { exists, readWhole } from '#system/files';
import { UfmError } from '@shared/base/errors';
import type { ImportReport } from '@shared/features/library/outcomes';
import { backUp, backUpIfDue, restoreLibrary } from '../library/backups';
import { checkLibrary, type CheckReport } from '../library/check';
import type { Library } from '../library/library';
import { backupsOf, timeOf } from '../library/library-files';
import { requireNotEmptied } from '../library/open-database';
import type * as Transfer from '../library/transfer';
import { requireFile } from '../platform/disk';
import { withScratchFile } from '../platform/drafts';
import { untouchedStarter } from './starter';
import type { Transactions } from './transactions';

/** The part of `Outputs` that an export needs. */
interface ExportWriter {
  checkExport(path: string): void;
  writeExport(path: string, source: string): void;
}

// Loaded when needed, since its schemas would slow the start of every command.
const transfer = (): Promise<typeof Transfer> => import('../library/transfer');

/** It takes a path, since a library that needs restoring may not open. Without `from`, the newest sound backup. */
export function restoreLibraryAt(path: string, from?: string): ReturnType<typeof restoreLibrary> {
  return restoreLibrary(path, from && requireFile(from));
}

/** For before a check: opening an empty file would make a new library of it, which then passes. */
export function requireLibraryAt(path: string): void {
  requireNotEmptied(path);
}

/** A library that is gone although it has backups was perhaps lost, and not removed. */
export function warningsOnMissing(path: string): string[] {
  const newest = exists(path) ? undefined : backupsOf(path).at(0);
  if (!newest) return [];
  return [
    `${path} was missing, so a new, empty library is made. Its backup of ${timeOf(newest)} comes back with ` +
      `"ufm library restore ${newest.path}".`,
  ];
}

/** The library as a whole: checked, backed up, exported and imported. */
export class Upkeep {
  onExported: () => void = () => undefined;

  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
  ) {}

  check(): CheckReport {
    return checkLibrary(this.library);
  }

  /** What to tell the user of a fault that `check` has found. */
  describeDamage(fault: string): string {
    return this.library.sql.damaged(fault).message;
  }

  /** Returns the backup's path. */
  backUp(): string {
    return backUp(this.library);
  }

  /** Returns warnings. */
  backUpIfDue(): string[] {
    return backUpIfDue(this.library);
  }

  async exportTo(path: string, outputs: ExportWriter): Promise<void> {
    outputs.checkExport(path);
    await this.#export((scratch) => outputs.writeExport(path, scratch));
  }

  exportBytes(): Promise<Uint8Array> {
    return this.#export((scratch) => readWhole(scratch));
  }

  async importFrom(path: string): Promise<ImportReport> {
    return this.#import(await transfer(), requireFile(path), path);
  }

  /** `writeTo` puts the upload on the disk. */
  async importUpload(name: string, writeTo: (path: string) => void): Promise<ImportReport> {
    const loaded = await transfer();
    return withScratchFile((scratch) => {
      writeTo(scratch);
      return this.#import(loaded, scratch, name);
    });
  }

  #import({ importLibrary }: typeof Transfer, path: string, shownName: string): ImportReport {
    const { library } = this;
    const starter = untouchedStarter(library);
    try {
      return this.transactions.whileIdle(starter ? [starter.name] : [], () =>
        // It may have been touched while this waited for the library.
        importLibrary(library, path, shownName, starter && untouchedStarter(library)),
      );
    } catch (error) {
      if (!(error instanceof UfmError && error.code === 'device-in-use')) throw error;
      // A job is at work on the starter, so it is the user's now.
      return importLibrary(library, path, shownName);
    }
  }

  async #export<Result>(take: (path: string) => Result): Promise<Result> {
    const { exportLibrary } = await transfer();
    const result = withScratchFile((scratch) => {
      exportLibrary(this.library, scratch);
      return take(scratch);
    });
    this.onExported();
    return result;
  }
}
