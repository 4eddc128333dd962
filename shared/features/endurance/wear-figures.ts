import { counted, DAYS_PER_YEAR, formatYears } from '../../base/figures';
import type { DeviceView } from '../../chip/device-view';
import { RATED_CYCLES } from '../../chip/timing';

/** How far back a plot of a device's history goes. */
export const PLOTTED_JOBS = 200;

export function erasesLeft(erases: number): number {
  return Math.max(0, RATED_CYCLES - erases);
}

/** The pages that have been erased at all: the worn-out ones first, then the most worn. */
export function hottestPages({ erases, wornOut }: DeviceView, count: number): number[] {
  const failed = (page: number): number => Number(wornOut.includes(page));
  return [...erases.keys()]
    .filter((page) => erases[page] > 0)
    .sort((a, b) => failed(b) - failed(a) || erases[b] - erases[a])
    .slice(0, count);
}

export function conditionOf({ erases, wornOut, interrupted }: DeviceView, page: number): string {
  const rating = erases[page] > RATED_CYCLES ? 'past its rating' : 'within its rating';
  return `${wornOut.includes(page) ? 'worn out' : rating}${interrupted.includes(page) ? ', interrupted' : ''}`;
}

/** A device lasts as long as its most worn page. */
export function describeLife(erases: readonly number[]): string {
  const most = Math.max(...erases);
  const left = erasesLeft(most);
  if (most > RATED_CYCLES)
    return `No rated life is left: the most worn page is ${counted(most - RATED_CYCLES, 'erase')} beyond the rating.`;
  if (left === 0) return 'No rated life is left: the most worn page has reached the rating.';
  const percent = Math.floor((100 * left) / RATED_CYCLES);
  return `${percent}% of the rated life is left: ${counted(left, 'more erase')} of the most worn page, or ${formatYears(left / DAYS_PER_YEAR)} at one erase a day.`;
}
