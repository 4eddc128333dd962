import { hex } from '../../base/figures';
import { whatRuns } from '../../bench/boot-text';
import type { Journal } from '../../bench/journal';
import { pageNameAt } from '../../chip/geometry';
import { IMAGE_NAMES } from '../../chip/upgrade';
import { adviceOn } from './advice';
import type { BusLog } from './bus-log';
import type { OnChipFlash } from './core';
import type { CoreEvent } from './core-events';
import { adviceOnDual } from './dual/advice';
import type { DualEvent } from './dual/core';
import type { HiddenSectors } from './hidden-sectors';

/** Turns what the two cores tell into lines of the log, and notes the reboots in the journal. */
export class BusObserver {
  /** A file has too many words for a line each, and the advice on its first bad word stands for all. */
  private detail: 'all' | 'first-advice' | 'none' = 'all';

  constructor(
    private readonly journal: Journal,
    private readonly log: BusLog,
    private readonly hidden: HiddenSectors,
  ) {}

  setDetail(detail: BusObserver['detail']): void {
    this.detail = detail;
  }

  onFlashEvent(core: OnChipFlash, event: CoreEvent): void {
    if (this.detail === 'none') return;
    if (event.type === 'erased' && event.ending === 'done') {
      const { geometry } = core.flash;
      const { cells, sector } = event;
      const place = cells.length > geometry.pageWords ? sector.sector : pageNameAt(geometry, cells.start);
      this.log.note('result', `Erased ${place}`);
    } else if (event.type === 'programmed' && event.ending === 'done' && this.detail === 'all') {
      this.log.note('result', `Programmed ${hex(event.address, 5)}: it holds ${hex(event.after)}`);
    }
    const advice = adviceOn(core, event, this.hidden);
    if (!advice) return;
    this.log.advise(advice);
    if (this.detail === 'first-advice') this.detail = 'none';
  }

  /** `seconds` is the time on the cores' clock. */
  onDualEvent(event: DualEvent, seconds: number): void {
    const { journal, log } = this;
    const { device } = journal;
    if (event.type === 'watchdog-restarted') return journal.restartedWatchdog();
    // A design that asks for its own end has written all that it meant to.
    if (event.type === 'reconfiguring' && event.cause !== 'watchdog') device.finishWriting();
    if (event.type === 'configured') {
      const { cause, image, isFallback } = event;
      journal.rebooted({ cause, image: image === null ? null : IMAGE_NAMES[image], isFallback }, seconds);
      log.note('result', `Rebooted: ${device.name} runs ${whatRuns(device)}`);
    }
    for (const advice of adviceOnDual(device, event)) log.advise(advice);
  }
}
