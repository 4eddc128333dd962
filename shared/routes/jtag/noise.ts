import { chance, hashOf } from '../../chip/flash/seeded';
import type { Bits } from './bits';

/** Illustrative. Far more than an ID check or an erase takes, and far less than a section. */
const LEAST_CLEAN_BITS = 20_000;

/** A link that corrupts a data bit now and then: always the same ones, however the scans are split. */
export class Noise {
  flips = 0;
  #cleanBits: number;

  constructor(private readonly seed: number) {
    this.#cleanBits = this.#nextGap();
  }

  /** Returns whether any of the first `count` bits was hit. */
  disturb(data: Bits, count: number): boolean {
    const before = this.flips;
    for (; this.#cleanBits < count; this.#cleanBits += this.#nextGap()) {
      data[this.#cleanBits >>> 5] ^= 1 << this.#cleanBits;
      this.flips++;
    }
    this.#cleanBits -= count;
    return this.flips > before;
  }

  #nextGap(): number {
    return Math.floor(LEAST_CLEAN_BITS * (1 + chance(hashOf(this.seed), this.flips)));
  }
}
