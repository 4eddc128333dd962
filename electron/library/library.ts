import { ChosenFileStore } from './chosen-file-store';
import { ContentStore } from './content-store';
import { DeviceStore } from './device-store';
import { EntryStore } from './entry-store';
import { HistoryStore } from './history-store';
import { ImageStore } from './image-store';
import { openDatabase } from './open-database';
import { PracticeStore } from './practice-store';
import { SettingsStore } from './settings-store';
import { Sql } from './sql';

const SHARE_WORTH_SHRINKING = 0.05;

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
  #unnoticedChanges = 0;

  constructor(
    readonly path: string,
    migrations?: readonly string[],
  ) {
    this.sql = new Sql(openDatabase(path, migrations));
    this.contents = new ContentStore(this.sql);
    this.entries = new EntryStore(this.sql);
    this.settings = new SettingsStore(this.sql);
    this.devices = new DeviceStore(this.sql, this.entries, this.contents, this.settings);
    this.images = new ImageStore(this.sql, this.entries, this.contents);
    this.history = new HistoryStore(this.sql, this.devices, this.contents);
    this.chosenFiles = new ChosenFileStore(this.sql);
    this.practice = new PracticeStore(this.sql);
  }

  emptyTrash(): void {
    this.sql.write(() => {
      this.entries.removeDeleted();
      this.contents.dropUnused();
    });
  }

  /** Gives the disk back the room that deletions have left. That rewrites the file, so a little is not worth it. */
  shrink(): void {
    const { share } = this.sql.one<{ share: number }>(
      'SELECT 1.0 * freelist_count / page_count AS share FROM pragma_freelist_count, pragma_page_count',
    );
    if (share < SHARE_WORTH_SHRINKING) return;
    this.sql.run('VACUUM');
    // While another process has the library open, nothing else would cut the file and its log.
    this.sql.run('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  /** Differs after any commit, whether by this process or by another. */
  revision(): string {
    const { version } = this.sql.one<{ version: number }>(
      'SELECT data_version AS version FROM pragma_data_version',
    );
    return `${version} ${this.#ownChanges() - this.#unnoticedChanges}`;
  }

  /** For a change that nothing on screen depends on: it leaves this process's `revision` as it is. */
  changeUnnoticed(change: () => void): void {
    const before = this.#ownChanges();
    change();
    this.#unnoticedChanges += this.#ownChanges() - before;
  }

  close(): void {
    this.sql.database.close();
  }

  #ownChanges(): number {
    return this.sql.one<{ count: number }>('SELECT total_changes() AS count').count;
  }
}
