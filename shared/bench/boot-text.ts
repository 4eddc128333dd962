import { bootOf, loadFaultOf, type BootChoice } from '../chip/boot';
import type { Device } from '../chip/device';
import { wordsIn } from '../chip/flash/words';
import { misorderingOf } from '../chip/image/image-check';
import { imageSectionsOf } from '../chip/modes';
import { stateOf, type Departure, type ImageNumber, type UpgradeState } from '../chip/upgrade';

type Booted = Pick<Device, 'running'> & { nextBoot: BootChoice };

export function runningText({ running }: Booted, powered: boolean): string {
  if (!powered) return 'no power';
  if (!running) return 'not configured';
  if (running.source === 'SRAM') return 'runs a .sof';
  return running.outdated ? 'runs the old design' : `runs ${running.source}`;
}

/** What a power cycle would change, if anything. */
export function waitingText({ running, nextBoot: { image } }: Booted): string | null {
  if (!running || (running.source === image && !running.outdated)) return null;
  if (!image) return 'nothing would boot';
  return running.source === image ? 'a new image is waiting' : `${image} boots next`;
}

export function passedOverLines({ passedOver }: BootChoice): string[] {
  return passedOver.map(({ image, reason }) => `At power-up, ${image} is passed over: ${reason}.`);
}

/** The failures that led to what runs now, the earlier one first. */
export function failuresBefore({ chosenBy, past }: UpgradeState): Departure[] {
  if (chosenBy !== 'fallback' && chosenBy !== 'nothing') return [];
  const hasFailedTwice = chosenBy === 'nothing' && past.at(0)?.state?.isFallback;
  return past.slice(0, hasFailedTwice ? 2 : 1).reverse();
}

function failureText({ state, cause }: Departure): string {
  return `${cause === 'watchdog' ? 'a watchdog time-out' : 'a CRC error'} in image ${state?.image}`;
}

function choiceText({ chosenBy, past, lostOverride }: UpgradeState, image: ImageNumber): string {
  const rule = { override: 'the override', 'cfm0-only': '"CFM0 only"' }[chosenBy as string] ?? 'CONFIG_SEL';
  const cause = past.at(0)?.cause;
  if (cause) return `chosen by ${rule} at ${cause === 'nconfig' ? 'nCONFIG' : 'a reconfiguration'}`;
  const isLost = lostOverride !== null && lostOverride !== image;
  return `chosen by ${rule} at power-up${isLost ? `; the override to image ${lostOverride} was lost with the power` : ''}`;
}

/** `image 1, after a CRC error in image 0`. Null where the device has had no choice of images to make. */
export function bootReason({
  running,
  upgrade,
  configuration,
}: Pick<Device, 'running' | 'upgrade' | 'configuration'>): string | null {
  if (configuration.mode !== 'dual-compressed') return null;
  const state = stateOf(running?.source, upgrade);
  const failures = failuresBefore(upgrade).map(failureText).join(' and ');
  if (state)
    return `image ${state.image}, ${failures ? `after ${failures}` : choiceText(upgrade, state.image)}`;
  return !running && upgrade.chosenBy === 'nothing' ? `nothing, after ${failures}` : null;
}

/** In words that follow "it runs". */
export function whatRuns(device: Device): string {
  return bootReason(device) ?? device.running?.source ?? 'nothing';
}

/** Why an image will not boot, as whole sentences; or null. Its file may tell a better cause than its bits. */
export function loadFaultText(
  device: Device,
  image: ImageNumber,
  faultOfFile?: string | null,
): string | null {
  const fault = loadFaultOf(device, image);
  if (!fault) return null;
  const sections = imageSectionsOf(device.sections);
  const cure =
    fault === misorderingOf(wordsIn(device.flash.words, sections[image]))
      ? ' A read-back cannot show that, since the flash holds just what was sent. Put the order right once, in the file or in the loader.'
      : '';
  return `${sections.length > 1 ? `Image ${image}` : 'The image'} (${sections[image].name}) does not boot: ${faultOfFile ?? fault}.${cure}`;
}

/** The same for each image whose load has just failed. */
export function failedLoadsOf(device: Device): string[] {
  return failuresBefore(device.upgrade).flatMap(
    ({ state, cause }) => (state && cause === 'crc' && loadFaultText(device, state.image)) || [],
  );
}

/** For a design that runs only by the override. */
export function overrideNote(device: Device): string | null {
  const running = stateOf(device.running?.source, device.upgrade);
  const { image, upgrade } = bootOf(device);
  if (device.upgrade.chosenBy !== 'override' || image === null || image === running?.image) return null;
  const cause = upgrade.chosenBy === 'cfm0-only' ? '"CFM0 only" is set' : `CONFIG_SEL is ${device.configSel}`;
  return `The override lasts until the power goes off. The next power-up loads image ${image} again, since ${cause}.`;
}
