import { counted, formatYears } from '../../base/figures';
import { info } from '../../bench/messages';
import { successReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import type { FlashView } from '../../chip/flash/flash-array';
import { formatRetention, retentionAt } from '../../chip/flash/retention';
import { pageName } from '../../chip/geometry';
import { changesBy, changesFrom, type Outcome } from './experiments';
import type { BakeRequest, BakeResult } from './requests';

/** How a bake's line in the history begins. */
export const BAKE_TITLE = 'Bake for ';

/** What the flash held before an earlier bake, and the pages that have not been erased since. */
export interface EarlierContents {
  words: Uint32Array;
  pages: readonly number[];
}

export type BakeOutcome = Outcome & Pick<BakeResult, 'verified' | 'fadedBits' | 'fadedPages'>;

/** Those past their retention. An erase takes a page off this list. */
export function fadingPagesOf({ ages }: FlashView): number[] {
  return [...ages.keys()].filter((page) => ages[page] > 1);
}

/** Without an erase only fading sets a bit, so every zero that a page has held since was programmed. */
function programmedWords(
  { words, geometry: { pageWords } }: FlashView,
  earlier: Iterable<EarlierContents>,
): Uint32Array {
  const programmed = words.slice();
  for (const { words: held, pages } of earlier)
    for (const page of pages)
      for (let address = page * pageWords; address < (page + 1) * pageWords; address++)
        programmed[address] &= held[address];
  return programmed;
}

/** Damage from which the history cannot tell what was meant to be there. */
function otherDamage(flash: FlashView): string | null {
  const torn = flash.interrupted.indexOf(1);
  if (torn >= 0) return `a power cut has left ${pageName(flash.geometry, torn)} partly done`;
  const worn = [...flash.erases.keys()].find((page) => flash.stuckBits(page) > 0);
  return worn === undefined ? null : `${pageName(flash.geometry, worn)} is worn out`;
}

/** Lets the years pass, and verifies the flash against what was programmed. */
export function bakeDevice(
  device: Device,
  { years, celsius }: Pick<BakeRequest, 'years' | 'celsius'>,
  earlier: Iterable<EarlierContents>,
): BakeOutcome {
  const { flash } = device;
  const fadingPages = fadingPagesOf(flash);
  const programmed = programmedWords(flash, earlier);
  const changes = changesBy(device, () => device.bake(years, celsius));
  const { changedBits: fadedBits, changedPages: fadedPages } = changesFrom(programmed, flash);
  const damage = otherDamage(flash);

  let verdict = 'Verified: every bit is as it was programmed.';
  if (fadedBits > 0) {
    verdict = `Verify fails: ${counted(fadedBits, 'bit')} on ${counted(fadedPages.length, 'page')} faded from 0 to 1 (illustrative).`;
    if (fadedBits > changes.changedBits)
      verdict += ` Earlier bakes had faded ${counted(fadedBits - changes.changedBits, 'bit')}.`;
  } else if (damage) verdict = `No bit has faded, but ${damage}, so it may not hold what was programmed.`;
  const retention = retentionAt(celsius);
  const summary = `${verdict} Retention at ${celsius} °C is ${formatRetention(retention.years)} (${retention.standing}).`;
  return {
    ...changes,
    verified: fadedBits === 0 && !damage,
    fadedBits,
    fadedPages,
    title: `${BAKE_TITLE}${formatYears(years)} at ${celsius} °C`,
    summary,
    violation: null,
    report: { ...successReport([info(null, summary)]), fadingPages },
  };
}
