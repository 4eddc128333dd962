import { UfmError } from '../../base/errors';
import { extensionOf, printable } from '../../base/names';
import type { Bar, Plot } from './plot';

/** Figures ready for a CSV file or a report. */
export interface FigureTable {
  title: string;
  note: string;
  columns: string[];
  rows: (string | number)[][];
  bars?: Bar[];
}

export const REPORT_FORMATS = ['html', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ReportSection extends FigureTable {
  plots: Plot[];
}

export interface Report {
  title: string;
  sections: ReportSection[];
}

export function reportFormatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((known) => known === extensionOf(path));
  if (format) return format;
  throw new UfmError(
    'usage',
    `The extension of ${printable(path)} names no kind of report. End it in .html or .csv.`,
  );
}

/** For CSV: each table under its title and note, with an empty row between tables. */
export function reportRows({ sections }: Report): FigureTable['rows'] {
  return sections
    .flatMap(({ title, note, columns, rows }) => [[], [title], [note], columns, ...rows])
    .slice(1);
}
