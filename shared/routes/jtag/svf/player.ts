import { lowMask, wordsFor, type Bits } from '../bits';
import type { JtagChain } from '../chain';
import { IR_BITS } from '../instructions';
import { describeDifference, explainMismatch, explainWrongChain } from '../mismatch';
import type { PlayEnd, Player } from '../player-file';
import { STATE, nextState, type TapState } from '../states';
import { ABSENT, OP, type SvfProgram } from './compile';

/** About a millisecond of work: a command counts as one word. */
const WORDS_PER_LOOK = 256;
const NO_PATTERN = -1;

export class SvfPlayer implements Player {
  #next = 0;
  #work = 0;
  #buffer: Bits = new Uint32Array(1);
  /** By `OP`: the place in the code of the header or trailer in force, and the end state of a scan. */
  readonly #padding = Array<number>(6).fill(NO_PATTERN);
  readonly #endStates = Array<TapState>(6).fill(STATE.IDLE);
  #mismatch: string | null = null;
  /** The length of the last instruction, with its header and trailer. */
  #instructionBits: number;

  constructor(
    private readonly program: SvfProgram,
    private readonly chain: JtagChain,
  ) {
    chain.reset();
    this.#instructionBits = chain.taps.length * IR_BITS;
  }

  run(isDue: () => boolean): PlayEnd | null {
    const { code, scanner } = this.program;
    while (this.#next < code.length) {
      const at = this.#next;
      this.#next += this.#perform(at);
      if (this.#mismatch !== null) {
        const message = `${scanner.fileName}, line ${scanner.lineAt(code[at + 1])}: ${this.#mismatch}`;
        return { exitCode: 1, problem: { code: 'verify-failed', message } };
      }
      if (++this.#work < WORDS_PER_LOOK) continue;
      this.#work = 0;
      if (isDue()) return null;
    }
    return { exitCode: 0 };
  }

  /** Returns the command's length in the code. */
  #perform(at: number): number {
    const { chain } = this;
    const { code, figures } = this.program;
    const op = code[at];
    const operand = code[at + 2];
    if (op <= OP.TIR) {
      if (op === OP.SDR || op === OP.SIR) this.#scan(op, at);
      else this.#padding[op] = at;
      return 6;
    }
    if (op === OP.RUNTEST) {
      const place = code[at + 3];
      chain.moveTo(operand >> 4);
      chain.idle(figures[place]);
      chain.wait(
        Math.max(figures[place + 1] / chain.hertz, figures[place + 2] - figures[place] / chain.hertz),
      );
      chain.moveTo(operand & 15);
      return 4;
    }
    if (op === OP.STEP) chain.clock(nextState(chain.state, 0) === operand ? 0 : 1);
    else if (op === OP.STATE) this.#goTo(operand);
    else if (op === OP.FREQUENCY) chain.setFrequency(figures[operand] || null);
    else this.#endStates[op === OP.ENDDR ? OP.SDR : OP.SIR] = operand;
    return 3;
  }

  #goTo(state: TapState): void {
    const { chain } = this;
    if (state === STATE.RESET) return chain.reset();
    // The format's path from a pause state to itself goes round, through Update and Capture.
    if (state === chain.state && state !== STATE.IDLE)
      chain.moveTo(state === STATE.DRPAUSE ? STATE.DRUPDATE : STATE.IRUPDATE);
    chain.moveTo(state);
  }

  #scan(op: number, at: number): void {
    const { chain } = this;
    const header = this.#padding[op + 1];
    const trailer = this.#padding[op + 2];
    if (op === OP.SIR)
      this.#instructionBits = this.#bitsOf(header) + this.#bitsOf(at) + this.#bitsOf(trailer);
    chain.beginScan(op === OP.SIR ? 'ir' : 'dr');
    if (header !== NO_PATTERN) this.#shift(header, ' in the header');
    this.#shift(at, '');
    if (trailer !== NO_PATTERN) this.#shift(trailer, ' in the trailer');
    chain.endScan(this.#endStates[op]);
  }

  #shift(at: number, where: string): void {
    const { code } = this.program;
    const bits = code[at + 2];
    const words = wordsFor(bits);
    if (words > this.#buffer.length) this.#buffer = new Uint32Array(words);
    const buffer = this.#buffer;
    for (let index = 0; index < words; index++) buffer[index] = this.#wordOf(code[at + 3], index);
    this.chain.shift(buffer, bits);
    this.#work += words;
    if (code[at + 4] === ABSENT) return;

    for (let index = 0; index < words; index++) {
      const count = Math.min(32, bits - 32 * index);
      const expected = this.#wordOf(code[at + 4], index);
      const mask = (code[at + 5] === ABSENT ? -1 : this.#wordOf(code[at + 5], index)) & lowMask(count);
      if (((buffer[index] ^ expected) & mask) === 0) continue;
      const shown = describeDifference(bits, index, [expected, buffer[index], mask]);
      const cause = explainWrongChain(this.chain, this.#instructionBits) ?? explainMismatch(this.chain);
      this.#mismatch ??=
        `TDO${where} differs${shown.place}: ${shown.values}, under the mask ${shown.mask}. ${cause}`.trimEnd();
      return;
    }
  }

  #bitsOf(at: number): number {
    return at === NO_PATTERN ? 0 : this.program.code[at + 2];
  }

  #wordOf(place: number, index: number): number {
    const { values } = this.program.scanner;
    return index < values[place] ? values[place + 1 + index] : 0;
  }
}
