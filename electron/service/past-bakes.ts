// What a device's history tells of the bits that have faded.

import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { BAKE_TITLE, fadingPagesOf, type EarlierContents } from '@shared/features/endurance/bake';
import type { JobRow } from '../library/history-store';
import type { Library } from '../library/library';

export interface PastBake {
  job: JobRow;
  /** The pages that it changed, and that have not been erased since. */
  changedPages: number[];
}

/** Oldest first: the bakes that the fading pages have been through since their last erase. */
export function pastBakesOf({ devices, history, contents, sql }: Library, device: Device): PastBake[] {
  const bakes: PastBake[] = [];
  let pages = new Set(fadingPagesOf(device.flash));
  for (const job of history.rowsOf(devices.named(device.name).id)) {
    if (pages.size === 0) break;
    if (!job.title.startsWith(BAKE_TITLE)) continue;
    const changed = contents.changedPages(job.content_before, job.content_after);
    bakes.unshift({ job, changedPages: changed.filter((page) => pages.has(page)) });
    // A page that was not fading when this bake began owes nothing to those before it.
    const { fadingPages = [] } = sql.parse(job.report) as JobReport;
    pages = new Set(fadingPages.filter((page) => pages.has(page)));
  }
  return bakes;
}

export function* contentsBefore(
  { contents }: Library,
  bakes: readonly PastBake[],
): Generator<EarlierContents> {
  for (const { job, changedPages: pages } of bakes)
    if (pages.length > 0) yield { words: contents.load(job.content_before), pages };
}
