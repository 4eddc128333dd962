import type { Preview } from '@shared/api/programmer';
import { sum } from '@shared/base/figures';
import type { Faults } from '@shared/bench/faults';
import { missingDevice } from '@shared/routes/programmer/chain-advice';
import type { Plan } from '@shared/routes/programmer/job';
import { plannedReport } from '@shared/routes/programmer/job-report';
import { offBench } from '@shared/routes/programmer/plan';
import { previewsOf } from '@shared/routes/programmer/preview';
import type { Rehearsal } from '@shared/routes/programmer/rehearsal';
import { hasWork } from '@shared/routes/programmer/row-file';
import { hardwareRefusal, type ProgrammerSettings } from '@shared/routes/programmer/setup';
import { needsFile } from '@shared/routes/programmer/ticks';
import type { ResolvedRow } from '../../service/programmer/rows';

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

export function previewOf(settings: ProgrammerSettings, rows: ResolvedRow[], rehearsal: Rehearsal): Preview {
  const { plan, isOver } = rehearsal;
  const steps = rehearsal.timed(plannedReport(plan).steps).map((step) => ({
    ...step,
    deviceSeconds: step.plannedSeconds,
  }));

  return {
    blocker: startBlocker(settings, rows, plan.request.faults),
    svfBlocker: svfBlocker(rows, offBench(plan)),
    refusal: plan.refusal?.message ?? null,
    missingDevice: plan.refusal && missingDevice(plan.request.rows, plan.request.devices),
    targets: previewsOf(rehearsal),
    steps,
    deviceSeconds: isOver ? sum(steps.map(({ deviceSeconds }) => deviceSeconds)) : null,
  };
}
