// Numbers as people type them, for the command line and the window alike.

import { UfmError } from './errors';
import { grouped } from './figures';
import { quoted } from './names';

/** What may follow the digits, in lower case and without spaces, and what it multiplies them by. */
type Units = Readonly<Record<string, number>>;

export interface Quantity {
  min: number;
  max: number;
  isWhole?: boolean;
  /** The unit of the result and of a bare number, as a message names it. */
  unit?: string;
  units?: Units;
}

export const UNITS = {
  count: { k: 1e3, m: 1e6, million: 1e6 },
  hertz: { hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6 },
  megahertz: { hz: 1e-6, k: 1e-3, khz: 1e-3, m: 1, mhz: 1 },
  bytes: { b: 1, byte: 1, bytes: 1, k: 1024, kb: 1024, kib: 1024 },
  celsius: { c: 1, '°': 1, '°c': 1 },
  years: { y: 1, year: 1, years: 1 },
  seconds: { s: 1, ms: 1e-3, us: 1e-6, μs: 1e-6, ns: 1e-9 },
  share: { '%': 0.01 },
  factor: { x: 1, '×': 1 },
  ramp: { 'v/us': 1, 'v/μs': 1 },
} satisfies Record<string, Units>;

const PLAIN = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
const IN_THOUSANDS = /^[1-9]\d{0,2}([,' _])\d{3}(\1\d{3})*(\.\d+)?$/;
/** As much of Europe writes: `1.000.000` or `1.000,5`. */
const IN_THOUSANDS_BY_POINTS = /^[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d+)$/;
/** One thousand there, and one elsewhere. */
const ONE_POINT_AND_THREE_DIGITS = /^[1-9]\d{0,2}\.\d{3}$/;
const DECIMAL_COMMA = /^\d*,\d+$/;

function valueOfDigits(digits: string): number {
  if (PLAIN.test(digits)) return Number(digits);
  if (IN_THOUSANDS.test(digits)) return Number(digits.replace(/[,' _]/g, ''));
  if (IN_THOUSANDS_BY_POINTS.test(digits)) return Number(digits.replaceAll('.', '').replace(',', '.'));
  return DECIMAL_COMMA.test(digits) ? Number(digits.replace(',', '.')) : NaN;
}

function valueOf(text: string, { isWhole, units = isWhole ? UNITS.count : {} }: Quantity): number {
  const typed = text.normalize('NFKC').replace('−', '-').replaceAll('’', "'").trim().toLowerCase();
  if (/^0[xbo][\da-f_]+$/.test(typed)) return Number(typed.replaceAll('_', ''));
  const [, sign = '', digits = '', rest = ''] =
    /^([+-]?)([\d.,' _]*\d\.?(?:e[+-]?\d+)?)(.*)$/.exec(typed) ?? [];
  const unit = rest.replaceAll(' ', '');
  if (isWhole && unit === '' && ONE_POINT_AND_THREE_DIGITS.test(digits)) {
    throw new UfmError(
      'usage',
      `${quoted(text)} can mean ${Number(digits)} or ${digits.replace('.', ',')}. Leave the point out.`,
    );
  }
  const value = valueOfDigits(digits) * (sign === '-' ? -1 : 1);
  // A count such as 1,00 has lost a digit.
  if (unit === '') return isWhole && digits.includes(',') && !IN_THOUSANDS.test(digits) ? NaN : value;
  // 1.1 × 1,000 is not quite 1,100 in binary.
  return Object.hasOwn(units, unit) ? Number((value * units[unit]).toPrecision(15)) : NaN;
}

/** `Give a whole number from 1 to 1,000.` */
export function askFor({ min, max, isWhole, unit }: Quantity): string {
  const shown = (value: number): string => (Number.isInteger(value) ? grouped(value) : String(value));
  return `Give a ${isWhole ? 'whole ' : ''}number from ${shown(min)} to ${shown(max)}${unit ? ` ${unit}` : ''}.`;
}

/** Takes `1,000`, `1 000`, `1e3`, `0x3E8`, `2,5` and a unit. A comma before three digits marks thousands. */
export function readNumber(text: string, quantity: Quantity, request = askFor(quantity)): number {
  const value = valueOf(text, quantity);
  if (value >= quantity.min && value <= quantity.max && (!quantity.isWhole || Number.isInteger(value)))
    return value;
  const mayBeDecimal = !quantity.isWhole && value > quantity.max && /\d,\d{3}/.test(text);
  const hint = mayBeDecimal ? ' A comma before three digits marks thousands; for decimals, use a point.' : '';
  throw new UfmError('usage', request + hint);
}
