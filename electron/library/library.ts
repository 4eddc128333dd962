import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { ChosenFileStore } from './chosen-file-store';
import { Claim } from './claims';
import { ContentStore } from './content-store';
import { DeviceStore } from './device-store';
import { EntryStore } from './entry-store';
import { HistoryStore } from './history-store';
import { ImageStore } from './image-store';
import { openDatabase } from './open-database';
import { PracticeStore } from './practice-store';
import { SettingsStore } from './settings-store';
import { Sql } from './sql';

/** The given file, or else `UFM_LIBRARY`, or else one in the platform's user-data folder. */
export function libraryPath(given?: string): string {
  return resolve(
    given || process.env.UFM_LIBRARY || join(envPaths('ufm-studio', { suffix: '' }).data, 'library.db'),
  );
}

/** One SQLite file, shared by the window and by any number of `ufm` processes. */
export class Library {
  readonly sql: Sql;
  readonly contents: ContentStore;
  readonly entries: EntryStore;
  readonly devices: DeviceStore;
  readonly images: ImageStore;
  readonly history: HistoryStore;
  readonly chosenFiles: ChosenFileStore;
  readonly practice: PracticeStore;
  readonly settings: SettingsStore;

  constructor(
    readonly path: string,
    migrations?: readonly string[],
  ) {
    this.sql = new Sql(openDatabase(path, migrations));
    this.contents = new ContentStore(this.sql);
    this.entries = new EntryStore(this.sql);
    this.devices = new DeviceStore(this.sql, this.entries, this.contents);
    this.images = new ImageStore(this.sql, this.entries, this.contents);
    this.history = new HistoryStore(this.sql, this.devices, this.contents);
    this.chosenFiles = new ChosenFileStore(this.sql);
    this.practice = new PracticeStore(this.sql);
    this.settings = new SettingsStore(this.sql);
  }

  claim(names: readonly string[]): Claim {
    return new Claim(
      this.path,
      names.map((name) => this.devices.named(name)),
    );
  }

  /** One transaction on devices that no job is working on. */
  change<Result>(names: readonly string[], work: () => Result): Result {
    const claim = this.claim(names);
    try {
      return this.sql.write(work);
    } finally {
      claim.release();
    }
  }

  emptyTrash(): void {
    this.sql.write(() => {
      this.entries.removeDeleted();
      this.contents.dropUnused();
    });
  }

  /** Differs after any commit, whether by this process or by another. */
  revision(): string {
    return JSON.stringify(this.sql.get('SELECT data_version, total_changes() FROM pragma_data_version'));
  }

  close(): void {
    this.sql.database.close();
  }
}
