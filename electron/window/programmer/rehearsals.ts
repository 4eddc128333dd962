import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import type { Plan, Play } from '@shared/routes/programmer/job';
import { rehearsalOf } from '@shared/routes/programmer/rehearsal';
import type { JobRun } from '@shared/routes/programmer/run';
import { pace } from '../../platform/pace';

interface Rehearsal {
  key: string;
  files: PlayerFile[];
  stop: AbortController;
  ended: JobRun | null;
}

/** All but the files that the outcome depends on. */
function keyOf(plays: Play[], tckHz: number): string {
  const hash = createHash('sha1').update(String(tckHz));
  for (const { request, devices } of plays) {
    for (const { flash, ...device } of devices)
      hash
        .update(JSON.stringify([request, device, flash.seed]))
        .update(flash.words)
        .update(flash.erases);
  }
  return hash.digest('hex');
}

/** Tries the table's player files in the background, anew whenever they, their ticks or their devices change. */
export class Rehearsals {
  #latest: Rehearsal | null = null;

  constructor(private readonly onEnd: () => void) {}

  /** The rehearsal that was last asked for, once it has ended. */
  get ended(): JobRun | null {
    return this.#latest?.ended ?? null;
  }

  follow(plan: Plan): void {
    const plays = plan.steps.flatMap(({ play }) => play ?? []);
    const key = keyOf(plays, plan.request.tckHz);
    const files = plays.map(({ file }) => file);
    if (this.#latest?.key === key && this.#latest.files.every((file, index) => file === files[index])) return;
    this.#latest?.stop.abort();
    this.#latest = plays.length > 0 ? { key, files, stop: new AbortController(), ended: null } : null;
    if (this.#latest) this.#run(this.#latest, rehearsalOf(plan)).catch(console.error);
  }

  async #run(rehearsal: Rehearsal, run: JobRun): Promise<void> {
    await nextTurn();
    await pace(run, { stop: rehearsal.stop.signal });
    if (rehearsal.stop.signal.aborted) return;
    rehearsal.ended = run;
    this.onEnd();
  }
}
