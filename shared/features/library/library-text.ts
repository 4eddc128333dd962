import type { ImportReport, UndeletedEntry } from '../../api/library';
import { counted, listed } from '../../base/figures';

/** One sentence to a line. */
export function describeImport(report: ImportReport): string[] {
  const { devices, images, alreadyThere, renamed, bench, removedStarter } = report;
  return [
    `Imported ${counted(devices, 'device')} and ${counted(images, 'image')}; ${alreadyThere} already there.`,
    ...(removedStarter ? [`The untouched starter device, ${removedStarter}, gave way.`] : []),
    ...(bench ? [`The bench now holds ${listed(bench)}, as in the export.`] : []),
    ...renamed.map(({ from, to }) => `${from} came in as ${to}, since its name was taken.`),
  ];
}

export function describeUndeleted({ name, chainPlace }: UndeletedEntry): string {
  return chainPlace === null ? `${name} is back.` : `${name} is back, as device ${chainPlace} of the chain.`;
}
