import { hexDigits } from '../../base/figures';
import { bytesOf } from '../../chip/flash/words';

/** Bit n is bit n mod 32 of word ⌊n / 32⌋. A scan shifts bit 0 first. */
export type Bits = Uint32Array;

/** The longest scan of any player. The bitstream of a 10M50 has 9 million bits. */
export const MAX_SCAN_BITS = 2 ** 26;

export function wordsFor(bits: number): number {
  return (bits + 31) >>> 5;
}

/** `count` is 1 to 32. */
export function lowMask(count: number): number {
  return -1 >>> (32 - count);
}

/** `count` is 1 to 32. The result is signed. */
export function readBits(bits: Bits, offset: number, count: number): number {
  const index = offset >>> 5;
  const shift = offset & 31;
  const low = bits[index] >>> shift;
  return (shift + count > 32 ? low | (bits[index + 1] << (32 - shift)) : low) & lowMask(count);
}

/** `count` is 1 to 32. */
export function writeBits(bits: Bits, offset: number, count: number, value: number): void {
  const index = offset >>> 5;
  const shift = offset & 31;
  const mask = lowMask(count);
  bits[index] = (bits[index] & ~(mask << shift)) | ((value & mask) << shift);
  if (shift + count > 32)
    bits[index + 1] = (bits[index + 1] & ~(mask >>> (32 - shift))) | ((value & mask) >>> (32 - shift));
}

/** The two ranges must not overlap. */
export function copyBits(to: Bits, toOffset: number, from: Bits, fromOffset: number, count: number): void {
  for (let done = 0; done < count; done += 32) {
    const chunk = Math.min(32, count - done);
    writeBits(to, toOffset + done, chunk, readBits(from, fromOffset + done, chunk));
  }
}

/** As SVF writes a scan: the last digit holds the first bits. */
export function hexOfBits(bits: Bits, count: number): string {
  const words: string[] = [];
  for (let offset = 0; offset < count; offset += 32) {
    const chunk = Math.min(32, count - offset);
    words.push(hexDigits(readBits(bits, offset, chunk) >>> 0, Math.ceil(chunk / 4)));
  }
  return words.reverse().join('');
}

export function bitsOfBytes(bytes: Uint8Array): Bits {
  const bits = new Uint32Array(wordsFor(8 * bytes.length));
  bytesOf(bits).set(bytes);
  return bits;
}
