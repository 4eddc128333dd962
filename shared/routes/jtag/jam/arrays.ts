import { grouped } from '../../../base/figures';
import { copyBits, readBits, wordsFor, writeBits, type Bits } from '../bits';
import { fault } from './limits';

/** Some bits of a Boolean array or a literal. */
export interface Slice {
  bits: Bits;
  /** The lowest index. */
  start: number;
  count: number;
  /** Written from low to high, so that the highest index counts as the first bit. */
  reversed: boolean;
  /** How many bits lie between `start` and the array's end. A literal goes on in zeros for ever. */
  room: number;
}

export class JamArray {
  size = 0;
  /** An integer in each, or 32 Booleans. */
  words: Bits = new Uint32Array(0);

  constructor(
    readonly name: string,
    readonly isBoolean: boolean,
  ) {}

  get(index: number): number {
    this.#check(index);
    return this.isBoolean ? (this.words[index >>> 5] >>> index) & 1 : this.words[index] | 0;
  }

  set(index: number, value: number): void {
    this.#check(index);
    if (this.isBoolean) writeBits(this.words, index, 1, value === 0 ? 0 : 1);
    else this.words[index] = value;
  }

  /** As in `name[left..right]`. */
  slice(left: number, right: number): Slice {
    this.#check(left);
    this.#check(right);
    const start = Math.min(left, right);
    const count = Math.abs(left - right) + 1;
    return { bits: this.words, start, count, reversed: left < right, room: this.size - start };
  }

  #check(index: number): void {
    if (index < 0 || index >= this.size)
      throw fault(
        `the index ${grouped(index)} is outside ${this.name}, whose size is ${grouped(this.size)}.`,
      );
  }
}

export function literalSlice(bits: Bits, count: number): Slice {
  return { bits, start: 0, count, reversed: false, room: Infinity };
}

export function sliceOfInteger(value: number): Slice {
  return literalSlice(Uint32Array.of(value), 32);
}

/** Where a scan is longer than its range, it carries on through the array. */
function reach(slice: Slice, count: number): number {
  if (slice.room === Infinity) return Math.min(count, slice.count);
  if (count <= slice.room) return count;
  throw fault(`${grouped(count)} bits are needed, but the range has ${grouped(slice.count)}.`);
}

/** Puts the first `count` bits of a slice at the start of `to`. */
export function readSlice(slice: Slice, count: number, to: Bits): Bits {
  const { bits, start } = slice;
  const length = reach(slice, count);
  for (let index = wordsFor(count) - 1; index >= length >>> 5; index--) to[index] = 0;
  if (!slice.reversed) copyBits(to, 0, bits, start, length);
  else
    for (let bit = 0; bit < length; bit++)
      writeBits(to, bit, 1, readBits(bits, start + slice.count - 1 - bit, 1));
  return to;
}

export function writeSlice(slice: Slice, count: number, from: Bits): void {
  const { bits, start } = slice;
  const length = reach(slice, count);
  if (!slice.reversed) copyBits(bits, start, from, 0, length);
  else
    for (let bit = 0; bit < length; bit++)
      writeBits(bits, start + slice.count - 1 - bit, 1, readBits(from, bit, 1));
}

/** Of a longer slice, the first 32 bits. */
export function integerOfSlice(slice: Slice): number {
  return readSlice(slice, Math.min(slice.count, 32), new Uint32Array(1))[0] | 0;
}

export function overlap(a: Slice, b: Slice): boolean {
  return a.bits === b.bits && a.start < b.start + b.count && b.start < a.start + a.count;
}

/** From the source's lowest index up, so that a bit which has been written can be read again. */
export function copyBitByBit(to: Slice, from: Slice, count: number): void {
  const turns = to.reversed !== from.reversed;
  for (let bit = 0; bit < count; bit++)
    writeBits(
      to.bits,
      to.start + (turns ? count - 1 - bit : bit),
      1,
      readBits(from.bits, from.start + bit, 1),
    );
}
