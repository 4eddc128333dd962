import { counted, grouped } from '../../base/figures';
import { pageName } from '../geometry';
import type { FlashView } from './flash-array';

/** Why a page does not hold what was written, where the flash itself is to blame. */
export function diagnosePage(
  flash: FlashView,
  page: number,
  wearCure = 'use other pages, or another device',
): string | null {
  const name = pageName(flash.geometry, page);
  const stuck = flash.stuckBits(page);
  if (stuck > 0) {
    return (
      `The cause is wear: ${name} is worn out after ${counted(flash.erases[page], 'erase')}, against a rating of ` +
      `${grouped(flash.ratedCycles)}, and has ${counted(stuck, 'bit')} stuck at 0 (illustrative). No erase mends it: ` +
      `${wearCure}.`
    );
  }
  if (flash.interrupted[page])
    return `An operation on ${name} was cut short and left it partly done. Erase it and program it again.`;
  if (flash.ages[page] <= 1) return null;
  return (
    `The cause is retention loss: ${name} has aged ${flash.ages[page].toFixed(1)} times as long as its data is promised to ` +
    'last, and zeros have faded to ones (illustrative). Program it again.'
  );
}
