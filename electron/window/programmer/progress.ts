import type { JobProgress } from '@shared/api/programmer';
import { sum } from '@shared/base/figures';
import { viewOfDevice } from '@shared/chip/device-view';
import { blankWords, differenceOf, wordsIn } from '@shared/chip/flash/words';
import { contains, pageRange, pagesOf, wholeArray } from '@shared/chip/geometry';
import { playsFiles, type Rehearsal } from '@shared/routes/programmer/rehearsal';
import type { JobRun } from '@shared/routes/programmer/run';
import { eraseUnits } from '@shared/routes/programmer/step-time';

function cursorOf({ cursor }: JobRun): JobProgress['cursor'] {
  if (!cursor) return null;
  const { step, address } = cursor;
  const { flash, name } = step.target.device;
  const units = step.operation === 'erase' ? eraseUnits(flash.geometry, step.section, step.range) : [];
  const busy = units.at(cursor.unit) ?? { start: address, length: 1 };
  return contains(step.play ? wholeArray(flash.geometry) : step.range, busy.start)
    ? { device: name, pages: pagesOf(flash.geometry, busy) }
    : null;
}

function differingOf({ plan, steps }: JobRun): JobProgress['differing'] {
  const step = plan.steps.find((_, index) => steps[index].state === 'failed' && steps[index].words > 0);
  if (!step || step.play) return null;
  const { flash, name } = step.target.device;
  const wanted = blankWords(flash.words.length);
  wanted.set(step.data ?? [], step.range.start);
  const pages = pagesOf(flash.geometry, step.range).filter((page) => {
    const range = pageRange(flash.geometry, page);
    return differenceOf(flash.read(range), wordsIn(wanted, range));
  });
  return { device: name, pages };
}

export function progressOf(run: JobRun, rehearsal: Rehearsal | null): JobProgress {
  const steps = rehearsal?.timed(run.steps) ?? run.steps.map((step) => ({ ...step }));
  const isUntried = !rehearsal && playsFiles(run.plan);
  const plannedSeconds = isUntried ? 0 : sum(steps.map((step) => step.plannedSeconds));
  const report = { ...run.report(), plannedSeconds };
  const devices = run.plan.targets.map(({ device }) => viewOfDevice(device));
  return {
    report,
    steps,
    devices,
    cursor: cursorOf(run),
    differing: report.mismatch ? differingOf(run) : null,
  };
}
