import { UfmError } from '../../../base/errors';
import { hex } from '../../../base/figures';
import type { Device } from '../../../chip/device';
import { MODE_TITLES } from '../../../chip/modes';
import type { BusLog } from '../bus-log';
import type { Design } from '../design';
import type { BusTransaction } from '../master';
import { adviceOnClock, adviceOnDualRead, adviceOnDualWrite } from './advice';
import { describeDualWord, OFFSET, OFFSETS } from './registers';

/** The `dual` commands of a script. */
export class DualCommands {
  #hasWarnedOfClock = false;

  constructor(
    private readonly device: Device,
    private readonly design: Design,
    private readonly log: BusLog,
  ) {}

  *write(offset: number, word: number): BusTransaction {
    this.#requireCore();
    this.log.advise(adviceOnDualWrite(offset, word));
    yield* this.design.dualMaster.write(offset % OFFSETS, word);
  }

  *read(offset: number): BusTransaction<number> {
    this.#requireCore();
    this.log.advise(adviceOnDualRead(this.design.dual, offset));
    const seen = offset % OFFSETS;
    const word = yield* this.design.dualMaster.read(seen);
    const isMeaningful = seen === OFFSET.busy || this.design.dual.copyOf(seen) !== null;
    this.log.note(
      'result',
      `dual ${seen}: ${hex(word)}${isMeaningful ? `: ${describeDualWord(seen, word)}` : ''}`,
    );
    return word;
  }

  *poll(): BusTransaction {
    this.#requireCore();
    yield* this.design.dualMaster.poll();
  }

  restartEvery(seconds: number | null): void {
    this.#requireCore();
    this.design.restartWatchdogEvery(seconds);
  }

  #requireCore(): void {
    const { name, configuration, running } = this.device;
    if (configuration.mode !== 'dual-compressed')
      throw new UfmError(
        'bus-failed',
        `${name} is set to "${MODE_TITLES[configuration.mode]}", and only a design with dual images has a Dual Configuration core. Program a .pof with dual images.`,
      );
    if (!running)
      throw new UfmError(
        'not-running',
        `${name} runs no design, so it has no Dual Configuration core. Program a .pof, or power the board anew.`,
      );
    if (!this.#hasWarnedOfClock) this.log.advise(adviceOnClock(this.design.dual));
    this.#hasWarnedOfClock = true;
  }
}
