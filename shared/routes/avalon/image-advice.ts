// Advice on a configuration image that a script writes over the bus.

import { counted, hex } from '../../base/figures';
import { loadFaultText } from '../../bench/boot-text';
import type { Device } from '../../chip/device';
import { headerOf } from '../../chip/image/bitstream';
import { misorderingOf } from '../../chip/image/image-check';
import { isStandIn } from '../../chip/image/stand-in';
import { imageSectionsOf } from '../../chip/modes';
import type { ImageNumber } from '../../chip/upgrade';
import type { AddressMap, MappedSector } from './address-map';

function looksLikeImage(words: Uint32Array): boolean {
  return isStandIn(words) || headerOf(words) !== null || misorderingOf(words) !== null;
}

/** The images that the core shows, each with its first sector. */
function imagesIn(
  device: Device,
  map: AddressMap,
): { image: ImageNumber; first: MappedSector; length: number }[] {
  return imageSectionsOf(device.sections).flatMap(({ start, length }, index) => {
    const first = map.sectors.find(({ cells }) => cells.start === start);
    return first ? { image: index === 0 ? 0 : 1, first, length } : [];
  });
}

export function adviceOnImagePlace(
  device: Device,
  map: AddressMap,
  address: number,
  words: Uint32Array,
): string | null {
  if (!looksLikeImage(words)) return null;
  const images = imagesIn(device, map);
  const meant = images.find(({ first }) => first.start === address);
  if (meant)
    return words.length > meant.length
      ? `This image is ${counted(words.length - meant.length, 'word')} longer than its section, and runs on beyond it. It was built for another density or mode.`
      : null;
  const inBytes = images.find(({ first }) => first.start * 4 === address)?.first;
  if (inBytes)
    return `${hex(address, 1)} is the byte address of ${inBytes.sector}, but the core counts 32-bit words. The image belongs at word ${hex(inBytes.start, 1)}.`;
  const starts = images.map(
    ({ image, first }) => ` Image ${image} starts at ${first.sector}, word ${hex(first.start, 1)}.`,
  );
  return `This file is a configuration image, and no image starts at word ${hex(address, 1)}.${starts.join('')}`;
}

export function adviceOnWrittenImage(
  device: Device,
  map: AddressMap,
  address: number,
  words: Uint32Array,
): string | null {
  const written = imagesIn(device, map).find(({ first }) => first.start === address);
  if (!written || !looksLikeImage(words)) return null;
  if (!device.running)
    return `${device.name} runs no design. On a board nothing would drive this bus, and only JTAG could write the image.`;
  return loadFaultText(device, written.image);
}
