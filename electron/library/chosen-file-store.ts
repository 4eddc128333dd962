import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import type { Sql } from './sql';

/** Looking for an equal file among all would make the upload of a folder quadratic. */
const UPLOADS_COMPARED = 100;

export class ChosenFileStore {
  /** Counted on here, since the column has no index. */
  #lastOrder: number | undefined;

  constructor(private readonly sql: Sql) {}

  addPath(name: string, path: string): ChosenFile {
    return this.sql.write(() => {
      const known = this.sql.get<{ id: number }>('SELECT id FROM chosen_files WHERE path = ?', path);
      return this.#used(
        known?.id ?? this.sql.run('INSERT INTO chosen_files VALUES (NULL, ?, ?, 0, NULL)', name, path),
      );
    });
  }

  /** As `addPath`, but a file that is known stays where it is among the recent ones. */
  atPath(name: string, path: string): ChosenFile {
    return (
      this.sql.get<ChosenFile>('SELECT id, name, path FROM chosen_files WHERE path = ?', path) ??
      this.addPath(name, path)
    );
  }

  addBytes(name: string, bytes: Uint8Array): ChosenFile {
    return this.sql.write(() => {
      const known = this.sql.get<{ id: number }>(
        'SELECT id FROM chosen_files WHERE id > (SELECT max(id) FROM chosen_files) - ? AND name = ? AND bytes = ?',
        UPLOADS_COMPARED,
        name,
        bytes,
      );
      return this.#used(
        known?.id ?? this.sql.run('INSERT INTO chosen_files VALUES (NULL, ?, NULL, 0, ?)', name, bytes),
      );
    });
  }

  /** For a file whose bytes are elsewhere in the library. `id` is that of an earlier call. */
  addName(name: string, id?: number): ChosenFile {
    if (id !== undefined) this.sql.run('UPDATE chosen_files SET name = ? WHERE id = ?', name, id);
    return this.#used(id ?? this.sql.run("INSERT INTO chosen_files VALUES (NULL, ?, NULL, 0, x'')", name));
  }

  get(id: number): ChosenFile {
    const file = this.sql.get<ChosenFile>('SELECT id, name, path FROM chosen_files WHERE id = ?', id);
    if (!file) throw new UfmError('not-found', 'That file was not chosen in this window. Choose it again.');
    return file;
  }

  bytesOf(id: number): Uint8Array {
    const row = this.sql.get<{ bytes: Uint8Array | null }>('SELECT bytes FROM chosen_files WHERE id = ?', id);
    return row?.bytes ?? new Uint8Array();
  }

  recent(count: number): ChosenFile[] {
    return this.sql.all('SELECT id, name, path FROM chosen_files ORDER BY used_order DESC LIMIT ?', count);
  }

  keepOnly(ids: readonly number[]): void {
    this.sql.run(
      'DELETE FROM chosen_files WHERE id NOT IN (SELECT value FROM json_each(?))',
      JSON.stringify(ids),
    );
  }

  #used(id: number): ChosenFile {
    this.#lastOrder ??= this.sql.one<{ last: number }>(
      'SELECT coalesce(max(used_order), 0) AS last FROM chosen_files',
    ).last;
    this.sql.run('UPDATE chosen_files SET used_order = ? WHERE id = ?', ++this.#lastOrder, id);
    return this.get(id);
  }
}
