import { UfmError } from '../../base/errors';
import { counted, grouped, listed, sum } from '../../base/figures';
import { FAILURES, MESSAGES, warning, type Failure, type Message } from '../../bench/messages';
import type { ProgrammerOperation, StepSection } from '../../bench/report';
import type { Device } from '../../chip/device';
import { isBlank, wordsIn } from '../../chip/flash/words';
import { pageName, pagesOf, piecesOf, wholeArray } from '../../chip/geometry';
import { icbAsProgrammed, sameIcb } from '../../chip/icb';
import { describeMode, type Section } from '../../chip/modes';
import { sameOptions } from '../../chip/options';
import { isContentFile, type PofFile } from '../../formats/read-file';
import { isPlayerFile } from '../jtag/read-player-file';
import { chainFailure, pairWithDevices } from './chain-check';
import { NO_WORDS, type ChainRow, type JobRequest, type Plan, type Step, type Target } from './job';
import { planPlay, playTarget } from './plan-play';
import { hasWork } from './row-file';
import { rowSourceOf } from './row-source';
import { stepSeconds } from './step-time';
import { isTicked, type Operation } from './ticks';

type FlashOperation = Exclude<ProgrammerOperation, 'play'>;

/** Configuration images come first, in address order, and the UFM last. */
function inJobOrder(sections: readonly Section[]): Section[] {
  const rank = ({ name, start }: Section): number => (name === 'UFM' ? Number.MAX_SAFE_INTEGER : start);
  return [...sections].sort((a, b) => rank(a) - rank(b));
}

function hasIcbOf({ flash, configuration }: Device, file: PofFile): boolean {
  return sameIcb(flash.geometry, flash.words, file.words) && sameOptions(configuration.options, file.options);
}

function explainIcbChange(device: Device, file: PofFile, unticked: Section[]): string {
  const { flash, configuration, name } = device;
  const modes = [configuration.mode, file.modes[0]].map(describeMode);
  let cause = `${name} and ${file.name} differ in the option bits of their ICB`;
  if (isBlank(flash.read(flash.geometry.icb))) cause = `${name} has a blank ICB (its option bits)`;
  else if (!file.modes.includes(configuration.mode))
    cause = `${name} is set to ${modes[0]} and ${file.name} to ${modes[1]}`;
  const names = listed(unticked.map((section) => section.name));
  const cost =
    names && ` That includes ${names}, although ${unticked.length > 1 ? 'they are' : 'it is'} not ticked.`;
  return `${cause}. Only a full-chip erase can change the ICB, so the whole flash is erased and written from the file.${cost}`;
}

function planTarget(
  request: JobRequest,
  position: number,
  { file: given, ticks }: ChainRow,
  device: Device,
): Step[] {
  if (isPlayerFile(given)) return planPlay(request, position, given, device);
  const { geometry } = device.flash;
  const source = given && given.kind !== 'sof' ? rowSourceOf(given, ticks, device) : null;
  const file = source?.file ?? given;
  const sections = inJobOrder(source?.sections ?? device.sections);
  const warnings = source?.warnings.map(warning) ?? [];
  const target: Target = { position, device, file, sections, warnings, isFaultTold: source?.isFaultTold };
  const step = (
    operation: FlashOperation,
    section: StepSection = null,
    range = NO_WORDS,
    data?: Uint32Array,
  ): Step => {
    const deviceSeconds = stepSeconds(request, geometry, operation, section, range);
    return { target, operation, section, range, data, deviceSeconds };
  };
  if (file?.kind === 'sof') return [step('configure')];

  const onFileLine = (operation: Operation): boolean => isTicked(ticks, 'file', operation);
  const ticked = (operation: Operation, among = sections): Section[] =>
    among.filter(({ name }) => onFileLine(operation) || isTicked(ticks, name, operation));
  const each = (operation: FlashOperation, among: Section[], words?: Uint32Array): Step[] =>
    among.flatMap((section) =>
      piecesOf(section).map((piece) => step(operation, section.name, piece, words && wordsIn(words, piece))),
    );

  const pof = file?.kind === 'pof' ? file : null;
  let rewritesChip = source?.programsAll ?? false;
  if (pof && !rewritesChip && ticked('program').length > 0 && !hasIcbOf(device, pof)) {
    rewritesChip = true;
    const unticked = sections.filter((section) => !ticked('program').includes(section));
    target.warnings.push(MESSAGES.fullChipErase(position, explainIcbChange(device, pof, unticked)));
  }
  // A file of UFM contents has nothing to say about the rest of the chip, even on its own line.
  const erasesChip = rewritesChip || (onFileLine('erase') && !(file && isContentFile(file)));

  return [
    step('enter-isp'),
    ...(erasesChip
      ? [step('erase', 'ALL', wholeArray(geometry))]
      : each('erase', [...new Set([...ticked('erase'), ...ticked('program')])])),
    ...each('blank-check', ticked('blank-check')),
    ...each('program', rewritesChip ? sections : ticked('program'), source?.words),
    ...(source ? each('verify', ticked('verify'), source.words) : []),
    // The ICB comes last, so that a device whose job was cut short does not try to boot.
    ...(pof && rewritesChip
      ? [step('program', 'ICB', geometry.icb, icbAsProgrammed(geometry, pof.words))]
      : []),
    ...(onFileLine('security') ? [step('secure')] : []),
    ...each('examine', ticked('examine', inJobOrder(device.sections))),
    step('leave-isp'),
  ];
}

function wearWarnings(target: Target, steps: readonly Step[]): Message[] {
  const { flash, name } = target.device;
  const beyond = steps
    .filter((step) => step.target === target && step.operation === 'erase')
    .flatMap(({ range }) => pagesOf(flash.geometry, range))
    .filter((page) => flash.erases[page] >= flash.ratedCycles);
  if (beyond.length === 0) return [];
  const worst = beyond.reduce((a, b) => (flash.erases[b] > flash.erases[a] ? b : a));
  return [
    warning(
      `This job takes ${counted(beyond.length, 'page')} of ${name} past the rated ${grouped(flash.ratedCycles)} cycles (specified), ` +
        `where an erase may fail. ${pageName(flash.geometry, worst)} will have had ${counted(flash.erases[worst] + 1, 'erase')}.`,
    ),
  ];
}

/** A file that cannot go where it is ticked fails the whole job, before any device is touched. */
function stepsOrRefusal(request: JobRequest): { steps: Step[]; refusal: Failure | null } {
  const refusal = chainFailure(request);
  const steps: Step[] = [];
  for (const { position, row, device } of refusal ? [] : pairWithDevices(request.rows, request.devices)) {
    try {
      if (device && hasWork(row)) steps.push(...planTarget(request, position, row, device));
    } catch (error) {
      if (!(error instanceof UfmError)) throw error;
      return { steps: [], refusal: FAILURES.unfitFile(position, error) };
    }
  }
  return { steps, refusal };
}

/** The same job as it would go into a file, which needs neither cable nor power. */
export function offBench(plan: Plan): Plan {
  return plan.refusal ? planJob({ ...plan.request, powered: true, faults: {} }) : plan;
}

/** Turns ticks and the devices' state into steps, changing nothing. The run, its rehearsal and its SVF all read this plan. */
export function planJob(request: JobRequest): Plan {
  const { steps, refusal } = stepsOrRefusal(request);
  const pairings = refusal ? [] : pairWithDevices(request.rows, request.devices);
  const targets = pairings.flatMap(({ position, device }) => {
    const own = steps.find(({ target }) => target.device === device)?.target;
    const isPlayed = device && steps.some(({ play }) => play?.devices.includes(device));
    return own ?? (isPlayed ? playTarget(position, device) : []);
  });
  for (const target of targets) target.warnings.push(...wearWarnings(target, steps));
  return {
    request,
    refusal,
    targets,
    steps,
    deviceSeconds: sum(steps.map(({ deviceSeconds }) => deviceSeconds)),
  };
}
