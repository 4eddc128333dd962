import { listed } from '../../base/figures';
import { DENSITIES, DIES } from '../../chip/dies';
import { BLANK, blankWords } from '../../chip/flash/words';
import { bitstreamBytes, resembles, SYNC_OFFSET, SYNC_WORD } from '../../chip/image/bitstream';
import { checkBitstream, checkStandIn, faultOn, type ImageCheck } from '../../chip/image/image-check';
import { STAND_IN_BANNER, standInImage } from '../../chip/image/stand-in';
import type { Part } from '../../chip/part';
import { copyBits, readBits, wordsFor, type Bits } from './bits';

/** Far more than the padding and the other devices of a chain put ahead of an image. */
const MOST_LEADING_BITS = 4096;
/** A file shifts about 260 bytes more than its image. */
const MOST_PADDING_BYTES = 512;
/** Beyond the longest image of any die. What comes later is counted, and not kept. */
const MOST_KEPT_BITS = 10_000_000;
const STAND_IN_WORDS = 80;

/** What our own SVF shifts in place of the bitstream of a .sof. */
export function standInStream(usercode: number | null): Bits {
  return standInImage(STAND_IN_WORDS, usercode ?? BLANK);
}

/** The bits that a device takes under CONFIGURE. They get the same check as an image in flash. */
export class SramStream {
  #bits: Bits = new Uint32Array(1024);
  #count = 0;
  #isGarbled = false;
  #verdict: { fault: string | null; usercode: number | null } | null = null;

  constructor(private readonly part: Part) {}

  /** `fault` is why CONF_DONE stays low. */
  get verdict(): { fault: string | null; usercode: number | null } {
    if (this.#verdict) return this.#verdict;
    const check = this.#check();
    const fault = check ? faultOn(this.part, check) : this.#uncheckedFault();
    return (this.#verdict = { fault, usercode: check?.usercode ?? null });
  }

  take(data: Bits, count: number): void {
    const kept = Math.max(0, Math.min(count, MOST_KEPT_BITS - this.#count));
    if (kept > 0 && wordsFor(this.#count + kept) > this.#bits.length) {
      const larger = new Uint32Array(Math.max(2 * this.#bits.length, wordsFor(this.#count + kept)));
      larger.set(this.#bits);
      this.#bits = larger;
    }
    copyBits(this.#bits, this.#count, data, 0, kept);
    this.#count += count;
    this.#verdict = null;
  }

  garble(): void {
    this.#isGarbled = true;
  }

  /** In a chain, an image need not start on a whole word. */
  #check(): ImageCheck | null {
    for (let offset = 0; offset < Math.min(MOST_LEADING_BITS, this.#count - 31); offset++) {
      const word = readBits(this.#bits, offset, 32);
      const check =
        (resembles(word, SYNC_WORD) ? checkBitstream(this.#wordsFrom(offset, SYNC_OFFSET / 4), [1]) : null) ??
        (resembles(word, STAND_IN_BANNER[0])
          ? checkStandIn(this.#wordsFrom(offset, 0, STAND_IN_WORDS))
          : null);
      if (check) return check;
    }
    return null;
  }

  /** The bits from `offset` on, after so many blank words. */
  #wordsFrom(offset: number, blank: number, length?: number): Uint32Array {
    const count = Math.min(this.#count, MOST_KEPT_BITS) - offset;
    const words = blankWords(length ?? blank + wordsFor(count));
    copyBits(words, 32 * blank, this.#bits, offset, Math.min(count, 32 * (words.length - blank)));
    return words;
  }

  /** Without a sync word it may be encrypted, and only its length and its journey tell. */
  #uncheckedFault(): string | null {
    if (this.#count === 0) return 'none was shifted in';
    if (this.#isGarbled) return 'it was garbled on its way';
    const isAsLongAs = (bytes: number): boolean =>
      this.#count / 8 >= bytes && this.#count / 8 <= bytes + MOST_PADDING_BYTES;
    const fitting = DENSITIES.filter((density) =>
      [false, true].some((memoryInit) => isAsLongAs(bitstreamBytes(DIES[density], memoryInit))),
    );
    if (fitting.length === 0 || fitting.includes(this.part.density)) return null;
    return `it is as long as one for another density, the ${listed(fitting, 'or')}`;
  }
}
