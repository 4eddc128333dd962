// Storage schemes run on a flash of their own, so they need no library.

import type { LaneProgress } from '@shared/features/schemes/race';
import type { RaceRequest, SweepProgress } from '@shared/features/schemes/requests';
import type { SweepResult } from '@shared/features/schemes/sweep';
import { trialOf, type TrialRequest } from '@shared/features/schemes/trial';
import { startTask, type TaskOptions } from '../platform/workers/start-task';

/** `workload` is the path of a module that runs beside the built-in schemes. */
export function raceSchemes(
  request: RaceRequest,
  options: TaskOptions<LaneProgress[]>,
  workload?: string,
): Promise<LaneProgress[]> {
  return startTask('race', { trial: trialOf(request), writesPerDay: request.writesPerDay, workload }, options)
    .result;
}

/** `workload` is a built-in scheme's name, or the path of a module. */
export function sweepScheme(
  request: TrialRequest,
  workload: string,
  options: TaskOptions<SweepProgress>,
): Promise<SweepResult> {
  return startTask('sweep', { trial: trialOf(request), workload }, options).result;
}
