import { utf8Of } from '../base/bytes';
import type { UfmError } from '../base/errors';
import { grouped, hex } from '../base/figures';
import { bytesOf, reversedWords, wordsIn } from '../chip/flash/words';
import { geometryOf, overlaps } from '../chip/geometry';
import { modesOfImage } from '../chip/image/bitstream';
import { isStandIn } from '../chip/image/stand-in';
import { modesOf, sectionsOf, spanOf, type Mode, type Section } from '../chip/modes';
import { sameOptions } from '../chip/options';
import { usableSectors, type Part } from '../chip/part';
import {
  ARRAY_HEADER_BYTES,
  arrayDataOf,
  arrayPayload,
  corruptFile,
  partNamedIn,
  payloadOf,
  TAG,
  textOf,
  textPayload,
  usercodeOf,
  writeContainer,
  type Container,
  type Packet,
} from './container';
import type { FlashImage } from './flash-image';
import { optionsPackets, readOptions } from './options-packet';
import { isWholeSectors, readSectionTable, writeSectionTable } from './section-table';

/** A Programmer Object File for a MAX 10. It keeps its packets, so that it can be written back byte for byte. */
export interface Pof extends FlashImage {
  container: Container;
}

export const OUR_CREATOR = 'UFM Studio';
const PRACTICE_COMMENT = 'For practice only';
const PLAIN_COMMENT = 'Untitled';
const POF_VERSION = 0x00010000;
const USERCODE_ADDRESS = 0x00200000;

function imageLayout(sections: readonly Section[]): string {
  return JSON.stringify(sections.filter(({ name }) => name !== 'UFM'));
}

/** The images' places leave one mode or a pair, which only the compression bit of a real image tells apart. */
export function modesFitting(part: Part, sections: Section[], words: Uint32Array): Mode[] {
  const modes = modesOf(part).filter((mode) => imageLayout(sectionsOf(part, mode)) === imageLayout(sections));
  if (modes.length < 2) return modes;
  return modesOfImage(wordsIn(words, sections[0]), modes);
}

export function readPof(fileName: string, container: Container): Pof {
  const { packets } = container;
  const corrupt = (cause: string): UfmError => corruptFile(fileName, packets, cause);
  const part = partNamedIn(fileName, container);
  const geometry = geometryOf(part.density);

  const flash = arrayDataOf(packets, TAG.flash);
  const table = arrayDataOf(packets, TAG.sectionTable);
  if (!flash) throw corrupt('it has no flash data (packet 0x11)');
  if (!table) throw corrupt('it has no section table (packet 0x1A)');
  if (flash.length !== geometry.words * 4) {
    throw corrupt(
      `it holds ${grouped(flash.length)} bytes of flash, where a ${part.density} has ${grouped(geometry.words * 4)}`,
    );
  }

  const spans = readSectionTable(textOf(table));
  const stray = spans.find(
    (section) =>
      !isWholeSectors(geometry, section) ||
      spans.some((other) => other !== section && overlaps(other, section)),
  );
  if (stray) {
    throw corrupt(`its section ${stray.name} at ${hex(stray.start * 4)} is not a run of sectors of its own`);
  }
  // The table gives one span even where a compact part's UFM lies on both sides of CFM2.
  const sections = spans.map((span) => {
    const sectors = usableSectors(part).filter((sector) => overlaps(sector, span));
    return span.name === 'UFM' && sectors.length > 0 ? { name: span.name, ...spanOf(sectors) } : span;
  });
  const words = reversedWords(flash);
  const fitting = modesFitting(part, sections, words);
  const modePacket = payloadOf(packets, TAG.standInMode);
  const stated = modePacket && fitting.find((mode) => mode === textOf(modePacket));
  const modes = stated ? [stated] : fitting;
  if (modes.length === 0 || !sections.some(({ name }) => name === 'UFM')) {
    throw corrupt(`its section table fits no configuration mode of a ${part.name}`);
  }
  const options = readOptions(fileName, packets);
  return { part, modes, usercode: usercodeOf(packets), options, sections, words, container };
}

/** Whether an image in the file is filler, so that the file would leave a real board without a design. */
export function hasStandIn(image: FlashImage): boolean {
  return image.sections.some((section) => section.name !== 'UFM' && isStandIn(wordsIn(image.words, section)));
}

/** Whether a real board would not do what the file says: it holds filler, or options that only the emulator obeys. */
export function isPracticeOnly(image: FlashImage): boolean {
  return hasStandIn(image) || !sameOptions(image.options);
}

function commentPacket(image: FlashImage): Packet {
  return { tag: TAG.comment, payload: textPayload(isPracticeOnly(image) ? PRACTICE_COMMENT : PLAIN_COMMENT) };
}

/** Wraps an image in the packets that Quartus writes, in its order. */
export function newPof(image: FlashImage, creator = OUR_CREATOR): Pof {
  const { part, usercode, sections, words } = image;
  const table = writeSectionTable(geometryOf(part.density), sections);
  const packets = [
    { tag: TAG.creator, payload: textPayload(creator) },
    { tag: TAG.part, payload: textPayload(part.name) },
    commentPacket(image),
    ...usercodePackets(usercode),
    { tag: TAG.flash, payload: arrayPayload(new Uint8Array(words.byteLength)) },
    { tag: TAG.sectionTable, payload: arrayPayload(utf8Of(table)) },
    ...optionsPackets(image.options),
  ];
  return { ...image, container: { magic: 'POF', version: POF_VERSION, packets } };
}

/** Says which of two modes with one layout a file of stand-ins is in. Any other file stays as it is. */
export function withStatedMode(pof: Pof): Pof {
  const { part, sections, words, modes, container } = pof;
  if (modes.length > 1 || modesFitting(part, sections, words).length < 2) return pof;
  const packet = { tag: TAG.standInMode, payload: textPayload(modes[0]) };
  return { ...pof, container: { ...container, packets: [...container.packets, packet] } };
}

function usercodePackets(usercode: number | null): Packet[] {
  if (usercode === null) return [];
  return [{ tag: TAG.usercode, payload: arrayPayload(bytesOf(Uint32Array.of(usercode)), USERCODE_ADDRESS) }];
}

/** The same file with other contents. Its comment changes only when it becomes, or ceases to be, for practice. */
export function revisedPof(pof: Pof, changes: Pick<Pof, 'words' | 'options' | 'usercode'>): Pof {
  const revised = { ...pof, ...changes };
  const { options, usercode } = changes;
  const keepsUsercode = usercode === pof.usercode;
  const keepsComment = isPracticeOnly(revised) === isPracticeOnly(pof);
  const packets = pof.container.packets
    .filter(({ tag }) => tag !== TAG.standInMode || hasStandIn(revised))
    .filter(({ tag }) => tag !== TAG.options && (keepsUsercode || tag !== TAG.usercode))
    .flatMap((packet) =>
      packet.tag === TAG.flash && !keepsUsercode ? [...usercodePackets(usercode), packet] : packet,
    )
    .map((packet) => (packet.tag === TAG.comment && !keepsComment ? commentPacket(revised) : packet));
  return { ...revised, container: { ...pof.container, packets: [...packets, ...optionsPackets(options)] } };
}

/** The flash packet is encoded from `words`; every other packet stays as it is. */
export function writePof({ container, words }: Pick<Pof, 'container' | 'words'>): Uint8Array {
  const packets = container.packets.map((packet) => {
    if (packet.tag !== TAG.flash) return packet;
    const payload = new Uint8Array(ARRAY_HEADER_BYTES + words.byteLength);
    payload.set(packet.payload.subarray(0, ARRAY_HEADER_BYTES));
    payload.set(bytesOf(reversedWords(bytesOf(words))), ARRAY_HEADER_BYTES);
    return { tag: packet.tag, payload };
  });
  return writeContainer({ ...container, packets });
}
