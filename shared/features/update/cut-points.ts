// Where a sweep cuts the power of an update.

import { chance, hashOf } from '../../chip/flash/seeded';
import { usedLength } from '../../chip/flash/words';
import type { Geometry } from '../../chip/geometry';
import type { UpdatePlan } from './plan';

/** How far each erase has got: it has just begun, is half done, or is all but done. */
export const ERASE_SHARES = [0.001, 0.5, 0.999];
/** How far a word has got. */
export const WORD_SHARE = 0.5;

const SEEDED_WORDS_PER_PAGE = 2;

/** The addresses in the flash array, in order: both ends of each page, seeded words between, and the image's end. */
export function cutWordsOf({ section, fitted }: UpdatePlan, { pageWords }: Geometry, seed: number): number[] {
  const used = usedLength(fitted.words);
  const offsets = [used - 1, used];
  for (let first = 0; first < fitted.length; first += pageWords) {
    const words = Math.min(pageWords, fitted.length - first);
    offsets.push(first, first + words - 1);
    for (let draw = 0; draw < SEEDED_WORDS_PER_PAGE; draw++)
      offsets.push(first + Math.floor(chance(hashOf(seed, first), draw) * words));
  }
  return [...new Set(offsets)]
    .filter((offset) => offset < fitted.length)
    .sort((a, b) => a - b)
    .map((offset) => section.start + offset);
}
