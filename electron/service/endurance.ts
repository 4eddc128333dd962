import { MAX_NAME_LENGTH } from '@shared/base/names';
import { requireSuccess } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { bakeDevice } from '@shared/features/endurance/bake';
import { cutCycle } from '@shared/features/endurance/cycling';
import { cutPower, type Outcome } from '@shared/features/endurance/experiments';
import type {
  BakeRequest,
  BakeResult,
  CyclePace,
  CycleProgress,
  CycleRequest,
  Experiment,
  ExperimentResult,
  PowerCutRequest,
} from '@shared/features/endurance/requests';
import { scopeOf } from '@shared/features/endurance/scope';
import type { Library } from '../library/library';
import { startTask } from '../platform/workers/start-task';
import { CyclingRecord } from './cycling-record';
import { contentsBefore, pastBakesOf, type PastBake } from './past-bakes';
import type { Need } from './transaction';
import type { Transactions } from './transactions';

const COPY_TAG = 'lab copy';
const COPY_ENDING = ` (${COPY_TAG})`;

export interface CycleWatch {
  stop?: AbortSignal;
  onProgress?(progress: CycleProgress): void;
  /** Hands over the way to change the pace. */
  onStart?(setPace: (pace: CyclePace) => void): void;
}

/** Experiments that wear a device, age it or cut its power. */
export class EnduranceService {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
  ) {}

  async cycle(request: CycleRequest, watch: CycleWatch = {}): Promise<CycleProgress> {
    const { title: scope, units } = scopeOf(this.library.devices.load(request.device), request);
    const { cycles: wantedCycles, untilFailure, cyclesPerSecond } = request;
    return this.transactions.run(
      [this.#subjectOf(request)],
      'power',
      watch.stop,
      async (transaction, stop) => {
        const [device] = transaction.devices;
        const about = { device: device.name, scope, wantedCycles };
        const cutAt = transaction.powerLossPoint(wantedCycles);
        const cycles = Math.min(wantedCycles, Math.floor(cutAt));
        const input = {
          flash: device.flash,
          units,
          cycles,
          untilFailure,
          pace: { paused: false, cyclesPerSecond },
        };
        const record = new CyclingRecord(transaction, scope);
        const task = startTask('cycle', input, {
          stop,
          onProgress: ({ status, flash }) => {
            if (status.state === 'paused') record.storePause(status, flash);
            watch.onProgress?.({ ...status, ...about });
          },
          describeLoss: () => record.loss,
        });
        watch.onStart?.(task.send);

        const { flash, status } = await task.result;
        device.takeCells(flash);
        const endedEarly = status.state === 'stopped' || (untilFailure && status.failedCycles > 0);
        if (cycles < wantedCycles && !endedEarly) cutCycle(device, units, cutAt);
        requireSuccess(record.storeEnd(status));
        return { ...status, ...about };
      },
    );
  }

  bake(request: BakeRequest): BakeResult {
    let past: PastBake[] = [];
    const result = this.#perform(request, 'nothing', (device) => {
      past = pastBakesOf(this.library, device);
      return bakeDevice(device, request, contentsBefore(this.library, past));
    });
    const first = past.find(({ changedPages }) =>
      changedPages.some((page) => result.fadedPages.includes(page)),
    );
    return { ...result, firstJobId: first?.job.id ?? result.jobId };
  }

  cutPower(request: PowerCutRequest): ExperimentResult {
    return this.#perform(request, 'power', (device) => cutPower(device, request));
  }

  /** An experiment that is refused leaves no copy behind. */
  #perform<Found extends Outcome>(
    request: Experiment,
    need: Need,
    work: (device: Device) => Found,
  ): Omit<Found, 'title' | 'report'> & Pick<ExperimentResult, 'device' | 'jobId'> {
    const { sql, history } = this.library;
    return sql.write(() =>
      this.transactions.atOnce([this.#subjectOf(request)], need, (transaction) => {
        const [device] = transaction.devices;
        const { title, report, ...result } = work(device);
        transaction.commit(() => ({ title, file: null, report }));
        return { ...result, device: device.name, jobId: history.of(device.name, 1)[0].id };
      }),
    );
  }

  #subjectOf({ device: name, onCopy }: Experiment): string {
    const { devices, entries, history, sql } = this.library;
    const row = devices.named(name);
    if (!onCopy) return row.name;
    return sql.write(() => {
      const [stem] = row.name.slice(0, MAX_NAME_LENGTH - 20).split(COPY_ENDING);
      const copyName = entries.freeName('device', stem + COPY_ENDING);
      const original = devices.fromRow(row);
      const copy = devices.insert(original.copy(copyName), `Lab copy of ${row.name}`);
      // Only these tell what its faded pages once held.
      for (const { job } of pastBakesOf(this.library, original))
        history.insert({ ...job, device_id: copy.id });
      entries.label(copy.id, { tags: [COPY_TAG] });
      return copyName;
    });
  }
}
