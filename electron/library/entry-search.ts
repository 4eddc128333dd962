import type { Query } from '@shared/api/library';
import { searchable, tagMark, type EntryRow } from './entry-store';
import type { Sql } from './sql';

export interface Search extends Query {
  /** Only entries of these parts. Contents that name no part have the empty one. */
  parts?: string[];
}

const ORDERS = { name: 'name COLLATE NOCASE', part: 'part', date: 'created_at' };
/** The trigram index knows nothing shorter. */
const SHORTEST_INDEXED = 3;
const FEW_MATCHES = 200;

/** The entries that the index finds for the first term that is rare, or null where every term is common. */
function fewCandidates(sql: Sql, terms: readonly string[]): number[] | null {
  for (const term of terms.filter((candidate) => [...candidate].length >= SHORTEST_INDEXED)) {
    const phrase = `"${term.replaceAll('"', '""')}"`;
    const rows = sql.all<{ id: number }>(
      'SELECT rowid AS id FROM entry_search(?) LIMIT ?',
      phrase,
      FEW_MATCHES + 1,
    );
    if (rows.length <= FEW_MATCHES) return rows.map(({ id }) => id);
  }
  return null;
}

/**
 * A first page costs about the same in a library of any size: rare terms are looked up in the index, and common
 * ones are met soon enough while walking the entries in the order wanted.
 */
export function searchEntries(sql: Sql, query: Search): EntryRow[] {
  const {
    text = '',
    tag,
    kind,
    density,
    parts,
    deleted = false,
    sort = 'name',
    descending = false,
    limit = -1,
  } = query;
  const words = searchable(text)
    .split(/[\s\0]+/)
    .filter(Boolean);
  const terms = [...words, ...(tag ? [tagMark(tag)] : [])];
  const candidates = fewCandidates(sql, [...terms, ...(density ? [searchable(density)] : [])]);
  const direction = descending ? 'DESC' : 'ASC';
  const narrowed = candidates
    ? 'json_each(?) AS hit CROSS JOIN entries ON entries.id = hit.value'
    : 'entries';
  return sql.all(
    `SELECT entries.* FROM ${narrowed}
     WHERE deleted = ? AND instr(kind, ?) AND instr(part, ?)
       ${parts ? 'AND +part IN (SELECT value FROM json_each(?))' : ''}
       AND NOT EXISTS (SELECT 1 FROM json_each(?) AS term WHERE NOT instr(search_text, term.value))
     ORDER BY ${ORDERS[sort]} ${direction}, entries.id ${direction} LIMIT ?`,
    ...(candidates ? [JSON.stringify(candidates)] : []),
    Number(deleted),
    kind ?? '',
    density ?? '',
    ...(parts ? [JSON.stringify(parts)] : []),
    JSON.stringify(terms),
    limit,
  );
}

export function allParts(sql: Sql): string[] {
  return sql
    .all<{ part: string }>('SELECT DISTINCT part FROM entries WHERE deleted = 0')
    .map(({ part }) => part);
}

export function allTags(sql: Sql): string[] {
  return sql
    .all<{ tag: string }>(
      `SELECT DISTINCT value AS tag FROM (SELECT DISTINCT tags FROM entries WHERE NOT deleted), json_each(tags)
       ORDER BY value COLLATE NOCASE LIMIT 500`,
    )
    .map(({ tag }) => tag);
}
