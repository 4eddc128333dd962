import type { Preview } from '@shared/api/programmer';
import { sum } from '@shared/base/figures';
import type { Faults } from '@shared/bench/faults';
import type { Plan } from '@shared/routes/programmer/job';
import { offBench } from '@shared/routes/programmer/plan';
import { playsOf, previewTarget } from '@shared/routes/programmer/preview';
import { previewPlay, timedByRehearsal } from '@shared/routes/programmer/rehearsal';
import { hasWork } from '@shared/routes/programmer/row-file';
import { plannedReport, type JobRun } from '@shared/routes/programmer/run';
import { hardwareRefusal, type ProgrammerSettings } from '@shared/routes/programmer/setup';
import { needsFile } from '@shared/routes/programmer/ticks';
import type { ResolvedRow } from './rows';

function tableBlocker(rows: ResolvedRow[]): string | null {
  const unreadable = rows.find(({ view }) => view.fileProblem)?.view.fileProblem;
  const missing = rows.find(({ view }) => view.missingFile && needsFile(view.ticks))?.view.missingFile;
  const nothingToDo =
    rows.length === 0 ? 'The table is empty. Use Auto Detect, then Add File.' : 'No operation is ticked.';
  return (
    unreadable ??
    (missing ? `${missing} was not found. Press Locate in its row.` : null) ??
    (rows.some(({ chainRow }) => hasWork(chainRow)) ? null : nothingToDo)
  );
}

export function startBlocker(
  settings: ProgrammerSettings,
  rows: ResolvedRow[],
  faults?: Faults,
): string | null {
  return hardwareRefusal(settings, faults) ?? tableBlocker(rows);
}

/** Why the job cannot be saved as SVF. That needs no cable. */
export function svfBlocker(rows: ResolvedRow[], plan: Plan): string | null {
  const played = plan.steps.find(({ play }) => play)?.play?.file;
  return (
    tableBlocker(rows) ??
    plan.refusal?.message.explanation ??
    (played
      ? `${played.name} is a file for a JTAG player already. To make an SVF, use the .pof of its build.`
      : null)
  );
}

export function previewOf(
  settings: ProgrammerSettings,
  rows: ResolvedRow[],
  plan: Plan,
  rehearsal: JobRun | null,
): Preview {
  const steps = timedByRehearsal(plannedReport(plan).steps, rehearsal).map((step) => ({
    ...step,
    deviceSeconds: step.plannedSeconds,
  }));
  const isUntried = !rehearsal && plan.steps.some(({ play }) => play);
  return {
    blocker: startBlocker(settings, rows, plan.request.faults),
    svfBlocker: svfBlocker(rows, offBench(plan)),
    refusal: plan.refusal?.message ?? null,
    targets: plan.targets.map((target) =>
      playsOf(plan, target).length > 0 ? previewPlay(plan, target, rehearsal) : previewTarget(plan, target),
    ),
    steps,
    deviceSeconds: isUntried ? null : sum(steps.map(({ deviceSeconds }) => deviceSeconds)),
  };
}
