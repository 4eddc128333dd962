import { formatBytes, grouped, sum } from '../../../base/figures';
import { MAX_SCAN_BITS, hexOfBits, lowMask, wordsFor, type Bits } from '../bits';
import type { JtagChain, RegisterKind } from '../chain';
import { INSTRUCTION } from '../instructions';
import { describeDifference, explainMismatch } from '../mismatch';
import type { PlayConsole } from '../player-file';
import { STATE, STATE_NAMES, isStable, nextState, type TapState } from '../states';
import { copyBitByBit, overlap, readSlice, writeSlice, type JamArray, type Slice } from './arrays';
import { MAX_ARRAY_BYTES, MAX_STEPS_BETWEEN_SCANS, MAX_TEXT_LENGTH, fault, maxSteps } from './limits';

export type PaddingSide = 'pre' | 'post';

interface Padding {
  count: number;
  bits: Bits;
}

const STEPS_PER_SLICE = 20_000;
/** In steps, what takes about as long as they would. */
const COST = { move: 10, text: 100, allocation: 20, explanation: 500, boot: 200 };
const NO_PADDING: Padding = { count: 0, bits: new Uint32Array(0) };

/** All that a running .jam or .jbc can do besides arithmetic and jumps, with the account of what it has used. */
export class Machine {
  /** The place in the code, in the interpreter's own terms. */
  at = 0;
  steps = 0;
  breakAt = 0;
  exitCode: number | null = null;
  /** The last comparison of scanned bits that failed. */
  mismatch: { at: number; text: string } | null = null;
  lastLine = '';
  #line = '';
  #arrayBytes = 0;
  #stepsAtScan = 0;
  readonly #maxSteps: number;
  readonly #buffers: Bits[] = [0, 1, 2, 3].map(() => new Uint32Array(1));
  readonly #stops: Record<RegisterKind, TapState> = { ir: STATE.IDLE, dr: STATE.IDLE };
  readonly #padding: Record<RegisterKind, Record<PaddingSide, Padding>> = {
    ir: { pre: NO_PADDING, post: NO_PADDING },
    dr: { pre: NO_PADDING, post: NO_PADDING },
  };

  constructor(
    readonly chain: JtagChain,
    private readonly console: PlayConsole,
  ) {
    this.#maxSteps = maxSteps(sum(chain.taps.map(({ device }) => device.flash.words.length)));
    chain.reset();
    chain.moveTo(STATE.IDLE);
  }

  beginSlice(): void {
    if (this.steps > this.#maxSteps)
      throw fault(
        `still running at the limit of ${grouped(this.#maxSteps)} steps for this chain. Look for a loop that never ends.`,
      );
    if (this.steps - this.#stepsAtScan > MAX_STEPS_BETWEEN_SCANS)
      throw fault(
        `no scan within the limit of ${grouped(MAX_STEPS_BETWEEN_SCANS)} steps. Look for a loop that never ends.`,
      );
    this.breakAt = this.steps + STEPS_PER_SLICE;
  }

  exit(code: number): void {
    this.exitCode = code;
    this.breakAt = 0;
  }

  /** Gives an array a size, and zeros throughout. */
  allocate(array: JamArray, size: number): void {
    if (size < 0) throw fault(`${array.name} cannot have the size ${size}.`);
    const words = array.isBoolean ? wordsFor(size) : size;
    this.#arrayBytes += 4 * (words - array.words.length);
    if (this.#arrayBytes > MAX_ARRAY_BYTES)
      throw fault(
        `${array.name}, of size ${grouped(size)}, takes the file past the limit of ${formatBytes(MAX_ARRAY_BYTES)} for all arrays.`,
      );
    array.words = words === array.words.length ? array.words.fill(0) : new Uint32Array(words);
    array.size = size;
    this.steps += COST.allocation + (words >>> 2);
  }

  /** The shorter length is copied, and the rest of a longer target stays as it is. */
  copy(to: Slice, from: Slice): void {
    const count = Math.min(to.count, from.count);
    // Only here does the order in which the vendor's players copy show in the result.
    if (overlap(to, from) && (to.start > from.start || to.reversed !== from.reversed)) {
      this.steps += this.#checkedLength(count);
      copyBitByBit(to, from, count);
    } else this.#write(to, count, this.#read(from, count, 0));
  }

  /** Writes the whole target, with zeros beyond the end of the literal. */
  fill(to: Slice, literal: Slice): void {
    this.#write(to, to.count, this.#read(literal, to.count, 0));
  }

  /** Whether two slices agree under a mask. `isScanned` says that `found` came from the last scan. */
  compare(count: number, found: Slice, expected: Slice, mask: Slice, isScanned: boolean): boolean {
    const [seen, wanted, under] = [
      this.#read(found, count, 1),
      this.#read(expected, count, 2),
      this.#read(mask, count, 3),
    ];
    for (let index = 0; 32 * index < count; index++) {
      const width = Math.min(32, count - 32 * index);
      if (((seen[index] ^ wanted[index]) & under[index] & lowMask(width)) === 0) continue;
      if (!isScanned) return false;
      const shown = describeDifference(count, index, [wanted[index], seen[index], under[index]]);
      const text = `${shown.values}${shown.place}, under the mask ${shown.mask}. ${explainMismatch(this.chain)}`;
      this.mismatch = { at: this.at, text };
      this.steps += COST.explanation;
      return false;
    }
    return true;
  }

  /** Returns what came out, which holds until the next scan or copy. */
  scan(register: RegisterKind, count: number, data: Slice, capture?: Slice): Bits {
    const { chain } = this;
    const { pre, post } = this.#padding[register];
    const bits = this.#read(data, this.#checkedLength(count), 0);
    // Each scan is a whole one, so one that waits in a pause state is finished first.
    if (chain.state === STATE.IRPAUSE) chain.moveTo(STATE.IRUPDATE);
    if (chain.state === STATE.DRPAUSE) chain.moveTo(STATE.DRUPDATE);
    chain.beginScan(register);
    this.#chargeDevices(pre.count + count + post.count);
    this.#shiftPadding(pre);
    chain.shift(bits, count);
    this.#shiftPadding(post);
    chain.endScan(this.#stops[register]);
    if (capture) this.#write(capture, count, bits);
    this.#stepsAtScan = this.steps;
    return bits;
  }

  /** Bits for other devices, before or after every later scan: ones, unless `data` is given. */
  pad(register: RegisterKind, side: PaddingSide, count: number, data?: Slice): void {
    const words = wordsFor(this.#checkedLength(count));
    const bits = data ? this.#read(data, count, 0).slice(0, words) : new Uint32Array(words).fill(-1);
    this.#padding[register][side] = { count, bits };
    this.steps += COST.allocation + words;
  }

  stopIn(register: RegisterKind, state: TapState): void {
    this.#stops[register] = this.#checkedStable(state);
  }

  goTo(state: TapState): void {
    const { chain } = this;
    const tms = [0, 1].find((level) => nextState(chain.state, level) === state);
    if (state === STATE.RESET) chain.reset();
    else if (tms === undefined) chain.moveTo(state);
    else chain.clock(tms);
    this.#chargeDevices(0);
  }

  /** The clocks come first and then the time, as in the vendor's players. */
  wait(state: TapState, cycles: number, microseconds: number, endState: TapState): void {
    const { chain } = this;
    if (cycles < 0 || microseconds < 0) throw fault('a wait cannot be negative.');
    if (chain.state !== this.#checkedStable(state)) this.goTo(state);
    chain.idle(cycles);
    chain.wait(microseconds / 1e6);
    if (chain.state !== this.#checkedStable(endState)) this.goTo(endState);
    this.steps += COST.move;
    // A paced run must get its break before the device's clock has gone far.
    this.breakAt -= cycles + microseconds;
  }

  append(text: string): void {
    if (this.#line.length < MAX_TEXT_LENGTH) this.#line = (this.#line + text).slice(0, MAX_TEXT_LENGTH);
    this.steps += COST.move;
  }

  printLine(): void {
    this.console.print((this.lastLine = this.#line));
    this.#line = '';
    this.steps += COST.text;
  }

  /** A range is handed over in hexadecimal. */
  export(key: string, value: number | Slice): void {
    this.steps += COST.text;
    if (typeof value === 'number') return this.console.export(key, value);
    const count = Math.min(value.count, 4 * MAX_TEXT_LENGTH);
    this.steps += count;
    this.console.export(
      key,
      `${count < value.count ? '…' : ''}${hexOfBits(this.#read(value, count, 0), count)}`,
    );
  }

  #buffer(index: number, count: number): Bits {
    if (this.#buffers[index].length < wordsFor(count))
      this.#buffers[index] = new Uint32Array(wordsFor(count));
    return this.#buffers[index];
  }

  #read(slice: Slice, count: number, buffer: number): Bits {
    this.steps += 1 + (slice.reversed ? count : count >>> 5);
    return readSlice(slice, count, this.#buffer(buffer, this.#checkedLength(count)));
  }

  #write(slice: Slice, count: number, bits: Bits): void {
    this.steps += 1 + (slice.reversed ? count : count >>> 5);
    writeSlice(slice, count, bits);
  }

  #shiftPadding({ count, bits }: Padding): void {
    if (count === 0) return;
    const buffer = this.#buffer(1, count);
    buffer.set(bits);
    this.chain.shift(buffer, count);
  }

  /** A short scan can set off much work in a device, and a short register takes a long scan in small pieces. */
  #chargeDevices(bits: number): void {
    for (const { instruction, register, device } of this.chain.taps) {
      this.steps += COST.move + Math.floor(bits / Math.min(32, register.length));
      if (instruction === INSTRUCTION.USER0) this.steps += register.length >>> 3;
      else if (instruction === INSTRUCTION.PULSE_NCONFIG || instruction === INSTRUCTION.ISC_DISABLE)
        this.steps += COST.boot;
      else if (instruction === INSTRUCTION.ISC_ERASE || instruction === INSTRUCTION.DSM_CLEAR)
        this.steps += 4 * device.flash.words.length;
    }
  }

  #checkedLength(count: number): number {
    if (count >= 0 && count <= MAX_SCAN_BITS) return count;
    throw fault(`a scan or a range may have 0 to ${grouped(MAX_SCAN_BITS)} bits, not ${grouped(count)}.`);
  }

  #checkedStable(state: TapState): TapState {
    if (isStable(state)) return state;
    throw fault(`the controller cannot stay in ${STATE_NAMES[state]}. Use RESET, IDLE, DRPAUSE or IRPAUSE.`);
  }
}
