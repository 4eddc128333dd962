import { stringify } from 'csv-stringify/browser/esm/sync';
import { utf8Of } from '../../base/bytes';
import type { FigureTable } from './report';

/** A cell that a spreadsheet would take for a formula gets an apostrophe in front. */
export function toCsv(rows: FigureTable['rows']): string {
  return stringify(rows, { escape_formulas: true });
}

/** Without a byte-order mark, Excel reads accents in the machine's own code page. */
export function csvFile(rows: FigureTable['rows']): Uint8Array {
  return utf8Of(`\uFEFF${toCsv(rows)}`);
}
