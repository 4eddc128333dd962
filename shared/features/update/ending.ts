// What an update has come to, in words.

import type { Problem } from '../../base/errors';
import { formatSeconds } from '../../base/figures';
import { loadFaultText, overrideNote, whatRuns } from '../../bench/boot-text';
import { POWER_CURE } from '../../bench/link';
import { info, warning, type Message } from '../../bench/messages';
import type { StepOperation } from '../../bench/report';
import { chooseImage } from '../../chip/boot';
import type { Device } from '../../chip/device';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { misorderingOf } from '../../chip/image/image-check';
import { watchdogOf } from '../../chip/options';
import { watchdogSeconds } from '../../chip/timing';
import type { UpdatePlan } from './plan';

/** What ended the script early, and the advice that the bus gave. */
interface Break extends Problem {
  operation: StepOperation;
  advice: string[];
}

function atPowerUp(device: Device): string {
  const { image } = chooseImage(device);
  if (image) return `At the next power-up ${device.name} boots from ${image}.`;
  return device.powered
    ? `Nothing would boot now, so keep ${device.name} powered until an update has succeeded.`
    : `Nothing will boot, so only JTAG can mend ${device.name}: program a .pof.`;
}

function causeOf(
  { flash }: Device,
  { section }: UpdatePlan,
  { code, message, operation, advice }: Break,
): string {
  if (code === 'stopped') return `The update was stopped in its step "${operation}".`;
  if (code === 'power-lost') return `The board lost its power in the step "${operation}". ${POWER_CURE}`;
  const wear =
    operation === 'erase' && diagnosePage(flash, flash.firstWornPage(section), 'use another device');
  // A status bit says less than the advice on it.
  const cause = wear || (code === 'bus-failed' && advice.at(-1)) || message;
  return `The update failed in its step "${operation}": ${cause}`;
}

function runsText(device: Device): string {
  return `${device.name} runs ${whatRuns(device)}.`;
}

function notBooted(device: Device, { file, fitted, image, section, reboots }: UpdatePlan): string | null {
  const found = loadFaultText(device, image, fitted.fault);
  if (!found) return null;
  const state = !reboots ? atPowerUp(device) : runsText(device);
  // An .rpd that shows its bit order is misread only where another one is forced on it.
  const isForced = file.kind === 'rpd' && file.scope === 'image' && misorderingOf(fitted.words);
  const mend = isForced ? 'Leave out "--bit-order", and update again.' : 'Mend the file, and update again.';
  const cure = device.running ? mend : 'Only JTAG can mend it now: program a .pof.';
  return `${file.name} is in ${section.name} and reads back equal, but the update has failed. ${found} ${state} ${cure}`;
}

function successNotes(device: Device, { section, reboots }: UpdatePlan): Message[] {
  if (!reboots)
    return [
      info(null, `${section.name} holds the new image, and the old design runs on. ${atPowerUp(device)}`),
    ];
  const watchdog = watchdogOf(device.configuration);
  const notes = [
    runsText(device),
    overrideNote(device),
    watchdog !== null &&
      `The watchdog is on, so the new design must restart it at least every ${formatSeconds(watchdogSeconds(device.part, watchdog))}.`,
  ];
  return notes.flatMap((text) => (text ? info(null, text) : []));
}

export function endingOf(
  device: Device,
  plan: UpdatePlan,
  broken: Break | null,
): { messages: Message[]; error?: Problem } {
  if (broken) {
    const error = { code: broken.code, message: `${causeOf(device, plan, broken)} ${atPowerUp(device)}` };
    return { messages: plan.file.warnings.map(warning), error };
  }
  const messages = plan.warnings.map(warning);
  const message = notBooted(device, plan);
  return message
    ? { messages, error: { code: 'not-booted', message } }
    : { messages: [...messages, ...successNotes(device, plan)] };
}
