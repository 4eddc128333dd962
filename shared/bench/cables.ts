import { UfmError } from '../base/errors';
import { formatHertz } from '../base/figures';
import { quoted } from '../base/names';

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
  const match = /^(\d*\.?\d+(?:e\+?\d+)?)\s*([km]?)(?:hz)?$/i.exec(text.trim());
  const hertz = match ? Number(match[1]) * ({ k: 1e3, m: 1e6 }[match[2].toLowerCase()] ?? 1) : NaN;
  if (hertz >= MIN_TCK_HZ && hertz <= MAX_TCK_HZ) return hertz;
  throw new UfmError(
    'usage',
    `${quoted(text)} is not a TCK frequency from ${formatHertz(MIN_TCK_HZ)} to ${formatHertz(MAX_TCK_HZ)}. Write it like 6MHz.`,
  );
}
