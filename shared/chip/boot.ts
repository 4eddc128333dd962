import type { FlashView } from './flash/flash-array';
import { isMarkedDone } from './icb';
import { faultOn, type ImageCheck, type SectionImage } from './image/image-check';
import type { ImageName } from './modes';
import type { DeviceOptions } from './options';
import type { Part } from './part';
import {
  COLD_UPGRADE,
  IMAGE_NAMES,
  loadImage,
  type Boot,
  type BootRules,
  type Departure,
  type ImageNumber,
} from './upgrade';

export interface BootChoice {
  image: ImageName | null;
  /** The images that are tried before it, and why each fails. */
  passedOver: { image: ImageName; reason: string }[];
}

/** All that booting depends on. */
interface Bootable {
  part: Part;
  flash: FlashView;
  configSel: 0 | 1;
  configuration: { options?: DeviceOptions; finishedImages: readonly ImageName[] };
  images: readonly (ImageCheck & { section: ImageName })[];
}

/** Why a device would not boot from one of its images, whatever its ICB and its pins say; or null. */
export function imageFaultOf(
  { part, configuration }: Bootable,
  image: Bootable['images'][number],
): string | null {
  const isInDoubt = image.state === 'unchecked' && !configuration.finishedImages.includes(image.section);
  return (
    faultOn(part, image) ?? (isInDoubt ? 'it was not written to its end, or has been damaged since' : null)
  );
}

/** Why the load of an image fails, or null. */
export function loadFaultOf(device: Bootable, image: ImageNumber): string | null {
  const { flash, images } = device;
  return (
    imageFaultOf(device, images[image]) ??
    (isMarkedDone(flash.geometry, flash.words) ? null : 'the ICB does not mark the flash as programmed')
  );
}

function rulesOf({ images, configSel, configuration }: Bootable): BootRules {
  return { isDual: images.length > 1, configSel, cfm0Only: configuration.options?.cfm0Only ?? false };
}

/** What a device loads. It changes nothing. */
export function bootOf(device: Bootable, upgrade = COLD_UPGRADE, departure: Departure | null = null): Boot {
  return loadImage(upgrade, departure, rulesOf(device), (image) => !loadFaultOf(device, image));
}

/** What a power-up would load. */
export function chooseImage(device: Bootable): BootChoice {
  const { image, upgrade } = bootOf(device);
  const byPin: ImageNumber[] = device.configSel ? [1, 0] : [0, 1];
  const passedOver = byPin
    .slice(0, image === null ? undefined : byPin.indexOf(image))
    .filter((other) => other < device.images.length)
    .map((other) => ({
      image: IMAGE_NAMES[other],
      reason:
        (upgrade.past.some(({ state }) => state?.image === other) && loadFaultOf(device, other)) ||
        'the device is set to configure from CFM0 only',
    }));
  return { image: image === null ? null : IMAGE_NAMES[image], passedOver };
}

/** Its images, each with what this device would hold against it. */
export function imagesOn(device: Bootable): SectionImage[] {
  return device.images.map((image) => ({ ...image, fault: imageFaultOf(device, image) }));
}
