import { UfmError } from '@shared/base/errors';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import type { ChainRow, JobSettings, Plan } from '@shared/routes/programmer/job';
import { planJob } from '@shared/routes/programmer/plan';
import { playsOf, titleOf } from '@shared/routes/programmer/preview';
import { rehearsalOf } from '@shared/routes/programmer/rehearsal';
import { JobRun, type PlayListener } from '@shared/routes/programmer/run';
import type { Library } from '../library/library';
import { pace, type Pacing } from '../platform/pace';
import { BenchService } from './bench';

export interface JobOrder extends JobSettings {
  /** The chain, from TDI to TDO. */
  deviceNames: string[];
  /** The rows may depend on the devices, which are only certain once they are claimed. */
  rowsFor(devices: Device[]): ChainRow[];
}

export type JobPacing = Pacing<JobRun> & { onPlay?: PlayListener };

export function planOrder(library: Library, order: JobOrder): Plan {
  const { deviceNames, tckHz, timing, realTimeIsp } = order;
  const devices = deviceNames.map((name) => library.devices.load(name));
  const link = new BenchService(library).linkTo(devices.map(({ name }) => name));
  return planJob({ rows: order.rowsFor(devices), devices, ...link, tckHz, timing, realTimeIsp });
}

/** Only a power loss needs to know beforehand how long the player files take. */
async function playSecondsOf(plan: Plan, stop?: AbortSignal): Promise<number> {
  if (plan.request.faults?.powerLossAt === undefined || !plan.steps.some(({ play }) => play)) return 0;
  const rehearsal = rehearsalOf(plan);
  await pace(rehearsal, { stop });
  return rehearsal.seconds;
}

function commit(library: Library, run: JobRun): void {
  const { plan } = run;
  const report = run.report();
  const begun = plan.steps.slice(0, report.steps.length);
  const reached = plan.targets.filter(({ device }) =>
    begun.some(({ target, play }) => target.device === device || play?.devices.includes(device)),
  );
  if (reached.length === 0) return;
  library.sql.write(() => {
    for (const target of reached) {
      library.history.commit(target.device, {
        title: titleOf(plan, target),
        file: (target.file ?? playsOf(plan, target).at(0)?.file)?.name ?? null,
        report,
      });
    }
    if (report.error?.code === 'power-lost') new BenchService(library).losePower();
  });
}

/**
 * Claims the devices, runs the job on copies in memory and commits once, at its end. A process that dies on the
 * way therefore leaves every device as it was.
 */
export async function runJob(library: Library, order: JobOrder, pacing: JobPacing = {}): Promise<JobRun> {
  const claim = library.claim(order.deviceNames);
  try {
    const plan = planOrder(library, order);
    const run = new JobRun(plan, () => new Date(), pacing.onPlay, await playSecondsOf(plan, pacing.stop));
    await pace(run, pacing);
    commit(library, run);
    return run;
  } finally {
    claim.release();
  }
}

/** For callers that show no report: a failure, already in the history, then reaches the user as an error. */
export function requireSuccess({ error }: JobReport): void {
  if (error) throw new UfmError(error.code, error.message);
}
