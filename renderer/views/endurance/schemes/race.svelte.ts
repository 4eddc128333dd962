import { messageOf } from '@shared/base/errors';
import { grouped } from '@shared/base/figures';
import { MAX_WRITES_PER_DAY, MIN_WRITES_PER_DAY, type LaneProgress } from '@shared/features/schemes/race';
import type { RaceOrder } from '@shared/features/schemes/requests';
import { trialOf, type Trial } from '@shared/features/schemes/trial';
import { keepFields } from '../../../state/forms.svelte';
import { api, host } from '../../../state/service.svelte';
import { settings } from './settings.svelte';

export interface RaceRun {
  trial: Trial;
  writesPerDay: number;
  /** The file of the user's scheme, whose lane is the last. */
  ownFile?: string;
  lanes: LaneProgress[];
}

class Race {
  writesPerDay = $state(1440);
  isRunning = $state(false);
  run = $state.raw<RaceRun | null>(null);
  failure = $state<string | null>(null);

  constructor() {
    host.onEvent((event) => {
      if (event.type === 'race-progress' && this.isRunning && this.run)
        this.run = { ...this.run, lanes: event.lanes };
    });
    void api.schemes.latest().then(({ race }) => race && this.#watch(race, api.schemes.endOfRace()));
  }

  get problem(): string | null {
    const isRate = this.writesPerDay >= MIN_WRITES_PER_DAY && this.writesPerDay <= MAX_WRITES_PER_DAY;
    return (
      settings.problem ??
      (isRate ? null : `Give from ${MIN_WRITES_PER_DAY} to ${grouped(MAX_WRITES_PER_DAY)} writes a day.`)
    );
  }

  start(): Promise<void> {
    const request = { ...settings.request, writesPerDay: this.writesPerDay, own: settings.own ?? undefined };
    return this.#watch(request, api.schemes.race(request));
  }

  async #watch({ writesPerDay, own, ...request }: RaceOrder, end: Promise<LaneProgress[]>): Promise<void> {
    const earlier = this.run;
    const run = { trial: trialOf(request), writesPerDay, ownFile: own?.name, lanes: [] };
    [this.run, this.failure, this.isRunning] = [run, null, true];
    try {
      this.run = { ...run, lanes: await end };
    } catch (error) {
      [this.run, this.failure] = [earlier, messageOf(error)];
    } finally {
      this.isRunning = false;
    }
  }
}

export const race = new Race();
keepFields('race', race, ['writesPerDay']);
