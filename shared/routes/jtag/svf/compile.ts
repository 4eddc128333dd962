import { utf8Of } from '../../../base/bytes';
import { UfmError } from '../../../base/errors';
import { grouped } from '../../../base/figures';
import { SourceText } from '../../../formats/source-text';
import { MAX_SCAN_BITS } from '../bits';
import { STATE, STATE_NAMES, isStable, nextState, type TapState } from '../states';
import { SvfScanner } from './scanner';

/** Ninety times what programming and verifying a 10M50 shifts. */
const MAX_TOTAL_BITS = 2 ** 31;

/** The six kinds of scan come first, so that one indexes the patterns that a player keeps. */
export const OP = {
  SDR: 0,
  HDR: 1,
  TDR: 2,
  SIR: 3,
  HIR: 4,
  TIR: 5,
  ENDDR: 6,
  ENDIR: 7,
  RUNTEST: 8,
  STATE: 9,
  STEP: 10,
  FREQUENCY: 11,
} as const;
const SCAN_NAMES = ['SDR', 'HDR', 'TDR', 'SIR', 'HIR', 'TIR'];

/** In place of a value: no TDO to compare, or a MASK of all ones. */
export const ABSENT = -1;

/**
 * A checked SVF as plain numbers. A command is its `OP`, its offset in the text and its operands:
 *
 * - a scan: bits, then the places in `values` of TDI, TDO and MASK
 * - RUNTEST: run state and end state in a nibble each, then the place in `figures` of clocks, system clocks and seconds
 * - FREQUENCY: a place in `figures`, which holds 0 for the cable's own
 * - the others: a state
 */
export interface SvfProgram {
  code: Int32Array;
  /** Has the values, and knows the line of an offset. */
  scanner: SvfScanner;
  figures: number[];
  /** The longest instruction scan, with its header and trailer. */
  instructionBits: number;
}

interface Pattern {
  bits: number;
  tdi: number;
  mask: number;
}

class SvfCompiler {
  readonly program: SvfProgram;
  #codeEnd = 0;
  readonly #in: SvfScanner;
  readonly #patterns: Pattern[] = SCAN_NAMES.map(() => ({ bits: 0, tdi: 0, mask: ABSENT }));
  #start = 0;
  #totalBits = 0;
  #endStates = [STATE.IDLE, STATE.IDLE];
  #runState = STATE.IDLE;
  #runEndState = STATE.IDLE;
  /** Where the commands so far leave the controller. */
  #state = STATE.RESET;

  constructor(name: string, bytes: Uint8Array) {
    const scanner = (this.#in = new SvfScanner(name, bytes));
    // No command has fewer characters than numbers.
    this.program = { code: new Int32Array(bytes.length + 6), scanner, figures: [], instructionBits: 0 };
    while (!scanner.isAtEnd) {
      this.#start = scanner.offset;
      if (!scanner.isAtSemicolon) this.#command();
      scanner.endCommand();
    }
    this.program.code = this.program.code.subarray(0, this.#codeEnd);
  }

  #command(): void {
    const input = this.#in;
    if (input.take('SDR')) return this.#scan(OP.SDR);
    if (input.take('RUNTEST')) return this.#runTest();
    for (let op = 1; op < SCAN_NAMES.length; op++) if (input.take(SCAN_NAMES[op])) return this.#scan(op);
    if (input.take('ENDDR')) return this.#emit(OP.ENDDR, (this.#endStates[0] = this.#stableState()));
    if (input.take('ENDIR')) return this.#emit(OP.ENDIR, (this.#endStates[1] = this.#stableState()));
    if (input.take('STATE')) return this.#path();
    if (input.take('FREQUENCY')) return this.#frequency();
    if (input.take('TRST')) {
      // A MAX 10 has no such pin.
      if (['ON', 'OFF', 'Z', 'ABSENT'].some((mode) => input.take(mode))) return;
      throw input.unexpected('ON, OFF, Z or ABSENT');
    }
    if (input.take('PIO') || input.take('PIOMAP'))
      throw this.#error('PIO drives pins beside the JTAG port, which are not emulated. Take it out.');
    throw input.unexpected('an SVF command');
  }

  #scan(op: number): void {
    const input = this.#in;
    const bits = input.number('a length in bits');
    if (!Number.isInteger(bits) || bits > MAX_SCAN_BITS)
      throw this.#error(`a scan has a whole number of bits, up to ${grouped(MAX_SCAN_BITS)}.`);
    const pattern = this.#patterns[op];
    if (bits !== pattern.bits) Object.assign(pattern, { bits, tdi: bits === 0 ? 0 : ABSENT, mask: ABSENT });
    let tdo = ABSENT;
    while (!input.isAtSemicolon) {
      if (input.take('TDI')) pattern.tdi = input.hex(bits);
      else if (input.take('TDO')) tdo = input.hex(bits);
      else if (input.take('MASK')) pattern.mask = input.hex(bits);
      // SMASK only says which bits of TDI do not matter.
      else if (input.take('SMASK')) input.hex(bits);
      else break;
    }
    if (pattern.tdi === ABSENT) throw input.unexpected('TDI, which a scan needs when its length changes');
    this.#emit(op, bits);
    this.#add(pattern.tdi);
    this.#add(tdo);
    this.#add(pattern.mask);
    if (op === OP.SDR || op === OP.SIR)
      this.#count(op, bits + this.#patterns[op + 1].bits + this.#patterns[op + 2].bits);
  }

  #count(op: number, bits: number): void {
    this.#state = this.#endStates[op === OP.SDR ? 0 : 1];
    if (op === OP.SIR) this.program.instructionBits = Math.max(this.program.instructionBits, bits);
    if ((this.#totalBits += bits) > MAX_TOTAL_BITS)
      throw this.#error(`a file shifts at most ${grouped(MAX_TOTAL_BITS)} bits.`);
  }

  #runTest(): void {
    const input = this.#in;
    if (!input.isAtNumber) this.#runState = this.#runEndState = this.#stableState();
    let clocks = 0;
    let systemClocks = 0;
    let seconds = 0;
    const first = input.number('a count of clocks, or a time');
    if (input.take('TCK')) clocks = Math.ceil(first);
    else if (input.take('SCK')) systemClocks = first;
    else if (input.take('SEC')) seconds = first;
    else throw input.unexpected('TCK, SCK or SEC');
    if (input.isAtNumber) seconds = this.#quantity('SEC');
    if (input.take('MAXIMUM')) this.#quantity('SEC');
    if (input.take('ENDSTATE')) this.#runEndState = this.#stableState();

    const { figures } = this.program;
    const last = figures.length - 3;
    if (
      last < 0 ||
      figures[last] !== clocks ||
      figures[last + 1] !== systemClocks ||
      figures[last + 2] !== seconds
    )
      figures.push(clocks, systemClocks, seconds);
    this.#emit(OP.RUNTEST, (this.#runState << 4) | this.#runEndState);
    this.#add(figures.length - 3);
    this.#state = this.#runEndState;
  }

  #frequency(): void {
    const isGiven = this.#in.isAtNumber;
    const hertz = isGiven ? this.#quantity('HZ') : 0;
    if (isGiven && hertz < 1) throw this.#error('the frequency must be at least 1 Hz.');
    this.#emit(OP.FREQUENCY, this.program.figures.push(hertz) - 1);
  }

  #path(): void {
    const path: TapState[] = [];
    for (let state = this.#takeState(); state >= 0; state = this.#takeState()) path.push(state);
    if (path.length === 0) throw this.#in.unexpected('a state');
    if (!isStable(path[path.length - 1]))
      throw this.#error('STATE must end in RESET, IDLE, DRPAUSE or IRPAUSE.');
    if (path.length === 1) return this.#emit(OP.STATE, (this.#state = path[0]));
    for (const state of path) {
      if (nextState(this.#state, 0) !== state && nextState(this.#state, 1) !== state)
        throw this.#error(`no clock leads from ${STATE_NAMES[this.#state]} to ${STATE_NAMES[state]}.`);
      this.#emit(OP.STEP, (this.#state = state));
    }
  }

  #takeState(): TapState {
    return STATE_NAMES.findIndex((name) => this.#in.take(name));
  }

  #stableState(): TapState {
    const { offset } = this.#in;
    const state = this.#takeState();
    if (isStable(state)) return state;
    this.#in.offset = offset;
    throw this.#in.unexpected('RESET, IDLE, DRPAUSE or IRPAUSE');
  }

  #quantity(unit: string): number {
    const value = this.#in.number('a number');
    if (this.#in.take(unit)) return value;
    throw this.#in.unexpected(unit);
  }

  #emit(op: number, operand: number): void {
    this.#add(op);
    this.#add(this.#start);
    this.#add(operand);
  }

  #add(number: number): void {
    this.program.code[this.#codeEnd++] = number;
  }

  #error(message: string): Error {
    return this.#in.errorAt(this.#start, message);
  }
}

export function compileSvf(name: string, bytes: Uint8Array): SvfProgram {
  try {
    const { program } = new SvfCompiler(name, bytes);
    if (program.code.length > 0) return program;
  } catch (error) {
    if (!(error instanceof UfmError)) throw error;
  }
  // Decoding would add a third to the time, so only a file that is not plain ASCII pays for it.
  return new SvfCompiler(name, utf8Of(new SourceText(name, bytes).text)).program;
}
