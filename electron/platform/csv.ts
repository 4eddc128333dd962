import { stringify } from 'csv-stringify/sync';

/** A cell that a spreadsheet would take for a formula gets an apostrophe in front. */
export function toCsv(rows: (string | number)[][]): string {
  return stringify(rows, { escape_formulas: true });
}
