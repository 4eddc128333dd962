import type { ServiceEvent } from '@shared/api/api';
import type { SchemesApi } from '@shared/api/schemes';
import { UfmError } from '@shared/base/errors';
import type { LaneProgress } from '@shared/features/schemes/race';
import type { RaceRequest, SweepRequest } from '@shared/features/schemes/requests';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { raceSchemes, sweepScheme } from '../service/schemes';

type Run = Parameters<SchemesApi['stop']>[0];

interface Started<Request, Result> {
  request: Request;
  end: Promise<Result>;
}

function endOf<Result>(started: Started<unknown, Result> | undefined, run: Run): Promise<Result> {
  if (!started) throw new UfmError('usage', `No ${run} has been started.`);
  return started.end;
}

/** The window runs the built-in schemes only: a user's module is code, which only the command line may name. */
export class SchemesPresenter implements SchemesApi {
  readonly #stops = new Map<Run, AbortController>();
  #race?: Started<RaceRequest, LaneProgress[]>;
  #sweep?: Started<SweepRequest, SweepResult>;

  constructor(private readonly emit: (event: ServiceEvent) => void) {}

  race(request: RaceRequest): Promise<LaneProgress[]> {
    const stop = this.#begin('race');
    const end = raceSchemes(request, {
      stop,
      onProgress: (lanes) => stop.aborted || this.emit({ type: 'race-progress', lanes }),
    });
    this.#race = { request, end };
    return end;
  }

  sweep(request: SweepRequest): Promise<SweepResult> {
    const stop = this.#begin('sweep');
    const end = sweepScheme(request, request.workload, {
      stop,
      onProgress: (progress) => stop.aborted || this.emit({ type: 'sweep-progress', progress }),
    });
    this.#sweep = { request, end };
    return end;
  }

  latest(): ReturnType<SchemesApi['latest']> {
    return { race: this.#race?.request, sweep: this.#sweep?.request };
  }

  endOfRace(): Promise<LaneProgress[]> {
    return endOf(this.#race, 'race');
  }

  endOfSweep(): Promise<SweepResult> {
    return endOf(this.#sweep, 'sweep');
  }

  stop(run: Run): void {
    this.#stops.get(run)?.abort();
  }

  /** Ends any earlier run, such as that of another window. */
  #begin(run: Run): AbortSignal {
    this.stop(run);
    const stop = new AbortController();
    this.#stops.set(run, stop);
    return stop.signal;
  }
}
