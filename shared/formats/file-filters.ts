import { extensionOf } from '../base/names';
import { FORMATS, kindsHolding } from './formats';

function filter(
  name: string,
  ...holds: Parameters<typeof kindsHolding>
): { name: string; extensions: string[] } {
  return {
    name,
    extensions: kindsHolding(...holds).flatMap((kind) => [kind, ...(FORMATS[kind].otherExtensions ?? [])]),
  };
}

/** What each dialog offers, and each view takes in a drop. */
export const FILE_FILTERS = {
  programming: filter('Programming files', 'flash', 'sram', 'text', 'raw'),
  programmer: filter('Programming files', 'flash', 'sram', 'player', 'text', 'raw'),
  script: filter('Bus scripts', 'script'),
  initialisation: filter('Initialization files', 'text'),
  jtag: filter('JTAG files', 'player'),
  chain: filter('Chain description files', 'chain'),
  conversion: filter('Conversion set-ups', 'conversion'),
  scheme: filter('Storage schemes', 'scheme'),
  exercise: filter('Exercises', 'exercise'),
  library: filter('UFM Studio libraries', 'library'),
};
export type FileFilter = keyof typeof FILE_FILTERS;

export function fitsFilter({ name }: { name: string }, ...filters: FileFilter[]): boolean {
  return filters.some((filter) => FILE_FILTERS[filter].extensions.includes(extensionOf(name)));
}

/** Adds the extension of a file's format to a name that lacks it. Nothing is taken away, as `top.v2` may be meant so. */
export function withExtension(path: string, extension: string): string {
  const format = Object.entries(FORMATS).find(([kind]) => kind === extension)?.[1];
  const fits = !extension || [extension, ...(format?.otherExtensions ?? [])].includes(extensionOf(path));
  return fits ? path : `${path.replace(/\.$/, '')}.${extension}`;
}
