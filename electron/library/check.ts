import { sha256 } from '#system/crypto';
import { openSqlite } from '#system/sqlite';
import { isSameBytes } from '@shared/base/bytes';
import { hex } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import { contentHash, type PageHash } from './content-store';
import type { Library } from './library';
import { MIGRATIONS } from './migrations';
import { recordFaults } from './record-check';

export interface CheckReport {
  ok: boolean;
  pages: number;
  faults: string[];
}

const PAGES_AT_ONCE = 500;

function ownersOf({ sql }: Library, contentIds: number[]): string {
  const owners = sql.all<{ kind: string; name: string }>(
    `WITH wanted AS (SELECT value FROM json_each(?))
     SELECT kind, name FROM entries WHERE content_id IN wanted
       OR id IN (SELECT device_id FROM jobs WHERE content_before IN wanted OR content_after IN wanted) LIMIT 10`,
    JSON.stringify(contentIds),
  );
  return (
    owners.map(({ kind, name }) => `${kind} ${quoted(name)}`).join(', ') || 'nothing that is still in use'
  );
}

function* pageFaults(library: Library): Generator<string> {
  const { sql } = library;
  for (let after = 0; ;) {
    const pages = sql.all<{ id: number; hash: Uint8Array; bytes: Uint8Array }>(
      'SELECT * FROM pages WHERE id > ? ORDER BY id LIMIT ?',
      after,
      PAGES_AT_ONCE,
    );
    if (pages.length === 0) return;
    for (const { id, hash, bytes } of pages) {
      after = id;
      if (isSameBytes(sha256(bytes), hash)) continue;
      const users = sql.all<{ id: number }>(
        'SELECT content_id AS id FROM content_pages WHERE page_id = ?',
        id,
      );
      yield `Stored page ${hex(id, 1)} does not match its hash. It belongs to ${ownersOf(
        library,
        users.map((user) => user.id),
      )}.`;
    }
  }
}

function* contentFaults(library: Library): Generator<string> {
  const { sql, contents } = library;
  for (const { id, hash } of sql.all<{ id: number; hash: Uint8Array }>('SELECT id, hash FROM contents')) {
    const pages = sql.all<PageHash>(
      'SELECT page, hash FROM content_pages JOIN pages ON pages.id = page_id WHERE content_id = ? ORDER BY page',
      id,
    );
    if (!isSameBytes(contentHash(contents.shapeOf(id), pages), hash))
      yield `Pages are missing or out of place in ${ownersOf(library, [id])}.`;
  }
}

function schemaFaults({ sql }: Library): string[] {
  const names = 'SELECT name FROM sqlite_schema';
  const model = openSqlite(':memory:');
  model.exec(MIGRATIONS.join(';'));
  const wanted = (model.prepare(names).all() as { name: string }[]).map(({ name }) => name);
  model.close();
  const present = new Set(sql.all<{ name: string }>(names).map(({ name }) => name));
  return wanted.filter((name) => !present.has(name)).map((name) => `The table or index ${name} is missing.`);
}

/** SQLite's own checks, every page and every list of pages against its hash, and then the records. */
export function checkLibrary(library: Library): CheckReport {
  const { sql } = library;
  return sql.read(() => {
    const structure = sql
      .all<{ integrity_check: string }>('PRAGMA integrity_check(20)')
      .map((row) => row.integrity_check);
    const orphans = sql
      .all<{ table: string }>('PRAGMA foreign_key_check')
      .map(({ table }) => `A row of ${table} refers to one that is missing.`);
    const faults = [
      ...structure.filter((line) => line !== 'ok'),
      ...schemaFaults(library),
      ...new Set(orphans),
      ...pageFaults(library),
      ...contentFaults(library),
      ...recordFaults(sql),
    ];
    return {
      ok: faults.length === 0,
      pages: sql.one<{ pages: number }>('SELECT count(*) AS pages FROM pages').pages,
      faults,
    };
  });
}
