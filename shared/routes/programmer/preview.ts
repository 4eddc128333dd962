import { counted, listed } from '../../base/figures';
import { warning, type Message } from '../../bench/messages';
import type { StepOperation } from '../../bench/report';
import { sectionsOfDevice } from '../../chip/device';
import { isBlank } from '../../chip/flash/words';
import { overlaps, pagesOf } from '../../chip/geometry';
import type { SectionName } from '../../chip/modes';
import type { Plan, Play, Step, Target } from './job';
import { actionTitle } from './plan-play';
import { readsFlash } from './steps';

/** What Start would do to one device. */
export interface TargetPreview {
  device: string;
  /** `Erase UFM (57 pages), then program and verify UFM. CFM0 is kept.` */
  summary: string;
  erasedPages: number[];
  erased: SectionName[];
  kept: SectionName[];
  /** Sections that hold data now, and are erased although nobody ticked them. */
  lost: SectionName[];
  warnings: Message[];
}

const VERBS: [StepOperation, string][] = [
  ['blank-check', 'blank-check'],
  ['program', 'program'],
  ['verify', 'verify'],
  ['examine', 'examine'],
];

function sectionsDone(steps: readonly Step[], operation: StepOperation): string {
  const matching = steps.filter((step) => step.operation === operation && step.section !== 'ICB');
  return listed(matching.map(({ section }) => (section === 'ALL' ? 'the whole flash' : String(section))));
}

/** `program and verify UFM`: verbs that concern the same sections share them. */
function actionsOf(steps: readonly Step[]): string[] {
  const verbsBySections = new Map<string, string[]>();
  for (const [operation, verb] of VERBS) {
    const sections = sectionsDone(steps, operation);
    if (sections) verbsBySections.set(sections, [...(verbsBySections.get(sections) ?? []), verb]);
  }
  const actions = [...verbsBySections].map(([sections, verbs]) => `${listed(verbs)} ${sections}`);
  if (steps.some(({ operation }) => operation === 'secure')) actions.push('set the security bit');
  if (steps.some(({ operation }) => operation === 'configure')) actions.push('configure the SRAM');
  return actions;
}

function sentence(clauses: string[]): string {
  const text = clauses.join(', then ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function stepsOf(plan: Plan, target: Target): Step[] {
  return plan.steps.filter((step) => step.target === target);
}

export function playsOf(plan: Plan, { device }: Target): Play[] {
  return plan.steps.flatMap(({ play }) => (play?.devices.includes(device) ? play : []));
}

export function keptSentence(kept: SectionName[]): string {
  return kept.length > 0 ? `${listed(kept)} ${kept.length > 1 ? 'are' : 'is'} kept.` : 'Nothing is kept.';
}

/** A job's line in a device's history. */
export function titleOf(plan: Plan, target: Target): string {
  const plays = playsOf(plan, target);
  if (plays.length > 0) return `Play ${plays.map(actionTitle).join(', then ')}`.trimEnd();
  const steps = stepsOf(plan, target);
  const erased = sectionsDone(steps, 'erase');
  const onlyErases = erased && !sectionsDone(steps, 'program');
  return sentence([...(onlyErases ? [`erase ${erased}`] : []), ...actionsOf(steps)]);
}

export function previewTarget(plan: Plan, target: Target): TargetPreview {
  const { device, position } = target;
  const { flash } = device;
  const steps = stepsOf(plan, target);
  const erases = steps.filter(({ operation }) => operation === 'erase');
  const erasesChip = erases.some(({ section }) => section === 'ALL');
  const erasedPages = erases.flatMap(({ range }) => pagesOf(flash.geometry, range));
  const sections = sectionsOfDevice(device);
  const erased = sections.filter((section) => erases.some(({ range }) => overlaps(range, section)));
  const kept = sections.filter((section) => !erased.includes(section)).map(({ name }) => name);
  const { ticks } = plan.request.rows[position - 1];
  const wanted = (line: 'file' | SectionName): boolean =>
    ticks[line]?.some((operation) => operation === 'program' || operation === 'erase') ?? false;
  const lost = erased.filter(
    (section) => !wanted('file') && !wanted(section.name) && !isBlank(flash.read(section)),
  );

  const warnings = [...target.warnings];
  if (device.configuration.secured && !erasesChip && steps.some(readsFlash)) {
    warnings.push(warning(`The security bit of ${device.name} is set, so reading its flash will fail.`));
  }
  const ufm = steps.find(({ operation, section }) => operation === 'program' && section === 'UFM');
  if (ufm?.data && isBlank(ufm.data) && !isBlank(flash.read(ufm.range)))
    warnings.push(
      warning(`The UFM of ${target.file?.name} is empty: the data now there gives way to all ones.`),
    );
  const writesVerifyProtect =
    target.file?.kind === 'pof' &&
    target.file.options?.verifyProtect &&
    steps.some(({ section }) => section === 'ICB');
  if (writesVerifyProtect || steps.some(({ operation }) => operation === 'secure')) {
    warnings.push(
      warning(
        `This job locks ${device.name} against Verify and Examine. Only a full-chip erase lifts that, and it takes the UFM along.`,
      ),
    );
  }
  const erasing =
    erases.length > 0
      ? [`erase ${sectionsDone(erases, 'erase')} (${counted(erasedPages.length, 'page')})`]
      : [];

  return {
    device: device.name,
    summary: `${sentence([...erasing, ...actionsOf(steps)])}. ${keptSentence(kept)}`,
    erasedPages,
    erased: erased.map(({ name }) => name),
    kept,
    lost: lost.map(({ name }) => name),
    warnings,
  };
}

export function previewPlan(plan: Plan): TargetPreview[] {
  return plan.targets.map((target) => previewTarget(plan, target));
}
