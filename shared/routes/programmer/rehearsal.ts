import { counted, listed } from '../../base/figures';
import { warning, type Message } from '../../bench/messages';
import type { StepReport } from '../../bench/report';
import { copyOfDevice, sectionsOfDevice } from '../../chip/device';
import { differenceOf, isBlank } from '../../chip/flash/words';
import { pagesOf } from '../../chip/geometry';
import type { Section } from '../../chip/modes';
import { isPlayerFile } from '../jtag/read-player-file';
import type { Plan, Play, Target } from './job';
import { planJob } from './plan';
import { actionTitle } from './plan-play';
import { keptSentence, playsOf, type TargetPreview } from './preview';
import { JobRun } from './run';

// An .svf, .jam or .jbc is a program. The only exact way to tell what it will do is to play it into a copy.

/** The plan's player files alone, on copies of its devices and a sound bench. */
export function rehearsalOf({ request }: Plan): JobRun {
  const rows = request.rows.map((row) => (isPlayerFile(row.file) ? row : { ...row, ticks: {} }));
  const devices = request.devices.map(copyOfDevice);
  return new JobRun(planJob({ ...request, rows, devices, faults: {} }), () => new Date());
}

/** Gives the steps that play a file the time that they took in the rehearsal. */
export function timedByRehearsal(steps: readonly StepReport[], rehearsal: JobRun | null): StepReport[] {
  const rehearsed = [...(rehearsal?.steps ?? [])];
  return steps.map((step) => {
    const seconds = step.operation === 'play' ? rehearsed.shift()?.deviceSeconds : undefined;
    return seconds === undefined ? step : { ...step, plannedSeconds: Math.max(seconds, step.deviceSeconds) };
  });
}

function opening(plays: Play[]): string {
  const [{ file, devices }] = plays;
  const where = devices.length > 1 ? ' into the chain' : '';
  return file.kind === 'svf'
    ? `Play all of ${file.name}${where}: an SVF runs whole.`
    : `Play ${plays.map(actionTitle).join(', then ')} from ${file.name}${where}.`;
}

function outcomeWarnings(rehearsal: JobRun, { device, warnings }: Target): Message[] {
  const { messages, error, steps } = rehearsal.report();
  const isKnown = ({ text }: Message): boolean => warnings.some((known) => known.text === text);
  return [
    ...messages.filter(
      (message) =>
        message.severity === 'warning' && message.text.startsWith(`${device.name}: `) && !isKnown(message),
    ),
    ...(error && steps.at(-1)?.device === device.name ? [warning(`Start will fail. ${error.message}`)] : []),
  ];
}

/** `rehearsal` is null until it has ended. */
export function previewPlay(plan: Plan, target: Target, rehearsal: JobRun | null): TargetPreview {
  const { device } = target;
  const plays = playsOf(plan, target);
  const untried = {
    device: device.name,
    erasedPages: [],
    erased: [],
    kept: [],
    lost: [],
    warnings: target.warnings,
  };
  const after = rehearsal?.plan.request.devices.find(({ name }) => name === device.name);
  if (!rehearsal || !after)
    return { ...untried, summary: `${opening(plays)} Trying it on a copy, to see what it erases…` };

  const { flash } = device;
  const names = (sections: Section[]): Section['name'][] => sections.map(({ name }) => name);
  const erasedPages = [...flash.erases.keys()].filter(
    (page) => after.flash.erases[page] > flash.erases[page],
  );
  const sections = sectionsOfDevice(device);
  const isErased = (section: Section): boolean =>
    pagesOf(flash.geometry, section).some((page) => erasedPages.includes(page));
  const erased = sections.filter(isErased);
  const isChanged = (section: Section): boolean =>
    differenceOf(flash.read(section), after.flash.read(section)) !== null;
  // The file may set another mode, so what it writes goes by the sections that result.
  const written = names(
    sectionsOfDevice(after).filter(
      (section) => !isBlank(after.flash.read(section)) && (isErased(section) || isChanged(section)),
    ),
  );
  const kept = sections.filter((section) => !isErased(section) && !isChanged(section));
  const isAsked = plays.some(({ request }) => request.action === 'ERASE');
  const lost = erased.filter(
    (section) => !isAsked && !written.includes(section.name) && !isBlank(flash.read(section)),
  );

  const isPartly = erased.some((section) =>
    pagesOf(flash.geometry, section).some((page) => !erasedPages.includes(page)),
  );
  const place =
    erasedPages.length === flash.geometry.pages ? 'the whole flash' : listed(names(erased)) || 'the ICB';
  const effects = [
    erasedPages.length > 0
      ? `erases ${isPartly ? 'part of ' : ''}${place} (${counted(erasedPages.length, 'page')})`
      : 'erases nothing',
    ...(written.length > 0 ? [`writes ${listed(written)}`] : []),
    ...(after.running?.source === 'SRAM' && device.running?.source !== 'SRAM'
      ? ['leaves a design in the SRAM']
      : []),
  ];
  return {
    ...untried,
    summary: `${opening(plays)} It ${effects.join(', then ')}. ${keptSentence(names(kept))}`,
    erasedPages,
    erased: names(erased),
    kept: names(kept),
    lost: names(lost),
    warnings: [
      ...target.warnings,
      ...(lost.length > 0
        ? [warning(`The data now in ${listed(names(lost))} is erased, and nothing takes its place.`)]
        : []),
      ...outcomeWarnings(rehearsal, target),
    ],
  };
}
