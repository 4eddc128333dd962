import { deepEqual } from 'fast-equals';
import { nextTurn } from '#system/timers';
import { isSameDevice } from '@shared/chip/device';
import { isPlayerFile, type AnyFile } from '@shared/routes/jtag/read-player-file';
import type { JobRequest, Plan } from '@shared/routes/programmer/job';
import { playsFiles, type Rehearsal } from '@shared/routes/programmer/rehearsal';
import { pace } from '../../platform/pace';
import type { Jobs } from '../../service/programmer/jobs';

/** A file with a chosen dialect is read anew for each plan. */
function isSameFile(a: AnyFile | null, b: AnyFile | null): boolean {
  return a === b || (!isPlayerFile(a) && deepEqual(a, b));
}

function isSameJob(a: JobRequest, b: JobRequest): boolean {
  const [first, second] = [a, b].map(({ rows, devices, ...settings }) =>
    JSON.stringify([
      settings,
      devices.map(({ configSel }) => configSel),
      rows.map((row) => ({ ...row, file: null })),
    ]),
  );
  return (
    first === second &&
    a.rows.every(({ file }, index) => isSameFile(file, b.rows[index].file)) &&
    a.devices.every((device, index) => isSameDevice(device, b.devices[index]))
  );
}

/** Keeps a rehearsal of the table's job, and makes a new one whenever the job or its devices change. */
export class Rehearsals {
  #latest: { rehearsal: Rehearsal; stop: AbortController } | null = null;

  constructor(
    private readonly jobs: Jobs,
    private readonly onEnd: () => void,
  ) {}

  /** The one that was last asked for, once it has ended. */
  get ended(): Rehearsal | null {
    return this.#latest?.rehearsal.isOver ? this.#latest.rehearsal : null;
  }

  /** Over at once, unless it plays a file: that is done in the background. */
  of(plan: Plan): Rehearsal {
    if (this.#latest && isSameJob(this.#latest.rehearsal.plan.request, plan.request))
      return this.#latest.rehearsal;
    this.#latest?.stop.abort();
    const { rehearsal, stop } = (this.#latest = {
      rehearsal: this.jobs.rehearsalOf(plan),
      stop: new AbortController(),
    });
    if (playsFiles(plan)) this.#runInBackground(rehearsal, stop.signal).catch(console.error);
    else rehearsal.advanceTo(Infinity);
    return rehearsal;
  }

  async #runInBackground(rehearsal: Rehearsal, stop: AbortSignal): Promise<void> {
    await nextTurn();
    await pace(rehearsal, { stop });
    if (!stop.aborted) this.onEnd();
  }
}
