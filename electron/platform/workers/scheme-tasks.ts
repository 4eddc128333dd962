import { Lane, type LaneProgress } from '@shared/features/schemes/race';
import type { SweepProgress } from '@shared/features/schemes/requests';
import { SCHEME_NAMES } from '@shared/features/schemes/schemes';
import { Sweep, type SweepResult } from '@shared/features/schemes/sweep';
import type { Trial } from '@shared/features/schemes/trial';
import { loadWorkload } from './load-workload';
import type { TaskContext } from './task';

/** Reading the clock costs as much as a write. */
const WRITES_PER_LOOK = 64;

async function race(
  { trial, writesPerDay, workload }: { trial: Trial; writesPerDay: number; workload?: string },
  context: TaskContext<LaneProgress[]>,
): Promise<LaneProgress[]> {
  const workloads = await Promise.all(
    [...new Set([...SCHEME_NAMES, workload ?? []].flat())].map(loadWorkload),
  );
  const lanes = workloads.map((each) => new Lane(trial, each, writesPerDay));
  const progress = (): LaneProgress[] => lanes.map((lane) => lane.progress());
  while (lanes.some((lane) => !lane.result)) {
    for (const lane of lanes) lane.advance(WRITES_PER_LOOK);
    if (context.isDue() && !(await context.checkpoint(progress()))) break;
  }
  return progress();
}

async function sweep(
  { trial, workload }: { trial: Trial; workload: string },
  context: TaskContext<SweepProgress>,
): Promise<SweepResult> {
  const run = new Sweep(trial, await loadWorkload(workload));
  while (run.step()) {
    if (!context.isDue()) continue;
    const withoutList = { ...run.result, lostCuts: undefined };
    if (!(await context.checkpoint(withoutList))) break;
  }
  return run.result;
}

export const SCHEME_TASKS = { race, sweep };
