import { DENSITIES } from '../chip/dies';
import { bytesOf, reverseBits, swapBytes, wordsFromBytes } from '../chip/flash/words';
import { geometryOf } from '../chip/geometry';
import { startsWithIcb } from '../chip/icb';
import { isStandIn } from '../chip/image/stand-in';
import { contentsOfBytes, type ContentsReading } from './contents';

/** Quartus's "endianness" of an .rpd is the order of the bits within each byte. */
export const BIT_ORDERS = ['little', 'big'] as const;
export type BitOrder = (typeof BIT_ORDERS)[number];

/** What an .rpd shows of itself: the whole array and an image have signatures, UFM data has none. */
export type RpdScope = 'flash' | 'image' | 'unknown';

/** Each is its own inverse, between a file's word and the Avalon word. */
const CONVERSIONS: Record<BitOrder, (word: number) => number> = { little: reverseBits, big: swapBytes };

const IMAGE_FIRST_WORD = 0x0affe2ff;

export function recogniseRpd(bytes: Uint8Array): { scope: RpdScope; bitOrder: BitOrder } | null {
  const geometry = DENSITIES.map(geometryOf).find(({ words }) => words * 4 === bytes.length);
  for (const bitOrder of BIT_ORDERS) {
    const head = wordsFromBytes(bytes.subarray(0, 64)).map(CONVERSIONS[bitOrder]);
    if (head[0] === IMAGE_FIRST_WORD || isStandIn(head)) return { scope: 'image', bitOrder };
    if (geometry && startsWithIcb(geometry, head)) return { scope: 'flash', bitOrder };
  }
  return null;
}

export function readRpd(
  fileName: string,
  bytes: Uint8Array,
  stated?: BitOrder,
): ContentsReading & { scope: RpdScope } {
  const recognised = recogniseRpd(bytes);
  const bitOrder = stated ?? recognised?.bitOrder ?? 'little';
  const { words, runs } = contentsOfBytes(bytes);
  const warnings =
    stated || recognised
      ? []
      : [`${fileName} does not show its bit order. It was read as little endian, the default of Quartus.`];
  return {
    contents: { words: words.map(CONVERSIONS[bitOrder]), runs },
    dialect: `${bitOrder} endian`,
    scope: recognised?.scope ?? 'unknown',
    warnings,
  };
}

export function writeRpd(words: Uint32Array, bitOrder: BitOrder = 'little'): Uint8Array {
  return bytesOf(words.map(CONVERSIONS[bitOrder]));
}
