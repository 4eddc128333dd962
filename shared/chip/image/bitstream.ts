// A real configuration image, as observed: no vendor text describes it. Offsets are bytes of the stream.

import { sum } from '../../base/figures';
import { DENSITIES, DIES, type Density, type Die } from '../dies';
import { countOnes } from '../flash/words';
import { frameLengths } from '../frame-layouts';
import { isCompressedMode, type Mode } from '../modes';
import type { Supply } from '../part';
import { StreamReader } from './stream-reader';

export const SYNC_WORD = 0x6a6a6a6a;
export const SYNC_OFFSET = 0x80;
const HEADER = { offset: 0x84, words: 39 };
const IO_FRAMES = { offset: 0x130, words: 66 };
/** Ahead of each half. No CRC covers them. */
const PADDING_WORDS = 16;
/** As much of an image as holds its header. */
export const HEADER_WORDS = IO_FRAMES.offset / 4;

const MOST_FLIPPED_BITS = 4;

export interface Header {
  /** Null where the IDCODE is that of no die in the table. */
  density: Density | null;
  supply: Supply;
  usercode: number;
  compressed: boolean;
  memoryInit: boolean;
}

export interface Bitstream {
  /** Null where it is damaged. */
  header: Header | null;
  /** Where the first bad frame starts and ends. */
  fault: { offset: number; end: number } | null;
}

/** Whether a word is `marker`, or what a little damage would leave of it. */
export function resembles(word: number, marker: number): boolean {
  return countOnes(word ^ marker) <= MOST_FLIPPED_BITS;
}

/** Each bit of a header word's first byte is a serial lane of its own. */
function readLane(stream: StreamReader, offset: number, lane: number, bits = 1): number {
  let value = 0;
  for (let bit = 0; bit < bits; bit++) value |= ((stream.wordAt(offset + 4 * bit) >>> lane) & 1) << bit;
  return value >>> 0;
}

function readHeader(stream: StreamReader): Header | null {
  stream.offset = HEADER.offset;
  if (!stream.readPlain(HEADER.words)) return null;
  // Bits 12 to 19 of the IDCODE.
  const id = readLane(stream, 0xd0, 1, 8);
  return {
    density: DENSITIES.find((density) => DIES[density].idcodeDigit === (id & 0x7f)) ?? null,
    supply: id & 0x80 ? 'single' : 'dual',
    usercode: readLane(stream, 0x9c, 0, 32),
    compressed: readLane(stream, 0x110, 1) === 0,
    memoryInit: readLane(stream, 0xd0, 4) === 1,
  };
}

function firstBadFrame(stream: StreamReader, { frames }: Die, header: Header): Bitstream['fault'] {
  const { compressed, memoryInit } = header;
  for (let frame = 0; frame < frames.ioFrames; frame++) {
    const offset = IO_FRAMES.offset + frame * IO_FRAMES.words * 4;
    // The CRC of such a frame leaves out its first word.
    stream.offset = offset + 4;
    if (!stream.readPlain(IO_FRAMES.words - 1)) return { offset, end: stream.offset };
  }
  for (const [half, lengths] of frameLengths(frames, memoryInit).entries()) {
    if (compressed && half > 0) stream.readCompressed(PADDING_WORDS);
    else stream.offset += PADDING_WORDS * 4;
    for (const length of lengths) {
      const { offset } = stream;
      const isWhole = compressed ? stream.readCompressed(length) : stream.readPlain(length);
      if (!isWhole) return { offset, end: stream.offset };
    }
  }
  return null;
}

/** Of flash, in lines of either length. */
const LINE_WORDS = [...new Set(Object.values(DIES).map(({ imageLineWords }) => imageLineWords))];

function streamsOf(image: Uint32Array, lineWords: readonly number[]): StreamReader[] {
  return lineWords.map((words) => new StreamReader(image, words));
}

/** The header alone, which is quick. Null where it is damaged or absent. */
export function headerOf(image: Uint32Array): Header | null {
  const stream = streamsOf(image, LINE_WORDS).find((each) => each.wordAt(SYNC_OFFSET) === SYNC_WORD);
  return stream ? readHeader(stream) : null;
}

/** Checks every CRC. Null for an image with no sync word. A stream that came over JTAG has lines of one word. */
export function readBitstream(
  image: Uint32Array,
  lineWords: readonly number[] = LINE_WORDS,
): Bitstream | null {
  for (const stream of streamsOf(image, lineWords)) {
    const sync = stream.wordAt(SYNC_OFFSET);
    const header = resembles(sync, SYNC_WORD) ? readHeader(stream) : null;
    if (sync === SYNC_WORD && !header)
      return { header, fault: { offset: HEADER.offset, end: stream.offset } };
    if (!header) continue;
    // A sound header shows that this was a sync word, and that the image is not an encrypted one.
    if (sync !== SYNC_WORD) return { header, fault: { offset: SYNC_OFFSET, end: HEADER.offset } };
    return { header, fault: header.density && firstBadFrame(stream, DIES[header.density], header) };
  }
  return null;
}

/** Of an uncompressed image, in whole lines. That is also what a .sof shifts in. */
export function bitstreamBytes({ frames, imageLineWords }: Die, memoryInit = false): number {
  const halves = frameLengths(frames, memoryInit).map((lengths) => PADDING_WORDS + sum(lengths));
  const words = HEADER_WORDS + frames.ioFrames * IO_FRAMES.words + sum(halves);
  return Math.ceil(words / imageLineWords) * imageLineWords * 4;
}

/** Those of `modes` whose compression is the image's: all of them, where it does not show. */
export function modesOfImage(image: Uint32Array, modes: readonly Mode[]): Mode[] {
  const header = headerOf(image);
  return modes.filter((mode) => !header || isCompressedMode(mode) === header.compressed);
}
