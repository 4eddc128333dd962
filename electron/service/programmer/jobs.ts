import type { Link } from '@shared/bench/link';
import type { Device } from '@shared/chip/device';
import type { ChainRow, JobSettings, Plan } from '@shared/routes/programmer/job';
import { playsOf, titleOf } from '@shared/routes/programmer/job-text';
import { planJob } from '@shared/routes/programmer/plan';
import { playsFiles, Rehearsal } from '@shared/routes/programmer/rehearsal';
import { JobRun, type PlayListener } from '@shared/routes/programmer/run';
import type { JobRecord } from '../../library/history-store';
import { pace, type Pacing } from '../../platform/pace';
import type { Transactions } from '../transactions';

export interface JobOrder extends JobSettings {
  /** The chain, from TDI to TDO. */
  deviceNames: string[];
  /** The rows may depend on the devices, which are only certain once they are claimed. */
  rowsFor(devices: Device[]): ChainRow[];
}

export type JobPacing = Pacing<JobRun> & { onPlay?: PlayListener };

function recordOf(run: JobRun, device: Device): JobRecord | null {
  const { plan } = run;
  const target = plan.targets.find((each) => each.device === device);
  const report = run.reportFor(device);
  if (!target || !report) return null;
  const file = target.file ?? playsOf(plan, target).at(0)?.file;
  return { title: titleOf(plan, target), file: file?.name ?? null, report };
}

function planFor(order: JobOrder, devices: Device[], link: Link): Plan {
  const { tckHz, timing, realTimeIsp } = order;
  return planJob({ rows: order.rowsFor(devices), devices, ...link, tckHz, timing, realTimeIsp });
}

/** How long its player files take is known only from a rehearsal. */
async function playSecondsOf(plan: Plan, stop: AbortSignal): Promise<number> {
  if (!playsFiles(plan)) return 0;
  const rehearsal = new Rehearsal(plan, {});
  await pace(rehearsal, { stop });
  return rehearsal.playSeconds;
}

/** The Programmer's jobs: planned, rehearsed, or run. */
export class Jobs {
  constructor(private readonly transactions: Transactions) {}

  plan(order: JobOrder): Plan {
    const { bench } = this.transactions;
    const devices = order.deviceNames.map((name) => bench.load(name));
    return planFor(order, devices, bench.linkTo(devices));
  }

  /** It has yet to run. It gives away no fault that an exercise hides. */
  rehearsalOf(plan: Plan): Rehearsal {
    return new Rehearsal(plan, this.transactions.bench.visible(plan.request.faults ?? {}));
  }

  run(order: JobOrder, pacing: JobPacing = {}): Promise<JobRun> {
    return this.transactions.run(order.deviceNames, 'nothing', pacing.stop, async (transaction, stop) => {
      const plan = planFor(order, transaction.devices, transaction.link);
      const playSeconds = transaction.mayLosePower ? await playSecondsOf(plan, stop) : 0;
      const run = new JobRun(plan, () => new Date(), pacing.onPlay, playSeconds);
      await pace(run, { ...pacing, stop });
      transaction.commit((device) => recordOf(run, device));
      return run;
    });
  }
}
