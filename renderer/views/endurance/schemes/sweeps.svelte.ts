import { messageOf } from '@shared/base/errors';
import type { SweepProgress, SweepRequest } from '@shared/features/schemes/requests';
import { describeTrial } from '@shared/features/schemes/scheme-text';
import type { SchemeName } from '@shared/features/schemes/schemes';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { trialOf, type Trial } from '@shared/features/schemes/trial';
import { keepFields } from '../../../state/forms.svelte';
import { api, host } from '../../../state/service.svelte';
import { settings } from './settings.svelte';

export interface SweepRun {
  trial: Trial;
  result: SweepResult;
}

export function isComplete({ cuts, plannedCuts }: SweepProgress): boolean {
  return plannedCuts > 0 && cuts === plannedCuts;
}

class Sweeps {
  scheme = $state<SchemeName>('rewrite');
  running = $state<SchemeName | null>(null);
  progress = $state.raw<SweepProgress | null>(null);
  /** The latest of each scheme, all with the same settings, so that they compare. */
  runs = $state.raw<Partial<Record<SchemeName, SweepRun>>>({});
  /** For each scheme, the index of the lost cut on show. */
  chosenCuts = $state<Partial<Record<SchemeName, number>>>({});
  failure = $state<string | null>(null);

  constructor() {
    host.onEvent((event) => {
      if (event.type === 'sweep-progress' && this.running) this.progress = event.progress;
    });
    void api.schemes.latest().then(({ sweep }) => sweep && this.#watch(sweep, api.schemes.endOfSweep()));
  }

  get isRunning(): boolean {
    return this.running !== null;
  }

  get problem(): string | null {
    return settings.problem;
  }

  start(): Promise<void> {
    const request = { ...settings.request, workload: this.scheme };
    return this.#watch(request, api.schemes.sweep(request));
  }

  async #watch({ workload, ...request }: SweepRequest, end: Promise<SweepResult>): Promise<void> {
    const trial = trialOf(request);
    [this.running, this.progress, this.failure] = [workload, null, null];
    try {
      const result = await end;
      const compares = Object.values(this.runs).every(
        (run) => describeTrial(run.trial) === describeTrial(trial),
      );
      this.runs = { ...(compares ? this.runs : {}), [workload]: { trial, result } };
      this.chosenCuts[workload] = 0;
    } catch (error) {
      this.failure = messageOf(error);
    } finally {
      this.running = null;
    }
  }
}

export const sweeps = new Sweeps();
keepFields('sweep', sweeps, ['scheme']);
