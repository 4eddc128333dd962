import { sectionsOfDevice, type Device } from './device';
import { overlaps, type WordRange } from './geometry';
import { isMarkedDone } from './icb';
import { imageFault } from './image/bitstream';
import { isImageName, type ImageName, type Section } from './modes';

export interface BootChoice {
  image: ImageName | null;
  /** The images that are tried before it, and why each fails. */
  passedOver: { image: ImageName; reason: string }[];
}

function bootFault({ flash, configuration }: Device, section: Section): string | null {
  const fault = imageFault(flash.geometry, flash.read(section));
  if (fault) return fault;
  if (!configuration.finishedImages.some((name) => name === section.name))
    return 'it was not written to its end, or has been damaged since';
  return isMarkedDone(flash.geometry, flash.words) ? null : 'the ICB does not mark the flash as programmed';
}

/** CONFIG_SEL picks the image that is tried first, and the other is the fallback. "CFM0 only" turns both off. */
export function chooseImage(device: Device): BootChoice {
  const sections = sectionsOfDevice(device);
  const passedOver: BootChoice['passedOver'] = [];
  for (const section of device.configSel ? [...sections].reverse() : sections) {
    const image = section.name;
    if (!isImageName(image)) continue;
    const isBarred = image === 'CFM1' && device.configuration.options?.cfm0Only;
    const reason = isBarred ? 'the device is set to configure from CFM0 only' : bootFault(device, section);
    if (!reason) return { image, passedOver };
    passedOver.push({ image, reason });
  }
  return { image: null, passedOver };
}

/** As at power-up, or on leaving in-system programming. */
export function boot(device: Device): void {
  const { image } = chooseImage(device);
  device.running = image && { source: image, outdated: false };
}

/** An image that was written to its end counts as good. */
export function finishImage({ configuration }: Device, image: ImageName): void {
  configuration.finishedImages = [...new Set([...configuration.finishedImages, image])].sort();
}

/** An image that is about to change no longer counts as good. */
export function spoilImages(device: Device, range: WordRange): void {
  const { configuration, running } = device;
  const touched = sectionsOfDevice(device).filter(
    (section) => isImageName(section.name) && overlaps(section, range),
  );
  configuration.finishedImages = configuration.finishedImages.filter(
    (image) => !touched.some(({ name }) => name === image),
  );
  if (touched.some(({ name }) => name === 'CFM0')) configuration.usercode = null;
  if (running && touched.length > 0) running.outdated = true;
}
