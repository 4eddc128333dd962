import { formatHertz } from '../base/figures';
import { quoted } from '../base/names';
import { readNumber, UNITS } from '../base/typed-number';

export const CABLE_NAMES = ['USB-Blaster [USB-0]', 'USB-BlasterII [USB-1]'] as const;
export type CableName = (typeof CABLE_NAMES)[number];

export const DEFAULT_TCK_HZ = 6e6;
export const MIN_TCK_HZ = 1e4;
export const MAX_TCK_HZ = 25e6;

/** The clocks that each cable offers, its default first. */
export const CABLE_CLOCKS: Record<CableName, readonly number[]> = {
  'USB-Blaster [USB-0]': [DEFAULT_TCK_HZ],
  'USB-BlasterII [USB-1]': [24e6, 16e6, 12e6, 6e6, 3e6, 1e6, 1e5, MIN_TCK_HZ],
};

/** Reads `6MHz`, `6M`, `500 kHz` or a plain number of hertz. */
export function parseTck(text: string): number {
  return readNumber(
    text,
    { min: MIN_TCK_HZ, max: MAX_TCK_HZ, units: UNITS.hertz },
    `${quoted(text)} is not a TCK frequency from ${formatHertz(MIN_TCK_HZ)} to ${formatHertz(MAX_TCK_HZ)}. Write it like 6MHz.`,
  );
}
