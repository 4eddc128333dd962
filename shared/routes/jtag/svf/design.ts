import { hexDigits } from '../../../base/figures';
import { reverseBits } from '../../../chip/flash/words';
import { STAND_IN_BANNER } from '../../../chip/image/stand-in';

export type Design = 'stand-in' | 'real' | 'none';

export const OUR_FIRST_LINE = '! Written by UFM Studio, and not tried on silicon.';

/** The flash takes each word with its bits reversed, and the SRAM as it is. */
const BANNER_SPELLINGS = [STAND_IN_BANNER.map(reverseBits), STAND_IN_BANNER].map((words) =>
  Array.from(words, (word) => hexDigits(word)),
);

/** What the scans of an SVF that we wrote carry. Null for anyone else's. */
export function designInOurSvf(text: string): Design | null {
  if (!text.startsWith(OUR_FIRST_LINE)) return null;
  if (BANNER_SPELLINGS.some((words) => words.every((digits) => text.includes(digits)))) return 'stand-in';
  return /^! (program|verify) CFM/m.test(text) ? 'real' : 'none';
}
