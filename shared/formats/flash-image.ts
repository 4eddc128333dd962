import type { Device } from '../chip/device';
import { BLANK, blankWords, placeWords, reverseBitsOfEachByte } from '../chip/flash/words';
import { geometryOf } from '../chip/geometry';
import { defaultIcb, icbAsFiled } from '../chip/icb';
import { sectionsOf, type Mode, type Section, type SectionName } from '../chip/modes';
import type { DeviceOptions } from '../chip/options';
import type { Part } from '../chip/part';

/** The whole flash of one part, as a .pof describes it. */
export interface FlashImage {
  part: Part;
  /** Two where the contents cannot tell a compressed image from an uncompressed one. */
  modes: Mode[];
  usercode: number | null;
  /** The defaults where absent. */
  options?: DeviceOptions;
  sections: Section[];
  /** The whole array, from the ICB on. */
  words: Uint32Array;
}

/** An image with the default ICB. Sections that are not given stay blank, and excess words are dropped. */
export function assembleImage(
  part: Part,
  mode: Mode,
  contents: Partial<Record<SectionName, Uint32Array>>,
  usercode: number | null = null,
): FlashImage {
  const geometry = geometryOf(part.density);
  const sections = sectionsOf(part, mode);
  const words = blankWords(geometry.words);
  words.set(defaultIcb(geometry, mode));
  for (const section of sections) placeWords(words, section, contents[section.name] ?? new Uint32Array());
  return { part, modes: [mode], usercode, sections, words };
}

/** Quartus leaves the packet out where a design has no usercode. */
export function filedUsercode(usercode: number | null): number | null {
  return usercode === BLANK ? null : usercode;
}

/** What Examine reads: the ICB and the given sections, by default all that the device holds. */
export function filedWordsOf({ flash }: Device, only?: readonly Section[]): Uint32Array {
  const words = only ? blankWords(flash.words.length) : flash.words.slice();
  for (const section of only ?? []) placeWords(words, section, flash.read(section));
  words.set(icbAsFiled(flash.geometry, flash.words));
  return words;
}

export function imageOfDevice(device: Device, only?: readonly Section[]): FlashImage {
  const { part, configuration } = device;
  const words = filedWordsOf(device, only);
  const { mode, options } = configuration;
  const usercode = filedUsercode(device.usercode);
  return { part, modes: [mode], usercode, options, sections: [...device.sections], words };
}

/** The Programmer's Checksum column: the sum of the array's bytes as a .pof stores them. */
export function checksumOf(words: Uint32Array): number {
  let total = 0;
  for (let index = 0; index < words.length; index++) {
    const stored = reverseBitsOfEachByte(words[index]);
    total += (stored & 0xff) + ((stored >>> 8) & 0xff) + ((stored >>> 16) & 0xff) + (stored >>> 24);
  }
  return total;
}
