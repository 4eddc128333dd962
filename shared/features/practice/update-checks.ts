// The checks on an update in the field. Each gives null where it is met, and otherwise what is wrong.

import { formatSeconds } from '../../base/figures';
import { bootReason } from '../../bench/boot-text';
import type { StepOperation } from '../../bench/report';
import type { Device } from '../../chip/device';
import type { CheckOf } from './exercise';
import { stepsOf, type PastJob } from './past-jobs';

const CHANGING: StepOperation[] = ['erase', 'program', 'secure', 'configure'];

function trespassOf(job: PastJob, { name }: Device): string | null {
  if (!job.route) return `${name} was changed by no port, as by an undo or a restore.`;
  if (job.route === 'bus')
    return job.preloadedWords ? '"preload" has put words into the flash, which no design can do.' : null;
  const hasChanged = CHANGING.some((operation) => stepsOf(job, operation).length > 0);
  return hasChanged ? `${name} was changed over JTAG.` : null;
}

export function onlyBusShortfall(jobs: readonly PastJob[], device: Device): string | null {
  return jobs.map((job) => trespassOf(job, device)).find(Boolean) ?? null;
}

/** For a device that runs the right image. */
export function choiceShortfall(device: Device, { byOverride, firstReboot }: CheckOf<'runs'>): string | null {
  const { name, upgrade } = device;
  if (byOverride && upgrade.chosenBy !== 'override')
    return `${name} runs ${bootReason(device) ?? 'its only image'}. Its design did not ask for that image.`;
  if (!firstReboot || upgrade.past.length === 1) return null;
  return `${name} has ${upgrade.past.length === 0 ? 'not rebooted' : 'rebooted more than once'} since its power came on.`;
}

export function rebootedShortfall(
  jobs: readonly PastJob[],
  { image, cause, asFallback }: CheckOf<'rebooted'>,
): string | null {
  const isMet = jobs
    .flatMap(({ reboots = [] }) => reboots)
    .some(
      (reboot) =>
        reboot.image === image &&
        reboot.cause === (cause ?? reboot.cause) &&
        reboot.isFallback === (asFallback ?? reboot.isFallback),
    );
  return isMet ? null : '';
}

export function stayedUpShortfall(
  jobs: readonly PastJob[],
  { image, seconds }: CheckOf<'stayedUp'>,
): string | null {
  const longest = jobs.reduce(
    (most, { uptime }) => Math.max(most, uptime?.image === image ? uptime.seconds : 0),
    0,
  );
  if (longest >= seconds) return null;
  return longest > 0
    ? `At the end of its best run, ${image} had been up for ${formatSeconds(longest)}. Runs do not add up.`
    : '';
}
