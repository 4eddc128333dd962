import { formatYears } from '../../base/figures';
import type { Basis } from '../basis';

/** Specified: user guide, chapter 1, for a page that has had its rated cycles. */
export const RETENTION_POINTS = [
  { celsius: 85, years: 20 },
  { celsius: 100, years: 10 },
] as const;

export const MIN_CELSIUS = -55;
export const MAX_CELSIUS = 300;
export const MAX_BAKE_YEARS = 100_000;

/** Two round guarantees cannot carry a curve further than this. */
export const LONGEST_CLAIM_YEARS = 100;

function inverseKelvin(celsius: number): number {
  return 1 / (celsius + 273.15);
}

/** The Arrhenius law through the guide's two points, which makes the activation energy 0.53 eV. */
export function retentionAt(celsius: number): { years: number; standing: Basis } {
  const point = RETENTION_POINTS.find((specified) => specified.celsius === celsius);
  if (point) return { years: point.years, standing: 'specified' };
  const [cool, hot] = RETENTION_POINTS;
  const halvings =
    (inverseKelvin(cool.celsius) - inverseKelvin(celsius)) /
    (inverseKelvin(cool.celsius) - inverseKelvin(hot.celsius));
  return { years: cool.years * (hot.years / cool.years) ** halvings, standing: 'extrapolated' };
}

/** Illustrative: the share of programmed bits that have leaked away. Age 1 is the end of the promised retention. */
export function fadedShare(age: number): number {
  return age <= 1 ? 0 : 1 - Math.exp(-(((age - 1) / 20) ** 3));
}

export function formatRetention(years: number): string {
  return years > LONGEST_CLAIM_YEARS ? `over ${LONGEST_CLAIM_YEARS} years` : formatYears(years);
}
