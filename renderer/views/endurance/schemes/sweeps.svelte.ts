import type { ChosenFile } from '@shared/base/chosen-file';
import { messageOf } from '@shared/base/errors';
import type { SweepProgress, SweepOrder } from '@shared/features/schemes/requests';
import { describeTrial } from '@shared/features/schemes/scheme-text';
import type { SchemeName } from '@shared/features/schemes/schemes';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { trialOf, type Trial } from '@shared/features/schemes/trial';
import { keepFields } from '../../../state/forms.svelte';
import { api, host } from '../../../state/service.svelte';
import { settings } from './settings.svelte';

type Choice = SchemeName | 'own';

export interface SweepRun {
  trial: Trial;
  result: SweepResult;
}

export function isComplete({ cuts, plannedCuts }: SweepProgress): boolean {
  return plannedCuts > 0 && cuts === plannedCuts;
}

class Sweeps {
  scheme = $state<Choice>('rewrite');
  running = $state<Choice | null>(null);
  progress = $state.raw<SweepProgress | null>(null);
  /** The latest of each scheme, all with the same settings, so that they compare. */
  runs = $state.raw<Partial<Record<Choice, SweepRun>>>({});
  /** For each scheme, the index of the lost cut on show. */
  chosenCuts = $state<Partial<Record<Choice, number>>>({});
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

  /** Null takes the user's scheme away. */
  useOwn(file: ChosenFile | null): void {
    settings.own = file;
    this.runs = Object.fromEntries(Object.entries(this.runs).filter(([choice]) => choice !== 'own'));
    if (file || this.scheme === 'own') this.scheme = file ? 'own' : 'rewrite';
  }

  start(): Promise<void> {
    const workload = this.scheme === 'own' ? settings.own : this.scheme;
    if (!workload) return Promise.resolve();
    const request = { ...settings.request, workload };
    return this.#watch(request, api.schemes.sweep(request));
  }

  async #watch(request: SweepOrder, end: Promise<SweepResult>): Promise<void> {
    const workload = typeof request.workload === 'string' ? request.workload : 'own';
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
