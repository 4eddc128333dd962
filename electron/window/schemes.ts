import type { ServiceEvent } from '@shared/api/api';
import type { SchemesApi } from '@shared/api/schemes';
import type { LaneProgress } from '@shared/features/schemes/race';
import type { RaceRequest, SweepRequest } from '@shared/features/schemes/requests';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { raceSchemes, sweepScheme } from '../service/schemes';

type Run = Parameters<SchemesApi['stop']>[0];

/** The window runs the built-in schemes only: a user's module is code, which only the command line may name. */
export class SchemesPresenter implements SchemesApi {
  readonly #stops = new Map<Run, AbortController>();

  constructor(private readonly emit: (event: ServiceEvent) => void) {}

  race(request: RaceRequest): Promise<LaneProgress[]> {
    const stop = this.#begin('race');
    return raceSchemes(request, {
      stop,
      onProgress: (lanes) => stop.aborted || this.emit({ type: 'race-progress', lanes }),
    });
  }

  sweep(request: SweepRequest): Promise<SweepResult> {
    const stop = this.#begin('sweep');
    return sweepScheme(request, request.workload, {
      stop,
      onProgress: (progress) => stop.aborted || this.emit({ type: 'sweep-progress', progress }),
    });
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
