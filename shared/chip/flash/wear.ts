import { chance, hashOf } from './seeded';

// Illustrative throughout. A page stores its erase count; all else follows from the device's seed.

/** The second key of each draw, which keeps the kinds of chance apart. */
export const DRAW = { life: 1, stuckBit: 2, retention: 3, powerCut: 4 } as const;

const MOST_STUCK_BITS = 1024;

/** The erase at which a page first fails: a Weibull law of shape 3 that starts at the rating. */
export function pageLife(seed: number, page: number, ratedCycles: number): number {
  return Math.ceil(ratedCycles * (1 + 4 * Math.cbrt(-Math.log(chance(hashOf(seed, DRAW.life), page)))));
}

export function stuckBitCount(erases: number, life: number): number {
  return erases < life ? 0 : Math.min(MOST_STUCK_BITS, 1 + Math.floor((50 * (erases - life)) / life));
}

/** The bits of a page in the order in which they stick at 0, so that the set only grows. */
export function stuckBitOrder(seed: number, page: number, pageBits: number): Uint32Array {
  const hash = hashOf(seed, DRAW.stuckBit, page);
  return Uint32Array.from({ length: MOST_STUCK_BITS }, (_, index) =>
    Math.floor(chance(hash, index) * pageBits),
  );
}
