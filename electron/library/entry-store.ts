import type { EntryKind, EntryPlace, Labels } from '@shared/api/library';
import { UfmError } from '@shared/base/errors';
import { hex, listed } from '@shared/base/figures';
import { checkedName, freeName, quoted } from '@shared/base/names';
import type { Sql } from './sql';

export interface EntryRow {
  id: number;
  kind: EntryKind;
  name: string;
  /** Empty for an image that names no part. */
  part: string;
  origin: string;
  created_at: string;
  deleted: number;
  tags: string;
  notes: string;
  /** Null for a device, whose checksum changes with every job. */
  checksum: number | null;
  content_id: number;
  /** Of a device or a snapshot. */
  configuration: string | null;
}

export type NewEntry = Pick<
  EntryRow,
  'kind' | 'name' | 'part' | 'origin' | 'checksum' | 'content_id' | 'configuration'
>;

const NAMES_IN_HINT = 8;
const HOW_TO_ADD = { device: 'Make one with "ufm device create".', image: 'Add one with "ufm image add".' };

/** Searches ignore case and accents. */
export function searchable(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** How a tag stands in an entry's search text, so that it can be matched whole. */
export function tagMark(tag: string): string {
  return `\n#${searchable(tag)}\n`;
}

/** The names, labels and deletion of devices and images alike. */
export class EntryStore {
  constructor(private readonly sql: Sql) {}

  byId(id: number): EntryRow {
    const row = this.sql.get<EntryRow>('SELECT * FROM entries WHERE id = ?', id);
    if (!row) throw new UfmError('not-found', 'That entry is no longer in the library.');
    return row;
  }

  /** As `byId`, but not from the trash. */
  live(id: number, kind?: EntryKind): EntryRow {
    const row = this.byId(id);
    if (row.deleted)
      throw new UfmError('not-found', `${quoted(row.name)} is in the Library's trash. Put it back first.`);
    if (kind && row.kind !== kind) throw new UfmError('usage', `${quoted(row.name)} is no ${kind}.`);
    return row;
  }

  find(kind: EntryKind, name: string): EntryRow | undefined {
    return this.sql.get(
      'SELECT * FROM entries WHERE kind = ? AND name = ? AND NOT deleted',
      kind,
      name.trim().normalize('NFC'),
    );
  }

  named(kind: EntryKind, name: string): EntryRow {
    const row = this.find(kind, name);
    if (row) return row;
    const names = this.sql
      .all<EntryRow>(
        'SELECT name FROM entries WHERE kind = ? AND NOT deleted LIMIT ?',
        kind,
        NAMES_IN_HINT + 1,
      )
      .map((other) => quoted(other.name));
    const known = names.length > NAMES_IN_HINT ? `See "ufm ${kind} list".` : `It has ${listed(names)}.`;
    throw new UfmError(
      'not-found',
      `The library has no ${kind} named ${quoted(name)}. ${names.length > 0 ? known : HOW_TO_ADD[kind]}`,
    );
  }

  placeOf(id: number): EntryPlace {
    const row = this.sql.get<{ deleted: number }>('SELECT deleted FROM entries WHERE id = ?', id);
    if (!row) return null;
    return row.deleted ? 'trash' : 'library';
  }

  tagsOf(row: EntryRow): string[] {
    return this.sql.parse(row.tags) as string[];
  }

  freeName(kind: EntryKind, name: string): string {
    return freeName(name, (candidate) => this.find(kind, candidate) !== undefined);
  }

  insert(entry: NewEntry): number {
    const { kind, part, origin, checksum, content_id, configuration } = entry;
    const id = this.sql.run(
      `INSERT INTO entries (kind, name, part, origin, created_at, checksum, content_id, configuration)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      kind,
      this.#availableName(kind, entry.name),
      part,
      origin,
      new Date().toISOString(),
      checksum,
      content_id,
      configuration,
    );
    this.label(id, {});
    return id;
  }

  /** Changes what is given, and brings the search index up to date. */
  label(id: number, labels: Partial<Labels>): void {
    const row = this.byId(id);
    const name =
      labels.name === undefined || labels.name === row.name
        ? row.name
        : this.#availableName(row.kind, labels.name);
    const tags = [...new Set(labels.tags?.map(checkedName) ?? this.tagsOf(row))];
    const notes = labels.notes ?? row.notes;
    const facts = [name, row.part, row.origin, row.checksum === null ? '' : hex(row.checksum), notes];
    const text = searchable(facts.join(' ')).replace(/[\n\0]/g, ' ') + tags.map(tagMark).join('');
    this.sql.run(
      'UPDATE entries SET name = ?, tags = ?, notes = ?, search_text = ? WHERE id = ?',
      name,
      JSON.stringify(tags),
      notes,
      text,
      id,
    );
  }

  delete(id: number): void {
    this.sql.run('UPDATE entries SET deleted = 1 WHERE id = ?', id);
  }

  /** Its name may have been given to another meanwhile. */
  undelete(id: number): void {
    const { kind, name, deleted } = this.byId(id);
    if (deleted)
      this.sql.run('UPDATE entries SET deleted = 0, name = ? WHERE id = ?', this.freeName(kind, name), id);
    this.label(id, {});
  }

  /** For good, without the trash. */
  remove(id: number): void {
    this.sql.run('DELETE FROM entries WHERE id = ?', id);
  }

  removeDeleted(): void {
    this.sql.run('DELETE FROM entries WHERE deleted');
    // The index only notes a deletion, and would grow by it.
    this.sql.run("INSERT INTO entry_search (entry_search) VALUES ('optimize')");
  }

  #availableName(kind: EntryKind, text: string): string {
    const name = checkedName(text);
    if (!this.find(kind, name)) return name;
    throw new UfmError(
      'name-taken',
      `${kind === 'image' ? 'An image' : 'A device'} named ${quoted(name)} already exists. Choose another name, or delete it.`,
    );
  }
}
