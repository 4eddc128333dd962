// What the checks read from a device's history.

import { listed } from '../../base/figures';
import { FULL_CHIP_ERASE_ID } from '../../bench/messages';
import type { JobReport, StepOperation, StepReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import { pagesOf, wholeArray } from '../../chip/geometry';
import type { SectionName } from '../../chip/modes';
import type { CheckOf } from './exercise';

export type PastJob = JobReport & { file: string | null };
type DidCheck = CheckOf<'did'>;

export function stepsOf({ steps }: PastJob, operation: StepOperation): StepReport[] {
  return steps.flatMap((step) => step.parts ?? step).filter((step) => step.operation === operation);
}

function covers({ section }: StepReport, wanted: SectionName | undefined): boolean {
  return !wanted || section === wanted || section === 'ALL';
}

/** A restore or an undo does not say which sections it wrote. */
function writesTo(job: PastJob, section: SectionName | undefined): boolean {
  return [...stepsOf(job, 'erase'), ...stepsOf(job, 'program')].some(
    (step) => step.section === null || covers(step, section),
  );
}

function shortfallIn(
  jobs: readonly PastJob[],
  check: DidCheck,
  section: SectionName | undefined,
): string | null {
  const { operation, via, file, whole, untouchedSince } = check;
  const demands: [isMet: (job: PastJob) => boolean, otherwise: string][] = [
    [(job) => job.ok && stepsOf(job, operation).some((step) => covers(step, section)), ''],
    [
      ({ route }) => !via || route === via,
      'It was done by another route than the one that this exercise is about.',
    ],
    [(job) => !file || job.file === file, `It was done with another file than ${file}.`],
    [
      ({ messages }) =>
        !whole || operation !== 'program' || messages.every(({ id }) => id !== FULL_CHIP_ERASE_ID),
      `Only a part was ticked. The rest was written by luck, because the option bits differed (warning ${FULL_CHIP_ERASE_ID}).`,
    ],
    [
      (job) =>
        !untouchedSince || !jobs.slice(jobs.indexOf(job) + 1).some((later) => writesTo(later, section)),
      `${section ?? 'The flash'} has been written since.`,
    ],
  ];
  let candidates = jobs;
  for (const [isMet, otherwise] of demands) {
    candidates = candidates.filter(isMet);
    if (candidates.length === 0) return otherwise;
  }
  return null;
}

/** Null where the check is met, and empty where nothing of the kind has been done. */
export function didShortfall(jobs: readonly PastJob[], { sections }: Device, check: DidCheck): string | null {
  if (!check.whole) return shortfallIn(jobs, check, check.section);
  const shortfalls = sections.map(({ name }) => shortfallIn(jobs, check, name));
  const untried = sections.filter((_, index) => shortfalls[index] === '').map(({ name }) => name);
  if (untried.length === 0) return shortfalls.find(Boolean) ?? null;
  return untried.length < sections.length
    ? `${listed(untried)} ${untried.length > 1 ? 'were' : 'was'} left out.`
    : '';
}

/** The advice for each of these is to run the job again. */
function isUnfinished({ error }: PastJob): boolean {
  return error?.code === 'stopped' || error?.code === 'noisy-link' || error?.code === 'power-lost';
}

/** For each page, the erases of jobs that were then broken off. */
export function unfinishedErases(
  jobs: readonly PastJob[],
  { flash: { geometry }, sections }: Device,
): number[] {
  const erases = new Array<number>(geometry.pages).fill(0);
  for (const job of jobs.filter(isUnfinished)) {
    const ranges = stepsOf(job, 'erase').flatMap(({ section }) =>
      section === 'ALL' ? [wholeArray(geometry)] : sections.filter(({ name }) => name === section),
    );
    for (const page of new Set(ranges.flatMap((range) => pagesOf(geometry, range)))) erases[page]++;
  }
  return erases;
}
