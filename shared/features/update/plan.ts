import { UfmError } from '../../base/errors';
import { POWER_CURE } from '../../bench/link';
import { bootOf, chooseImage } from '../../chip/boot';
import type { Device } from '../../chip/device';
import { sectorsIn } from '../../chip/geometry';
import { findSection, imageSectionsOf, type ImageName, type ImageSection } from '../../chip/modes';
import { sameOptions } from '../../chip/options';
import type { ImageNumber } from '../../chip/upgrade';
import type { ContentFile, PofFile } from '../../formats/read-file';
import { packageWarnings } from '../../formats/section-data';
import { imageForSection, type FittedImage, type ImageChoice } from '../../formats/section-image';
import { designParameters } from '../../routes/avalon/parameter-choices';
import { BURST_COUNTS } from '../../routes/avalon/parameters';
import { updateScript, type UpdateOutline, type UpdateScript } from './script';

export interface UpdateRequest extends ImageChoice {
  file: PofFile | ContentFile;
  /** How the script names the file. By default by its name. */
  path?: string;
  /** As the user typed it. By default CFM1, or CFM0 on a device with a single image. */
  section?: string;
  reboots: boolean;
}

/** An update of one image over the bus, before anything is done. */
export interface UpdatePlan extends UpdateOutline {
  file: PofFile | ContentFile;
  script: UpdateScript;
  /** What the user should know beforehand. That the image will not boot is in `fitted`. */
  warnings: string[];
}

function requireDesign(device: Device): void {
  const { name, running, powered } = device;
  if (!powered) throw new UfmError('no-power', `${name} is on the bench, whose power is off. ${POWER_CURE}`);
  if (running) return;
  const cure = chooseImage(device).image
    ? 'It has a good image, so it needs only a reboot. Put it on the chain of the bench, and press "Power cycle", or run "ufm bench power cycle".'
    : 'Program a .pof over JTAG, in the Programmer or with "ufm program".';
  throw new UfmError(
    'not-running',
    `${name} runs no design, and an update is done by the design that runs. ${cure}`,
  );
}

/** What a power-up would find while the section is being written. */
function riskOf(device: Device, { name }: ImageSection): string[] {
  const { part, flash, configSel, configuration } = device;
  const images = device.images.map((image) =>
    image.section === name ? { ...image, fault: 'it is being written' } : image,
  );
  if (bootOf({ part, flash, configSel, configuration, images }).image !== null) return [];
  return [
    `${device.name} has no image to fall back on. A power cut during this update leaves it without a design, and then only JTAG can mend it.`,
  ];
}

function warningsOnPof(file: PofFile | ContentFile, device: Device, { fault }: FittedImage): string[] {
  if (file.kind !== 'pof' || fault) return [];
  const warnings = packageWarnings(file, device);
  if (file.options && !sameOptions(file.options, device.configuration.options))
    warnings.push(
      `${file.name} has other device options than ${device.name}. They lie in the ICB, which only JTAG can write, so the old ones stay.`,
    );
  return warnings;
}

/** With dual images the factory image in CFM0 is left alone. */
export function defaultSectionOf({ sections }: Device): ImageName {
  return imageSectionsOf(sections).length > 1 ? 'CFM1' : 'CFM0';
}

export function planUpdate(device: Device, request: UpdateRequest): UpdatePlan {
  const { file, path = file.name, reboots } = request;
  const images = imageSectionsOf(device.sections);
  const isDual = images.length > 1;
  const wanted = findSection(
    images,
    request.section ?? defaultSectionOf(device),
    `An update of ${device.name}`,
  );
  const image: ImageNumber = wanted === images[0] ? 0 : 1;
  const section = images[image];
  const fitted = imageForSection(file, device, section, request);
  requireDesign(device);
  const parameters = designParameters(device.part, {
    mode: device.configuration.mode,
    burstCount: Math.max(...BURST_COUNTS),
    access: Object.fromEntries(
      sectorsIn(device.flash.geometry, section).map(({ name }) => [name, 'read-write']),
    ),
  });
  const outline = { path, section, image, isDual, reboots, fitted, parameters };
  const warnings = [...fitted.warnings, ...warningsOnPof(file, device, fitted), ...riskOf(device, section)];
  return { ...outline, file, script: updateScript(device, outline), warnings };
}
