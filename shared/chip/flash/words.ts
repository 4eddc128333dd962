import { offsetIn, piecesOf, sizeOf, type Span } from '../geometry';

// Words are held as user logic reads them on the Avalon port. Viewing them as bytes gives their
// little-endian form, on every processor that Electron runs on.

export const BLANK = 0xffffffff;

export function blankWords(length: number): Uint32Array {
  return new Uint32Array(length).fill(BLANK);
}

/** A view of the words; of a span in two pieces, a copy. */
export function wordsIn(words: Uint32Array, span: Span): Uint32Array {
  if (!span.gap) return words.subarray(span.start, span.start + span.length);
  const joined = new Uint32Array(sizeOf(span));
  for (const piece of piecesOf(span)) joined.set(wordsIn(words, piece), offsetIn(span, piece.start));
  return joined;
}

/** Lays `data` into a span from its start. What does not fit is dropped. */
export function placeWords(words: Uint32Array, span: Span, data: Uint32Array): void {
  for (const { start, length } of piecesOf(span)) {
    const offset = offsetIn(span, start);
    words.set(data.subarray(offset, offset + length), start);
  }
}

export function bytesOf(words: Uint32Array): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
}

/** A copy as words, with a last partial word filled up with ones. */
export function wordsFromBytes(bytes: Uint8Array): Uint32Array {
  const words = new Uint32Array(Math.ceil(bytes.length / 4));
  bytesOf(words).fill(0xff, bytes.length).set(bytes);
  return words;
}

/** Loops over a signed view stay in small integers, which engines run faster. */
export function signed(words: Uint32Array): Int32Array {
  return new Int32Array(words.buffer, words.byteOffset, words.length);
}

export function swapBytes(word: number): number {
  return ((word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24)) >>> 0;
}

export function reverseBitsOfEachByte(word: number): number {
  const pairs = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  const nibbles = ((pairs >>> 2) & 0x33333333) | ((pairs & 0x33333333) << 2);
  return (((nibbles >>> 4) & 0x0f0f0f0f) | ((nibbles & 0x0f0f0f0f) << 4)) >>> 0;
}

/** Turns an Avalon word into the word of a .pof or a JTAG scan, and back. */
export function reverseBits(word: number): number {
  return swapBytes(reverseBitsOfEachByte(word));
}

/** `reverseBits` on each whole word of `bytes`. A big-endian read swaps the bytes for free. */
export function reversedWords(bytes: Uint8Array): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const words = new Int32Array(bytes.length >>> 2);
  for (let index = 0; index < words.length; index++)
    words[index] = reverseBitsOfEachByte(view.getInt32(index << 2));
  return new Uint32Array(words.buffer);
}

/** Programming only clears bits, so a bit that must become 1 costs an erase. */
export function needsErase(cells: Uint32Array, wanted: Uint32Array): boolean {
  return wanted.some((word, index) => (word & ~cells[index]) !== 0);
}

export function isBlank(words: Uint32Array): boolean {
  const view = signed(words);
  for (let index = 0; index < view.length; index++) if (view[index] !== -1) return false;
  return true;
}

/** The length up to the last word that is not blank. */
export function usedLength(words: Uint32Array): number {
  let length = words.length;
  while (length > 0 && words[length - 1] === BLANK) length--;
  return length;
}

interface Difference {
  /** Index of the first word that differs. */
  first: number;
  count: number;
}

export function differenceOf(a: Uint32Array, b: Uint32Array): Difference | null {
  const left = signed(a);
  const right = signed(b);
  let first = 0;
  while (first < left.length && left[first] === right[first]) first++;
  if (first === left.length) return null;
  let count = 0;
  for (let index = first; index < left.length; index++) if (left[index] !== right[index]) count++;
  return { first, count };
}

export function countOnes(word: number): number {
  let count = 0;
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}
