import { dieOf } from './dies';
import { BLANK, blankWords, reverseBits } from './flash/words';
import { geometryOf, type Geometry } from './geometry';
import { modesOf, type Mode } from './modes';
import type { Part } from './part';

// Constants here are written as they stand in a .pof; the array holds them bit-reversed.
const MARKER = reverseBits(0x6c48a50f);
const LEADER = reverseBits(0x00ffffff);

const MODE_BYTES: Record<Mode, number> = {
  'dual-compressed': 0xe7,
  'single-uncompressed': 0x07,
  'single-compressed': 0x87,
  'single-uncompressed-meminit': 0x47,
  'single-compressed-meminit': 0x47,
};

/** The byte tells which sectors hold the image, and on a 10M02 that is always CFM0 alone. */
function modeByteOf({ density }: Geometry, mode: Mode): number {
  return MODE_BYTES[density === '10M02' ? 'single-compressed' : mode];
}

/** The modes that an ICB may stand for. */
export function modesOfIcb(part: Part, words: Uint32Array): Mode[] {
  const geometry = geometryOf(part.density);
  const modeByte = (reverseBits(words[dieOf(geometry).icb.options]) >>> 8) & 0xff;
  // Quartus 15.0 and older wrote another byte for a 10M02.
  return modesOf(part).filter((mode) => part.density === '10M02' || modeByteOf(geometry, mode) === modeByte);
}

/** The page that Quartus writes when every device option has its default. */
export function defaultIcb(geometry: Geometry, mode: Mode): Uint32Array {
  const { leader, marker, options } = dieOf(geometry).icb;
  const modeByte = modeByteOf(geometry, mode);
  const icb = blankWords(geometry.pageWords);
  icb[leader] = LEADER;
  icb[marker] = MARKER;
  icb[options] = reverseBits(0xfff700ff | (modeByte << 8));
  return icb;
}

function icbWithDoneWords(geometry: Geometry, words: Uint32Array, value: number): Uint32Array {
  const icb = words.slice(0, geometry.pageWords);
  for (const address of dieOf(geometry).icb.done) icb[address] = value;
  return icb;
}

/** The ICB page as a finished job leaves it on the device. */
export function icbAsProgrammed(geometry: Geometry, words: Uint32Array): Uint32Array {
  return icbWithDoneWords(geometry, words, MARKER);
}

/** What Quartus's files write before they load the SRAM. It shows no mode. */
export function icbWithoutImage(geometry: Geometry): Uint32Array {
  const { marker, options } = dieOf(geometry).icb;
  const icb = blankWords(geometry.pageWords);
  icb[marker] = MARKER;
  icb[options] = reverseBits(0xfff7ffff);
  return icbAsProgrammed(geometry, icb);
}

/** The ICB page as a .pof holds it. */
export function icbAsFiled(geometry: Geometry, words: Uint32Array): Uint32Array {
  return icbWithDoneWords(geometry, words, BLANK);
}

/** Whether the words start with an ICB, be it of a file or of a device. */
export function startsWithIcb(geometry: Geometry, words: Uint32Array): boolean {
  return words[dieOf(geometry).icb.marker] === MARKER;
}

export function isMarkedDone(geometry: Geometry, words: Uint32Array): boolean {
  return dieOf(geometry).icb.done.every((address) => words[address] === MARKER);
}

export function sameIcb(geometry: Geometry, a: Uint32Array, b: Uint32Array): boolean {
  const other = icbAsFiled(geometry, b);
  return icbAsFiled(geometry, a).every((word, address) => word === other[address]);
}
