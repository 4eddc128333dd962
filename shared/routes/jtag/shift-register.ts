import { readBits, wordsFor, writeBits, type Bits } from './bits';

/** Kept as a ring, so that a shift costs by the bits shifted and not by the register's length. */
export class ShiftRegister {
  length = 1;
  /** How many bits have passed since the capture. */
  shifted = 0;
  #ring: Bits = new Uint32Array(1);
  #head = 0;

  /** `value` gives the first 32 bits, and any others are 0. */
  capture(length: number, value: number): void {
    if (length > this.#ring.length * 32) this.#ring = new Uint32Array(wordsFor(length));
    else if (length > 32) this.#ring.fill(0, 0, wordsFor(length));
    this.#ring[0] = value;
    this.length = length;
    this.#head = this.shifted = 0;
  }

  /** Takes `count` bits of `data` in, and leaves in their place those that came out. */
  shift(data: Bits, count: number): void {
    for (let done = 0; done < count;) {
      const chunk = Math.min(32, count - done, this.length - this.#head);
      const leaving = readBits(this.#ring, this.#head, chunk);
      writeBits(this.#ring, this.#head, chunk, readBits(data, done, chunk));
      writeBits(data, done, chunk, leaving);
      done += chunk;
      this.#head += chunk;
      if (this.#head === this.length) this.#head = 0;
    }
    this.shifted += count;
  }

  /** The bit that the next clock shifts out. */
  get tdo(): number {
    return readBits(this.#ring, this.#head, 1);
  }

  /** Up to 32 bits from `offset` on, unsigned. */
  value(offset = 0): number {
    const count = Math.min(32, this.length - offset);
    const start = (this.#head + offset) % this.length;
    const first = Math.min(count, this.length - start);
    const low = readBits(this.#ring, start, first);
    return (first === count ? low : low | (readBits(this.#ring, 0, count - first) << first)) >>> 0;
  }
}
