import { UfmError } from '../base/errors';
import { formatHertz } from '../base/figures';
import { CABLE_CLOCKS, CABLE_NAMES, DEFAULT_TCK_HZ, MIN_TCK_HZ } from './cables';
import { DESK_FAULT_TEXTS, type DeskFault, type Faults } from './faults';
import { FAILURES, formatMessage, problemOf, type Failure } from './messages';
import type { JobReport } from './report';

// What a faulty bench does to the way between the Programmer and the chip.

export interface Link {
  powered: boolean;
  faults?: Faults;
}

/** Advice names the very button and the very command, so that it can be followed to the letter. */
function cureOf(fault: DeskFault): string {
  const { cure, cureName } = DESK_FAULT_TEXTS[fault];
  return `Press "${cure}" under the board picture, or run "ufm bench cable ${cureName}".`;
}

export const POWER_CURE = 'Switch on "Power" under the board picture, or run "ufm bench power on".';

const WHERE_TO_WIRE = 'under "Devices…" or with "ufm bench chain NAME"';

/** After a failed full-chip erase other pages are no way out: the ICB is blank, so every .pof erases the whole chip again. */
export function wearCureOf(isWholeChip: boolean): string {
  return `${isWholeChip ? '' : 'use other pages, or '}put another device on the chain in its place, ${WHERE_TO_WIRE}`;
}

export const UNPLUGGED = `The cable is unplugged. ${cureOf('noCable')}`;

export const POWER_LOST =
  'The board lost its power during the job. What was being erased or written is left partly done, and an unfinished ' +
  `image does not boot. ${POWER_CURE} Then run the job again.`;

export const POWER_FAILURE = FAILURES.powerLost(POWER_LOST);

/** For work outside the Programmer that the power has cut short. */
export function withPowerFailure(report: JobReport): JobReport {
  const messages = [...report.messages, POWER_FAILURE.message];
  return { ...report, ok: false, outcome: 'failed', messages, error: problemOf(POWER_FAILURE) };
}

function cableFailure({ noCable, noPermission, cableBusy }: Faults): Failure | null {
  if (noCable) return FAILURES.noCable(UNPLUGGED);
  if (noPermission) {
    return FAILURES.noPermission(
      `The cable is there, but this user may not open its USB port. On Linux a udev rule allows that. ${cureOf('noPermission')}`,
    );
  }
  if (!cableBusy) return null;
  return FAILURES.inUse('SignalTap II', `Another program holds the cable. ${cureOf('cableBusy')}`);
}

/** What stops anything from being shifted through the chain at all, in the order in which one meets it. */
export function linkFailure({
  devices,
  powered,
  faults = {},
}: Link & { devices: readonly unknown[] }): Failure | null {
  const failure = cableFailure(faults);
  if (failure) return failure;
  if (devices.length === 0)
    return FAILURES.noChain(`No device is on the bench. Put one on the chain, ${WHERE_TO_WIRE}.`);
  if (!powered)
    return FAILURES.noChain(`The board has no power, and the cable does not supply it. ${POWER_CURE}`);
  if (!faults.brokenChain) return null;
  return FAILURES.brokenChain(
    `The board has power, but nothing comes back on TDO: the plug is loose or reversed. ${cureOf('brokenChain')}`,
  );
}

/** For a route that has no list of messages: Quartus's line and the explanation as one. */
export function errorOf({ code, message }: Failure): UfmError {
  return new UfmError(code, `${formatMessage(message)}. ${message.explanation}`);
}

/** It names a clock that works, as each try at one that does not costs an erase. */
export function explainNoise(tckHz: number, noisyAboveHz: number): string {
  const [, cable] = CABLE_NAMES;
  const cleanHz = CABLE_CLOCKS[cable].find((hertz) => hertz <= noisyAboveHz) ?? MIN_TCK_HZ;
  const clock = formatHertz(cleanHz);
  const [typedClock, typedCable] = [clock.replace(' ', ''), cable.split(' ')[0]];
  const why = cleanHz < DEFAULT_TCK_HZ ? `, as a USB-Blaster is fixed at ${formatHertz(DEFAULT_TCK_HZ)}` : '';
  return (
    `Bits were corrupted between the cable and the chip at a TCK of ${formatHertz(tckHz)}; the chip is not to blame. ` +
    `Lower TCK and run the job again. In Hardware Setup choose "${cable}" and "${clock}"${why}. ` +
    `On the command line add "--tck ${typedClock}"; for pgm and jli, ` +
    `run "ufm jtagconfig --setparam ${typedCable} JtagClock ${typedClock}" and use "-c ${typedCable}".`
  );
}
