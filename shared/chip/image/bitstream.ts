import { hasBytesAt } from '../../base/bytes';
import {
  BLANK,
  bytesOf,
  reverseBits,
  reverseBitsOfEachByte,
  reversedWords,
  swapBytes,
  usedLength,
} from '../flash/words';
import { DENSITIES, type Density, type Geometry } from '../geometry';
import { isCompressedMode, type Mode } from '../modes';
import { STAND_IN_SHARE, isStandIn } from './stand-in';

// The little that is known about a configuration image. Bytes are in the order of a .pof.
const IMAGE_SIGNATURE = [0x50, 0xff, 0x47, 0xff, 0x4d, 0xff, 0x49];
const SYNC = [0x56, 0x56, 0x56, 0x56];
const COMPRESSION_OFFSET = 0x93;
const UNCOMPRESSED_BIT = 0x40;
const HEADER_WORDS = 0x50;

/** Null for an image without the vendor's header: blank, made up or encrypted. */
export function isCompressed(geometry: Geometry, image: Uint32Array): boolean | null {
  const header = bytesOf(reversedWords(bytesOf(image.subarray(0, HEADER_WORDS))));
  const syncOffset = geometry.pageWords === 512 ? 0x84 : 0x8c;
  if (!hasBytesAt(header, 0, IMAGE_SIGNATURE) || !hasBytesAt(header, syncOffset, SYNC)) return null;
  return (header[syncOffset + COMPRESSION_OFFSET] & UNCOMPRESSED_BIT) === 0;
}

/** Those of `modes` whose compression is the image's: all of them, where it does not show. */
export function modesOfImage(geometry: Geometry, image: Uint32Array, modes: readonly Mode[]): Mode[] {
  const compressed = isCompressed(geometry, image);
  return modes.filter((mode) => compressed === null || isCompressedMode(mode) === compressed);
}

/** Observed: the length of an uncompressed image without initialised memory, which is also what a .sof shifts in. */
export const BITSTREAM_BYTES: Record<Density, number> = {
  '10M02': 60_536,
  '10M04': 168_360,
  '10M08': 168_360,
  '10M16': 305_520,
  '10M25': 457_920,
  '10M40': 891_264,
  '10M50': 891_264,
};

/** Observed: the same with initialised memory. */
const MEMINIT_BITSTREAM_BYTES: Partial<Record<Density, number>> = {
  '10M04': 224_680,
  '10M08': 224_680,
  '10M16': 382_320,
  '10M25': 552_128,
  '10M40': 1_110_400,
  '10M50': 1_110_400,
};
/** A file shifts about 260 bytes more. */
const MOST_PADDING_BYTES = 512;

/** The densities whose bitstream has this length. None, for a compressed or a made-up one. */
export function densitiesOfBitstream(bytes: number): Density[] {
  const fits = (length = NaN): boolean => bytes >= length && bytes <= length + MOST_PADDING_BYTES;
  return DENSITIES.filter(
    (density) => fits(BITSTREAM_BYTES[density]) || fits(MEMINIT_BITSTREAM_BYTES[density]),
  );
}

/** Real compressed images have over a third of that length, and none has as many as 100 blank words in a row. */
const LEAST_COMPRESSED_SHARE = 0.2;
const LONGEST_BLANK_RUN = 256;

const MISORDERINGS = {
  'the bits of each byte are reversed': reverseBitsOfEachByte,
  'the bytes of each word are swapped': swapBytes,
  'the bits of each word are reversed': reverseBits,
};

function hasGap(image: Uint32Array): boolean {
  let run = 0;
  return image.some((word) => (run = word === BLANK ? run + 1 : 0) > LONGEST_BLANK_RUN);
}

/** Why a device would not boot from this, as far as its header and its length tell; or null. */
export function imageFault(geometry: Geometry, image: Uint32Array): string | null {
  const used = usedLength(image);
  if (used === 0) return 'it is blank';
  const compressed = isCompressed(geometry, image);
  if (compressed !== null || isStandIn(image)) {
    const whole = (BITSTREAM_BYTES[geometry.density] / 4) * (compressed ? LEAST_COMPRESSED_SHARE : 1);
    const least = compressed === null ? image.length * STAND_IN_SHARE : whole;
    return used < least || hasGap(image.subarray(0, used)) ? 'it is only partly written' : null;
  }
  for (const [fault, reorder] of Object.entries(MISORDERINGS)) {
    const header = image.subarray(0, HEADER_WORDS).map(reorder);
    if (isCompressed(geometry, header) !== null || isStandIn(header)) return fault;
  }
  // An encrypted image shows no header, so anything of a likely length gets the benefit of the doubt.
  return image[0] === BLANK || used < image.length * LEAST_COMPRESSED_SHARE ? 'it has no header' : null;
}
