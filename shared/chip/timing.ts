import { dieOf, type Density } from './dies';

export const TIMINGS = ['min', 'typical', 'max'] as const;
export type Timing = (typeof TIMINGS)[number];

/** Specified: user guide, Figure 8. */
export const WORD_PROGRAM_SECONDS: Record<Timing, number> = { min: 34e-6, typical: 102e-6, max: 305e-6 };

/** Specified as the maximum for a page or a sector (user guide, 4.2.4 and 4.2.5). The guide gives no other figure. */
export const ERASE_SECONDS = 0.35;

/** Specified as a minimum (user guide, chapter 1). */
export const RATED_CYCLES = 10_000;

/** Half of the 4.5 ms for which nSTATUS may be low before a load. */
export const BEFORE_LOAD_SECONDS = 2.25e-3;

/** The middle of the vendor's range. */
export function loadSeconds(part: { density: Density }, isCompressed: boolean): number {
  const [least, most] = dieOf(part).loadMs[isCompressed ? 'compressed' : 'plain'];
  return (least + most) / 2000;
}

/** The setting is the top 12 of 29 bits. The vendor's shortest time-out is half a step, and stands for 0 here. */
export function watchdogSeconds(part: { density: Density }, setting: number): number {
  return (Math.max(setting, 0.5) * 2 ** 17) / (dieOf(part).watchdogMHz * 1e6);
}
