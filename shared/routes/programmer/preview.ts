import type { Problem } from '../../base/errors';
import { counted, listed } from '../../base/figures';
import { warning, type Message } from '../../bench/messages';
import { chooseImage, type BootChoice } from '../../chip/boot';
import type { Device } from '../../chip/device';
import { isBlank } from '../../chip/flash/words';
import type { ImageName, Section, SectionName } from '../../chip/modes';
import { changeBetween, type FlashChange } from './flash-change';
import type { Plan, Target } from './job';
import { actionsOf, describePlays, playsOf, sectionsDone, sentence, stepsOf, titleOf } from './job-text';
import type { Rehearsal } from './rehearsal';
import { isTicked, type Operation } from './ticks';

/** What a job would do to one device, as its rehearsal has shown. */
export interface TargetPreview {
  device: string;
  /** `Erase UFM (57 pages), then program and verify UFM. CFM0 is kept.` */
  summary: string;
  erasedPages: number[];
  erased: SectionName[];
  kept: SectionName[];
  /** Sections that hold data now, and lose it although nobody asked for that. */
  lost: SectionName[];
  /** The image that it would boot from at power-up. */
  bootsBefore: ImageName | null;
  bootsAfter: ImageName | null;
  warnings: Message[];
  /** Why the job fails at this device. */
  failure: Problem | null;
}

/** One device in a rehearsal. */
interface Outcome extends FlashChange {
  plan: Plan;
  target: Target;
  after: Device;
}

function namesOf(sections: readonly Section[]): SectionName[] {
  return sections.map(({ name }) => name);
}

function lostSections({ plan, target, after, erased, written }: Outcome): Section[] {
  const { ticks } = plan.request.rows[target.position - 1];
  const plays = playsOf(plan, target);
  const isAsked = (operation: Operation, { name }: Section): boolean =>
    isTicked(ticks, 'file', operation) || isTicked(ticks, name, operation);
  const isMeant = (section: Section): boolean => {
    if (plays.length > 0)
      return (
        plays.some(({ request }) => request.action === 'ERASE') || namesOf(written).includes(section.name)
      );
    // A file may well hold an empty UFM. An empty image is a mistake.
    const isReplaced = section.name === 'UFM' || !isBlank(after.flash.read(section));
    return isAsked('erase', section) || (isAsked('program', section) && isReplaced);
  };
  return erased.filter((section) => !isMeant(section) && !isBlank(target.device.flash.read(section)));
}

function describeSteps({ plan, target, erasedPages }: Outcome): string {
  const steps = stepsOf(plan, target);
  const erased = sectionsDone(steps, 'erase');
  const erasing = erased ? [`erase ${erased} (${counted(erasedPages.length, 'page')})`] : [];
  return `${sentence([...erasing, ...actionsOf(steps)])}.`;
}

/** A player file says nothing of itself, so its effects are told. */
function describeEffects({
  target: { device },
  after,
  erasedPages,
  erased,
  written,
  isPartlyErased,
}: Outcome): string {
  const isWhole = erasedPages.length === device.flash.geometry.pages;
  const place = isWhole ? 'the whole flash' : listed(namesOf(erased)) || 'the ICB';
  const effects = [
    erasedPages.length > 0
      ? `erases ${isPartlyErased ? 'part of ' : ''}${place} (${counted(erasedPages.length, 'page')})`
      : 'erases nothing',
    ...(written.length > 0 ? [`writes ${listed(namesOf(written))}`] : []),
    ...(after.running?.source === 'SRAM' && device.running?.source !== 'SRAM'
      ? ['leaves a design in the SRAM']
      : []),
  ];
  return `It ${effects.join(', then ')}.`;
}

function summaryOf(outcome: Outcome): string {
  const plays = playsOf(outcome.plan, outcome.target);
  const work =
    plays.length > 0 ? `${describePlays(plays)} ${describeEffects(outcome)}` : describeSteps(outcome);
  const kept = namesOf(outcome.kept);
  return `${work} ${kept.length > 0 ? `${listed(kept)} ${kept.length > 1 ? 'are' : 'is'} kept.` : 'Nothing is kept.'}`;
}

function bootWarnings(name: string, before: ImageName | null, after: BootChoice): Message[] {
  if (!before || after.image === before || (after.image && after.passedOver.length === 0)) return [];
  const outcome = after.image ? `will fall back to ${after.image}` : 'will not boot';
  const reasons = after.passedOver.map(({ image, reason }) => `${image} will be passed over: ${reason}.`);
  return [warning(`${name} boots from ${before} now, and ${outcome} afterwards. ${reasons.join(' ')}`)];
}

function dataWarnings({ plan, target, after, erased }: Outcome, lost: Section[]): Message[] {
  const { device, file } = target;
  const steps = stepsOf(plan, target);
  const ufm = erased.find(({ name }) => name === 'UFM');
  const ufmData = steps.flatMap(({ operation, section, data }) =>
    operation === 'program' && section === 'UFM' && data ? [data] : [],
  );
  const emptiesUfm = ufm && ufmData.length > 0 && ufmData.every(isBlank) && !isBlank(device.flash.read(ufm));
  const secures = steps.some(({ operation }) => operation === 'secure');
  return [
    steps.every(({ play }) => play) &&
      lost.length > 0 &&
      `The data now in ${listed(namesOf(lost))} is erased, and nothing takes its place.`,
    emptiesUfm && `The UFM of ${file?.name} is empty: the data now there gives way to all ones.`,
    after.isSecured &&
      (secures || !device.isSecured) &&
      `This job locks ${device.name} against Verify and Examine. Only a full-chip erase lifts that, and it takes the UFM along.`,
  ].flatMap((text) => (text ? warning(text) : []));
}

function untouched({ device, warnings }: Target, summary: string): TargetPreview {
  const { image } = chooseImage(device);
  const nothing = { erasedPages: [], erased: [], kept: [], lost: [], failure: null };
  return { device: device.name, summary, ...nothing, bootsBefore: image, bootsAfter: image, warnings };
}

function previewTarget({ plan, run }: Rehearsal, target: Target): TargetPreview {
  const { device } = target;
  const after = run.plan.request.devices[plan.request.devices.indexOf(device)];
  const report = run.reportFor(after);
  if (!report) {
    const summary = run.report().ok
      ? 'The file leaves this device alone.'
      : 'The job ends before it reaches this device.';
    return { ...untouched(target, summary), kept: namesOf(device.sections) };
  }
  const outcome = { plan, target, after, ...changeBetween(device, after) };
  const lost = lostSections(outcome);
  const [bootsBefore, boot] = [chooseImage(device).image, chooseImage(after)];
  const aboutBoot = bootWarnings(device.name, bootsBefore, boot);
  const isToldAlready = ({ text }: Message): boolean =>
    aboutBoot.length > 0 && boot.passedOver.some(({ reason }) => text.endsWith(`will not boot: ${reason}.`));
  const printed = report.messages.filter(
    (message) => message.severity === 'warning' && !isToldAlready(message),
  );
  return {
    device: device.name,
    summary: summaryOf(outcome),
    erasedPages: outcome.erasedPages,
    erased: namesOf(outcome.erased),
    kept: namesOf(outcome.kept),
    lost: namesOf(lost),
    bootsBefore,
    bootsAfter: boot.image,
    warnings: [...aboutBoot, ...printed, ...dataWarnings(outcome, lost)],
    failure: report.error ?? null,
  };
}

export function previewsOf(rehearsal: Rehearsal): TargetPreview[] {
  const { plan, isOver } = rehearsal;
  return plan.targets.map((target) => {
    if (isOver) return previewTarget(rehearsal, target);
    const plays = playsOf(plan, target);
    const work = plays.length > 0 ? describePlays(plays) : `${titleOf(plan, target)}.`;
    return untouched(target, `${work} Trying it on a copy, to see what it erases…`);
  });
}
