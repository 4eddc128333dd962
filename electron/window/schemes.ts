import { ISOLATES_USER_MODULES } from '#system/user-module';
import type { ServiceEvent } from '@shared/api/api';
import type { SchemesApi } from '@shared/api/schemes';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import type { LaneProgress } from '@shared/features/schemes/race';
import type { RaceOrder, SweepOrder } from '@shared/features/schemes/requests';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { fitsFilter } from '@shared/formats/file-filters';
import { SourceText } from '@shared/formats/source-text';
import type { ModuleText } from '../platform/workers/task';
import type { ChosenFiles } from '../service/chosen-files';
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

export class SchemesPresenter implements SchemesApi {
  readonly #stops = new Map<Run, AbortController>();
  #race?: Started<RaceOrder, LaneProgress[]>;
  #sweep?: Started<SweepOrder, SweepResult>;

  constructor(
    private readonly files: ChosenFiles,
    private readonly emit: (event: ServiceEvent) => void,
  ) {}

  race(request: RaceOrder): Promise<LaneProgress[]> {
    const module = request.own && this.#moduleIn(request.own);
    const stop = this.#begin('race');
    const onProgress = (lanes: LaneProgress[]): unknown =>
      stop.aborted || this.emit({ type: 'race-progress', lanes });
    const end = raceSchemes(request, { module, stop, onProgress }, module?.name);
    this.#race = { request, end };
    return end;
  }

  sweep(request: SweepOrder): Promise<SweepResult> {
    const { workload } = request;
    const module = typeof workload === 'string' ? undefined : this.#moduleIn(workload);
    const stop = this.#begin('sweep');
    const end = sweepScheme(request, module?.name ?? String(workload), {
      module,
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

  close(): void {
    for (const stop of this.#stops.values()) stop.abort();
  }

  #moduleIn({ id }: ChosenFile): ModuleText {
    if (!ISOLATES_USER_MODULES)
      throw new UfmError(
        'usage',
        'A scheme of your own is a program. Run it with "ufm endurance", in a terminal.',
      );
    const { name, bytes } = this.files.namedBytes(id);
    if (!fitsFilter({ name }, 'scheme'))
      throw new UfmError('usage', `${name} is no storage scheme. Choose a .mjs file.`);
    return { name, text: new SourceText(name, bytes).text };
  }

  /** Ends any earlier run, such as that of another window. */
  #begin(run: Run): AbortSignal {
    this.stop(run);
    const stop = new AbortController();
    this.#stops.set(run, stop);
    return stop.signal;
  }
}
