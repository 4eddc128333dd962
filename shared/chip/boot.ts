import type { FlashView } from './flash/flash-array';
import { isMarkedDone } from './icb';
import { faultOn, type ImageCheck, type SectionImage } from './image/image-check';
import type { ImageName } from './modes';
import type { DeviceOptions } from './options';
import type { Part } from './part';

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

function reasonToPassOver(device: Bootable, image: Bootable['images'][number]): string | null {
  const { flash, configuration } = device;
  if (image.section === 'CFM1' && configuration.options?.cfm0Only)
    return 'the device is set to configure from CFM0 only';
  return (
    imageFaultOf(device, image) ??
    (isMarkedDone(flash.geometry, flash.words) ? null : 'the ICB does not mark the flash as programmed')
  );
}

/** CONFIG_SEL picks the image that is tried first, and the other is the fallback. "CFM0 only" turns both off. */
export function chooseImage(device: Bootable): BootChoice {
  const passedOver: BootChoice['passedOver'] = [];
  for (const image of device.configSel ? [...device.images].reverse() : device.images) {
    const reason = reasonToPassOver(device, image);
    if (!reason) return { image: image.section, passedOver };
    passedOver.push({ image: image.section, reason });
  }
  return { image: null, passedOver };
}

/** Its images, each with what this device would hold against it. */
export function imagesOn(device: Bootable): SectionImage[] {
  return device.images.map((image) => ({ ...image, fault: imageFaultOf(device, image) }));
}
