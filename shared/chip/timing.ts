export const TIMINGS = ['min', 'typical', 'max'] as const;
export type Timing = (typeof TIMINGS)[number];

/** Specified: user guide, Figure 8. */
export const WORD_PROGRAM_SECONDS: Record<Timing, number> = { min: 34e-6, typical: 102e-6, max: 305e-6 };

/** Specified as the maximum for a page or a sector (user guide, 4.2.4 and 4.2.5). The guide gives no other figure. */
export const ERASE_SECONDS = 0.35;

/** Specified as a minimum (user guide, chapter 1). */
export const RATED_CYCLES = 10_000;
