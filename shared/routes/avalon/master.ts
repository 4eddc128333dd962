import { UfmError } from '../../base/errors';
import type { OnChipFlash } from './core';
import { beatsPerWord } from './parameters';
import { BUSY, CONTROL_ADDRESS, STATUS, STATUS_ADDRESS, fieldOf } from './registers';

/** Yields the most cycles that may pass before it looks again. Whoever clocks the core stops sooner at any change. */
export type BusTransaction<Result = void> = Generator<number, Result, void>;

/**
 * A line of a script. It may yield a whole transaction, to be run in its place: a step is then not handed up
 * through every caller, which took half the time of an update.
 */
export type BusCommand = Generator<number | BusTransaction, void, void>;

interface ReadRequest {
  address: number;
  words: number;
}

/** Well beyond the longest erase. */
const PATIENCE_SECONDS = 2;
/** Busy shows this late after the control write that asks for an erase. */
const CYCLES_UNTIL_BUSY = 2;

/** User logic that keeps to the Avalon-MM rules: it holds a command until it is accepted. It never clocks the core. */
export class BusMaster {
  /** By the `write` or `readInto` that is under way, or by the last. */
  wordsMoved = 0;
  readonly #beatsPerWord: number;
  readonly #patience: number;

  constructor(private readonly core: OnChipFlash) {
    this.#beatsPerWord = beatsPerWord(core.kind);
    this.#patience = Math.max(100_000, Math.ceil(core.parameters.clockMHz * 1e6 * PATIENCE_SECONDS));
  }

  /** Each request is presented as soon as the one before is accepted. */
  *read(requests: readonly ReadRequest[]): BusTransaction<number[]> {
    const { core } = this;
    const beats: number[] = [];
    const collect = (): void => {
      if (core.avmm_data_readdatavalid) beats.push(core.avmm_data_readdata);
    };
    let wanted = 0;
    for (const { address, words } of requests) {
      core.avmm_data_read = 1;
      core.avmm_data_addr = address;
      wanted += core.avmm_data_burstcount = words * this.#beatsPerWord;
      yield* this.#accepted(collect);
    }
    core.avmm_data_read = 0;
    for (const deadline = this.#deadline(); beats.length < wanted || !this.#isIdle();) {
      collect();
      yield this.#cyclesUntil(deadline);
    }
    if (this.#beatsPerWord === 1) return beats;
    return Array.from({ length: wanted / 32 }, (_, word) =>
      beats.slice(word * 32, word * 32 + 32).reduce((bits, bit) => ((bits << 1) | bit) >>> 0),
    );
  }

  /** One word after another. It calls on no other transaction, as each would slow every step of a whole image. */
  *write(address: number, words: ArrayLike<number>, burstcount = this.#beatsPerWord): BusTransaction {
    const { core } = this;
    const beats = this.#beatsPerWord;
    for (let index = 0; index < words.length; this.wordsMoved = ++index) {
      const deadline = this.#deadline();
      core.avmm_data_write = 1;
      core.avmm_data_addr = address + index;
      core.avmm_data_burstcount = burstcount;
      for (let beat = beats - 1; beat >= 0; beat--) {
        core.avmm_data_writedata = beats === 1 ? words[index] : (words[index] >>> beat) & 1;
        while (core.avmm_data_waitrequest) yield this.#cyclesUntil(deadline);
        yield 1;
      }
      core.avmm_data_write = 0;
      // The other kinds let go long before the word is programmed, and must be polled. The serial one would discard the next.
      const mustWait = core.kind === 'fast' || (core.kind === 'serial' && index + 1 < words.length);
      if (mustWait) while (!this.#isIdle()) yield this.#cyclesUntil(deadline);
    }
  }

  /** Fills `words` from an address on, by the longest bursts that the core has. */
  *readInto(address: number, words: Uint32Array): BusTransaction {
    const { burstCount, burstMode } = this.core.parameters;
    const wraps = burstMode === 'wrapping';
    for (let done = 0; done < words.length; this.wordsMoved = done) {
      const start = address + done;
      // A wrapping burst has a fixed length, and stays in its group of words.
      const count = Math.min(burstCount - (wraps ? start % burstCount : 0), words.length - done);
      const burst = yield* this.read([{ address: start, words: wraps ? burstCount : count }]);
      words.set(burst.slice(0, count), done);
      done += count;
    }
  }

  *readRegister(address: number): BusTransaction<number> {
    const { core } = this;
    core.avmm_csr_addr = address;
    core.avmm_csr_read = 1;
    yield 1;
    core.avmm_csr_read = 0;
    const value = core.avmm_csr_readdata;
    yield 1;
    return value;
  }

  *writeControl(value: number): BusTransaction {
    const { core } = this;
    core.avmm_csr_addr = CONTROL_ADDRESS;
    core.avmm_csr_writedata = value;
    core.avmm_csr_write = 1;
    yield 1;
    core.avmm_csr_write = 0;
    yield* this.wait(CYCLES_UNTIL_BUSY);
  }

  /** Returns the status register. */
  *poll(): BusTransaction<number> {
    const { core } = this;
    core.avmm_csr_addr = STATUS_ADDRESS;
    core.avmm_csr_read = 1;
    yield 1;
    yield* this.#untilIdle();
    return yield* this.readRegister(STATUS_ADDRESS);
  }

  *wait(cycles: number): BusTransaction {
    for (const end = this.core.cycle + cycles; this.core.cycle < end;) yield end - this.core.cycle;
  }

  /** Lets whatever is under way come to its end, without touching the bus. */
  *settle(): BusTransaction {
    yield* this.#untilIdle();
    yield 1;
  }

  *reset(): BusTransaction {
    this.core.reset_n = 0;
    yield 1;
    this.core.reset_n = 1;
    yield* this.wait(3);
  }

  /** For a transaction that is abandoned midway. */
  release(): void {
    Object.assign(this.core, {
      reset_n: 1,
      avmm_data_read: 0,
      avmm_data_write: 0,
      avmm_csr_read: 0,
      avmm_csr_write: 0,
    });
  }

  #isIdle(): boolean {
    return fieldOf(this.core.status, STATUS.busy) === BUSY.idle;
  }

  *#accepted(eachCycle: () => void): BusTransaction {
    for (const deadline = this.#deadline(); this.core.avmm_data_waitrequest;) {
      eachCycle();
      yield this.#cyclesUntil(deadline);
    }
    eachCycle();
    yield 1;
  }

  *#untilIdle(): BusTransaction {
    for (const deadline = this.#deadline(); !this.#isIdle();) yield this.#cyclesUntil(deadline);
  }

  #deadline(): number {
    return this.core.cycle + this.#patience;
  }

  #cyclesUntil(deadline: number): number {
    const left = deadline - this.core.cycle;
    if (left > 0) return left;
    throw new UfmError('bus-failed', `the core gave no answer for ${PATIENCE_SECONDS} s. Reset it.`);
  }
}
