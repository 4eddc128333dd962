import { UfmError } from '@shared/base/errors';
import type { Device } from '@shared/chip/device';
import type { Cut } from '@shared/features/update/cut-report';
import { planUpdate, type UpdatePlan, type UpdateRequest } from '@shared/features/update/plan';
import { PowerCutSweep } from '@shared/features/update/power-cuts';
import { UpdateRun, type UpdateReport } from '@shared/features/update/run';
import { pace, type Pacing } from '../platform/pace';
import type { Transactions } from './transactions';

/** How long an update takes is known exactly only from a rehearsal. */
async function secondsOf(device: Device, plan: UpdatePlan, stop: AbortSignal): Promise<number> {
  const rehearsal = new UpdateRun(device.copy(), plan);
  await pace(rehearsal, { stop });
  return rehearsal.seconds;
}

/** The update of an image in the field: over the bus, by the design that runs. */
export class UpdateService {
  constructor(private readonly transactions: Transactions) {}

  /** A copy to look at, with the pins of its board. */
  deviceOf(name: string): Device {
    return this.transactions.bench.load(name);
  }

  /** Refuses what `run` would refuse, and changes nothing. */
  plan(name: string, request: UpdateRequest): UpdatePlan {
    return planUpdate(this.deviceOf(name), request);
  }

  run(name: string, request: UpdateRequest, pacing: Pacing<UpdateRun> = {}): Promise<UpdateReport> {
    return this.transactions.run([name], 'nothing', pacing.stop, async (transaction, stop) => {
      const [device] = transaction.devices;
      const plan = planUpdate(device, request);
      const run = new UpdateRun(device, plan);
      if (transaction.mayLosePower)
        run.losePowerAt(transaction.powerLossPoint(await secondsOf(device, plan, stop)));
      await pace(run, { ...pacing, stop });
      const report = run.report();
      transaction.commit(() => ({ title: `Update ${plan.section.name}`, file: plan.file.name, report }));
      return report;
    });
  }

  /** It has yet to run. It works on a copy of the device as it is now. */
  sweepOf(name: string, request: UpdateRequest, seed?: number): PowerCutSweep {
    const device = this.deviceOf(name);
    return new PowerCutSweep(device, planUpdate(device, { ...request, reboots: false }), seed);
  }

  /** A sweep that is stopped keeps the cuts that it has made. */
  sweep(sweep: PowerCutSweep, pacing: Pacing<PowerCutSweep> = {}): Promise<void> {
    return pace(sweep, pacing);
  }

  /** The device after one cut of a sweep, counted from 0, and its next power-up. */
  async afterCut(
    sweep: PowerCutSweep,
    index: number,
    stop?: AbortSignal,
  ): Promise<{ cut: Cut; device: Device }> {
    const single = sweep.repeat(index);
    await pace(single, { stop });
    if (single.kept) return { cut: single.cuts[0], device: single.kept };
    throw stop?.aborted
      ? new UfmError('stopped', 'Stopped. Nothing was changed.')
      : new UfmError('usage', `The update fails before cut ${index + 1}. Name an earlier one.`);
  }
}
