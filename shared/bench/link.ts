import { UfmError } from '../base/errors';
import { formatHertz } from '../base/figures';
import type { Faults } from './faults';
import { FAILURES, formatMessage, problemOf, type Failure } from './messages';
import type { JobReport } from './report';

// What a faulty bench does to the way between the Programmer and the chip.

export interface Link {
  powered: boolean;
  faults?: Faults;
}

export const UNPLUGGED =
  'The cable is unplugged. Plug it in on the board picture, or with "ufm bench cable plug-in".';

export const POWER_LOST =
  'The board lost its power during the job. What was being erased or written is left partly done, and an unfinished ' +
  'image does not boot. Switch the power on and run the job again.';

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
      'The cable is there, but this user may not open its USB port. On Linux a udev rule allows it; here, ' +
        'the board picture or "ufm bench cable allow".',
    );
  }
  if (!cableBusy) return null;
  return FAILURES.inUse(
    'SignalTap II',
    'Another program holds the cable. Close it on the board picture, or with "ufm bench cable close-other".',
  );
}

/** What stops anything from being shifted through the chain at all, in the order in which one meets it. */
export function linkFailure({
  devices,
  powered,
  faults = {},
}: Link & { devices: readonly unknown[] }): Failure | null {
  const failure = cableFailure(faults);
  if (failure) return failure;
  if (devices.length === 0) return FAILURES.noChain('No device is on the bench. Put one on the chain.');
  if (!powered)
    return FAILURES.noChain('The board has no power, and the cable does not supply it. Switch it on.');
  if (!faults.brokenChain) return null;
  return FAILURES.brokenChain(
    'The board has power, but nothing comes back on TDO: the plug is loose or reversed. Reseat it on the board ' +
      'picture, or with "ufm bench cable reseat".',
  );
}

/** For a route that has no list of messages: Quartus's line and the explanation as one. */
export function errorOf({ code, message }: Failure): UfmError {
  return new UfmError(code, `${formatMessage(message)}. ${message.explanation}`);
}

export function explainNoise(tckHz: number): string {
  return (
    `Bits were corrupted between the cable and the chip at a TCK of ${formatHertz(tckHz)}; the chip is not to blame. ` +
    'Lower TCK in Hardware Setup, with --tck or with "jtagconfig --setparam", and run the job again.'
  );
}
