import { messageOf } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { withPowerFailure } from '@shared/bench/link';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import type { FlashCells } from '@shared/chip/flash/flash-array';
import { cycleReport } from '@shared/features/endurance/experiments';
import type { JobRecord } from '../library/history-store';
import type { CycleStatus } from '../platform/workers/cycle-task';
import { NOTHING_CHANGED } from '../platform/workers/start-task';
import type { Transaction } from './transaction';

/** A try on a locked library holds the thread for longer than the worker takes between its messages. */
const RETRY_MS = 1000;

/** Stores a run of cycles at each pause and at its end. The history has one line for it throughout. */
export class CyclingRecord {
  readonly #device: Device;
  #unstored: JobRecord | null = null;
  #hasStored = false;
  #nextTry = 0;

  constructor(
    private readonly transaction: Transaction,
    private readonly scope: string,
  ) {
    [this.#device] = transaction.devices;
  }

  /** What the user is told if the run never comes to its end. */
  get loss(): string {
    return this.#hasStored ? 'The device keeps its wear up to the last pause.' : NOTHING_CHANGED;
  }

  /** Call it throughout a pause: it tries again while another program is writing. `flash` comes with the first call. */
  storePause(status: CycleStatus, flash?: FlashCells): void {
    if (flash) {
      this.#device.takeCells(flash);
      // The line stays like this only if the run goes no further.
      this.#unstored = this.#recordOf({ ...status, state: 'stopped' });
    } else if (performance.now() < this.#nextTry) return;
    if (!this.#unstored) return;
    this.#nextTry = performance.now() + RETRY_MS;
    try {
      if (!this.transaction.commitSoFar(this.#device, this.#unstored)) return;
      this.#hasStored = true;
    } catch (error) {
      // The run is unharmed. Its end tries again, and tells the user if that fails too.
      console.error(messageOf(error));
    }
    this.#unstored = null;
  }

  storeEnd(status: CycleStatus): JobReport {
    const record = this.#recordOf(status);
    this.transaction.commit(() => record);
    return record.report;
  }

  #recordOf(status: CycleStatus): JobRecord {
    const report = cycleReport(status);
    return {
      title: `Cycle ${this.scope} ${counted(status.cycles, 'time')}`,
      file: null,
      report: this.#device.powered ? report : withPowerFailure(report),
    };
  }
}
