import type { ServiceEvent } from '@shared/api/api';
import type {
  BakeRequest,
  CyclePace,
  CycleProgress,
  CycleRequest,
  EnduranceApi,
  Experiment,
  ExperimentResult,
  PowerCutRequest,
} from '@shared/api/endurance';
import { UfmError } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { MAX_NAME_LENGTH } from '@shared/base/names';
import { boot, spoilImages } from '@shared/chip/boot';
import type { Device } from '@shared/chip/device';
import { FlashArray } from '@shared/chip/flash/flash-array';
import { bakeDevice, cutPower, cycleReport, type Outcome } from '@shared/features/endurance/experiments';
import { scopeOf } from '@shared/features/endurance/scope';
import type { Library } from '../library/library';
import { startTask } from '../platform/workers/start-task';
import { BenchService } from './bench';

const COPY_TAG = 'lab copy';

/** Experiments that wear a device, age it or cut its power. */
export class EnduranceService implements EnduranceApi {
  #progress: CycleProgress | null = null;
  #running: { stop: AbortController; send(pace: CyclePace): void } | null = null;

  constructor(
    private readonly library: Library,
    private readonly emit: (event: ServiceEvent) => void = () => undefined,
  ) {}

  get isBusy(): boolean {
    return this.#running !== null;
  }

  cycling(): CycleProgress | null {
    return this.#progress;
  }

  async cycle(request: CycleRequest): Promise<CycleProgress> {
    if (this.isBusy)
      throw new UfmError('device-in-use', 'A device is being cycled already. Wait for it, or press Stop.');
    const { library } = this;
    const { title: scope, units } = scopeOf(library.devices.load(request.device), request);
    const name = this.#subjectOf(request);
    const claim = library.claim([name]);
    try {
      const device = new BenchService(this.library).poweredDevice(name);
      const { cycles, untilFailure, cyclesPerSecond } = request;
      const about = { device: device.name, scope, wantedCycles: cycles };
      const stop = new AbortController();
      const input = {
        flash: device.flash,
        units,
        cycles,
        untilFailure,
        pace: { paused: false, cyclesPerSecond },
      };
      const task = startTask('cycle', input, {
        stop: stop.signal,
        onProgress: (status) => this.#announce({ ...status, ...about }),
      });
      this.#running = { stop, send: task.send };

      const { flash, status } = await task.result;
      const cycled = { ...device, flash: FlashArray.from(flash) };
      if (status.cycles > 0) for (const unit of units) spoilImages(cycled, unit);
      const title = `Cycle ${scope} ${counted(status.cycles, 'time')}`;
      library.history.commit(cycled, { title, file: null, report: cycleReport(status) });
      return this.#announce({ ...status, ...about });
    } catch (error) {
      this.#progress = null;
      throw error;
    } finally {
      this.#running = null;
      claim.release();
      this.emit({ type: 'changed' });
    }
  }

  pace(pace: CyclePace): void {
    this.#running?.send(pace);
  }

  stop(): void {
    this.#running?.stop.abort();
  }

  bake(request: BakeRequest): ExperimentResult {
    return this.#perform(request, (name) => {
      const device = this.library.devices.load(name);
      return [device, bakeDevice(device, request)];
    });
  }

  cutPower(request: PowerCutRequest): ExperimentResult {
    return this.#perform(request, (name) => {
      const device = new BenchService(this.library).poweredDevice(name);
      const outcome = cutPower(device, request);
      boot(device);
      return [device, outcome];
    });
  }

  #perform(request: Experiment, work: (name: string) => [Device, Outcome]): ExperimentResult {
    const { library } = this;
    return library.change([request.device], () => {
      const [device, { title, report, ...result }] = work(this.#subjectOf(request));
      library.history.commit(device, { title, file: null, report });
      return { ...result, device: device.name, jobId: library.history.of(device.name, 1)[0].id };
    });
  }

  #subjectOf({ device: name, onCopy }: Experiment): string {
    const { devices, entries, sql } = this.library;
    const row = devices.named(name);
    if (!onCopy || entries.tagsOf(row).includes(COPY_TAG)) return row.name;
    return sql.write(() => {
      const copyName = entries.freeName('device', `${row.name.slice(0, MAX_NAME_LENGTH - 20)} (${COPY_TAG})`);
      entries.label(
        devices.insert({ ...devices.fromRow(row), name: copyName }, `Lab copy of ${row.name}`).id,
        { tags: [COPY_TAG] },
      );
      return copyName;
    });
  }

  #announce(progress: CycleProgress): CycleProgress {
    this.#progress = progress;
    this.emit({ type: 'cycle-progress', progress });
    return progress;
  }
}
