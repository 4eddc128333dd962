import { sha256 } from '#system/crypto';
import { isSameBytes } from '@shared/base/bytes';
import { blankWords, bytesOf, isBlank } from '@shared/chip/flash/words';
import { RecentContents } from './recent-contents';
import type { Sql } from './sql';

interface Shape {
  words: number;
  pageWords: number;
}

export interface PageHash {
  page: number;
  hash: Uint8Array;
}

export function contentHash({ words, pageWords }: Shape, pages: readonly PageHash[]): Uint8Array {
  return sha256(`${words}/${pageWords}`, ...pages.flatMap(({ page, hash }) => [`;${page}:`, hash]));
}

/** States of a flash, stored by page and by hash, so that a new state costs only the pages that changed. */
export class ContentStore {
  readonly #recent = new RecentContents();

  constructor(private readonly sql: Sql) {}

  /** Returns the id of these contents, which is the same for equal ones. Call it inside a write. */
  save(words: Uint32Array, pageWords: number): number {
    const pages: (PageHash & { bytes: Uint8Array })[] = [];
    for (let page = 0; page * pageWords < words.length; page++) {
      const cells = words.subarray(page * pageWords, (page + 1) * pageWords);
      if (!isBlank(cells)) pages.push({ page, bytes: bytesOf(cells), hash: sha256(bytesOf(cells)) });
    }

    const whole = contentHash({ words: words.length, pageWords }, pages);
    this.#recent.keep(whole, words);
    const known = this.sql.get<{ id: number }>('SELECT id FROM contents WHERE hash = ?', whole);
    if (known) return known.id;
    const id = this.sql.run('INSERT INTO contents VALUES (NULL, ?, ?, ?)', whole, words.length, pageWords);
    const pageIds = Object.fromEntries(
      pages.map(({ page, bytes, hash }) => [page, this.#savePage(hash, bytes)]),
    );
    this.sql.run(
      'INSERT INTO content_pages SELECT ?, key, value FROM json_each(?)',
      id,
      JSON.stringify(pageIds),
    );
    return id;
  }

  shapeOf(id: number): Shape {
    return this.sql.one('SELECT words, page_words AS pageWords FROM contents WHERE id = ?', id);
  }

  hashOf(id: number): Uint8Array {
    return this.sql.one<{ hash: Uint8Array }>('SELECT hash FROM contents WHERE id = ?', id).hash;
  }

  /** `blank` saves an allocation where the caller has an erased array to fill. */
  load(id: number, blank?: Uint32Array): Uint32Array {
    const shape = this.shapeOf(id);
    const hash = this.hashOf(id);
    const words = blank ?? blankWords(shape.words);
    if (this.#recent.copyInto(words, hash)) return words;

    const rows = this.sql.all<PageHash & { bytes: Uint8Array }>(
      'SELECT page, hash, bytes FROM content_pages JOIN pages ON pages.id = page_id WHERE content_id = ? ORDER BY page',
      id,
    );
    // SQLite does not notice a changed byte, which would pass for a fault of the emulated flash.
    if (
      !isSameBytes(contentHash(shape, rows), hash) ||
      rows.some((row) => !isSameBytes(sha256(row.bytes), row.hash))
    )
      throw this.sql.damaged('Stored flash contents do not match their hash.');
    for (const { page, bytes } of rows) bytesOf(words).set(bytes, page * shape.pageWords * 4);
    this.#recent.keep(hash, words);
    return words;
  }

  /** For each page, whether it holds anything. Reads no page's bytes. */
  programmedPages(id: number): boolean[] {
    const { words, pageWords } = this.shapeOf(id);
    const programmed = new Array<boolean>(Math.ceil(words / pageWords)).fill(false);
    for (const { page } of this.sql.all<{ page: number }>(
      'SELECT page FROM content_pages WHERE content_id = ?',
      id,
    )) {
      programmed[page] = true;
    }
    return programmed;
  }

  changedPages(before: number, after: number): number[] {
    const rows = this.sql.all<{ page: number }>(
      `SELECT page FROM content_pages WHERE content_id IN (?, ?)
       GROUP BY page HAVING count(*) = 1 OR min(page_id) <> max(page_id)`,
      before,
      after,
    );
    return before === after ? [] : rows.map(({ page }) => page);
  }

  /** Call it inside a write. */
  dropUnused(): void {
    // SQLite looks among the jobs for each row that it deletes, and the library's format has no index for that.
    this.sql.database.exec(`
      CREATE INDEX jobs_by_content_before ON jobs (content_before);
      CREATE INDEX jobs_by_content_after ON jobs (content_after);
      DELETE FROM contents WHERE id NOT IN (
        SELECT content_id FROM entries UNION SELECT content_before FROM jobs UNION SELECT content_after FROM jobs);
      DROP INDEX jobs_by_content_before;
      DROP INDEX jobs_by_content_after;
      DELETE FROM pages WHERE id NOT IN (SELECT page_id FROM content_pages)`);
  }

  #savePage(hash: Uint8Array, bytes: Uint8Array): number {
    return (
      this.sql.insertIfNew('INSERT OR IGNORE INTO pages (hash, bytes) VALUES (?, ?)', hash, bytes) ??
      this.sql.one<{ id: number }>('SELECT id FROM pages WHERE hash = ?', hash).id
    );
  }
}
