import { counted } from '../../base/figures';
import { matchBytes } from './match-bytes';
import { bytesOf, reverseBits, reverseBitsOfEachByte, swapBytes } from './words';

export interface Explanation {
  kind: 'bit-reversed' | 'byte-swapped' | 'shifted';
  /** The cause and the next step in plain words. */
  text: string;
}

const REORDERINGS: (Explanation & { convert: (word: number) => number })[] = [
  {
    kind: 'bit-reversed',
    convert: reverseBits,
    text: 'One is the other with the 32 bits of each word reversed, as between a little-endian .rpd and the Avalon port. Reverse them once, in the file or in the loader.',
  },
  {
    kind: 'byte-swapped',
    convert: swapBytes,
    text: 'One is the other with the 4 bytes of each word swapped. Check the order in which bytes are packed into words.',
  },
  {
    kind: 'bit-reversed',
    convert: reverseBitsOfEachByte,
    text: 'One is the other with the bits of each byte reversed, as between the two "endiannesses" of an .rpd. Choose big endian or reverse in the loader, never both.',
  },
  {
    kind: 'byte-swapped',
    convert: (word) => (((word & 0x00ff00ff) << 8) | ((word >>> 8) & 0x00ff00ff)) >>> 0,
    text: 'One is the other with the 2 bytes of each 16-bit half swapped. Check the order in which bytes are packed into words.',
  },
];

function withoutBlankEnd(bytes: Uint8Array): Uint8Array {
  let length = bytes.length;
  while (length > 0 && bytes[length - 1] === 0xff) length--;
  return bytes.subarray(0, length);
}

/** Runs of zeros and of ones are filling, and match at any distance. */
function dataBytes(bytes: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < bytes.length; index++) if (bytes[index] !== 0 && bytes[index] !== 0xff) count++;
  return count;
}

/** How many bytes further on `later` holds the data of `earlier`, or null. What the move cut off may be anything. */
function shiftOf(earlier: Uint8Array, later: Uint8Array, differingBytes: number): number | null {
  for (const overlap of matchBytes(later, earlier)) {
    const shift = later.length - overlap;
    if (shift === 0) continue;
    const moved = earlier.subarray(0, overlap);
    const unexplained = dataBytes(later.subarray(0, shift)) + dataBytes(earlier.subarray(overlap));
    // Repeating data matches itself at a distance, so a shift counts only if it explains more than it leaves.
    const convinces = dataBytes(moved) >= Math.max(2, unexplained) && differingBytes > unexplained;
    return convinces && moved.some((byte) => byte !== moved[0]) ? shift : null;
  }
  return null;
}

function explainShift(a: Uint8Array, b: Uint8Array): Explanation | null {
  let differing = 0;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) differing++;
  const [first, second] = [withoutBlankEnd(a), withoutBlankEnd(b)];
  const later = shiftOf(first, second, differing) ?? Infinity;
  const earlier = shiftOf(second, first, differing) ?? Infinity;
  const shift = Math.min(later, earlier);
  if (shift === Infinity) return null;
  const words = shift % 4 === 0 ? ` (${counted(shift / 4, 'word')})` : '';
  return {
    kind: 'shifted',
    text:
      `The second holds the data of the first, shifted ${counted(shift, 'byte')}${words} ${later <= earlier ? 'later' : 'earlier'}. ` +
      'Check the start address, and whether it counts bytes or words.',
  };
}

/** The one slip that turns `a` into `b`, if there is one. They are of one length, and differ. */
export function explainDifference(a: Uint32Array, b: Uint32Array): Explanation | null {
  const reordering = REORDERINGS.find(({ convert }) => a.every((word, index) => convert(word) === b[index]));
  return reordering ? { kind: reordering.kind, text: reordering.text } : explainShift(bytesOf(a), bytesOf(b));
}
