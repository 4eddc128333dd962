import { counted, listed } from '../../base/figures';

export interface ImportReport {
  devices: number;
  images: number;
  alreadyThere: number;
  renamed: { from: string; to: string }[];
  /** The devices on the chain, where the export's bench was taken over. */
  bench: string[] | null;
  /** The name of the untouched starter device, where it gave way. */
  removedStarter: string | null;
}

export interface UndeletedEntry {
  /** Its own may have been taken meanwhile. */
  name: string;
  /** Counted from 1, where a device went back on the chain. */
  chainPlace: number | null;
}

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

export const NO_IMPORT_IN_EXERCISE =
  'Leave the exercise first. What you import here would be gone with its scratch bench.';
