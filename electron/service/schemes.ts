import type { ServiceEvent } from '@shared/api/api';
import type { RaceRequest, SchemesApi, SweepRequest } from '@shared/api/schemes';
import type { LaneProgress } from '@shared/features/schemes/race';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { trialOf } from '@shared/features/schemes/trial';
import { startTask } from '../platform/workers/start-task';

type Run = Parameters<SchemesApi['stop']>[0];

/** The window runs the built-in schemes only: a user's module is code, which only the command line may name. */
export class SchemesService implements SchemesApi {
  readonly #stops = new Map<Run, AbortController>();

  constructor(private readonly emit: (event: ServiceEvent) => void) {}

  race(request: RaceRequest): Promise<LaneProgress[]> {
    const input = { trial: trialOf(request), writesPerDay: request.writesPerDay };
    const stop = this.#begin('race');
    return startTask('race', input, {
      stop,
      onProgress: (lanes) => stop.aborted || this.emit({ type: 'race-progress', lanes }),
    }).result;
  }

  sweep(request: SweepRequest): Promise<SweepResult> {
    const input = { trial: trialOf(request), workload: request.workload };
    const stop = this.#begin('sweep');
    return startTask('sweep', input, {
      stop,
      onProgress: (progress) => stop.aborted || this.emit({ type: 'sweep-progress', progress }),
    }).result;
  }

  stop(run: Run): void {
    this.#stops.get(run)?.abort();
  }

  /** Ends any earlier run, such as one that a reloaded window left behind. */
  #begin(run: Run): AbortSignal {
    this.stop(run);
    const stop = new AbortController();
    this.#stops.set(run, stop);
    return stop.signal;
  }
}
