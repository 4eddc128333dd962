import { UfmError } from '../../../base/errors';
import { hexDigits } from '../../../base/figures';
import { printable } from '../../../base/names';
import type { PlayEnd, Player } from '../player-file';
import { errorCodeOfExit, meaningOfExit } from './exit-codes';
import type { Machine } from './machine';

export interface Interpreter {
  /** Runs until the machine's steps reach its `breakAt`, or it has an exit code. */
  advance(): void;
  /** `line 12` or `offset 0x1F00`, for a value of the machine's `at`. */
  placeOf(at: number): string;
}

/** Runs either kind of Jam file in slices, and words its end. */
export class JamPlayer implements Player {
  #end: PlayEnd | null = null;

  constructor(
    private readonly fileName: string,
    private readonly notes: Map<string, string>,
    private readonly machine: Machine,
    private readonly interpreter: Interpreter,
  ) {}

  run(isDue: () => boolean): PlayEnd | null {
    while (!this.#end) {
      this.#end = this.#runSlice();
      if (this.#end) this.machine.chain.reset();
      else if (isDue()) return null;
    }
    return this.#end;
  }

  #runSlice(): PlayEnd | null {
    const { machine } = this;
    try {
      machine.beginSlice();
      this.interpreter.advance();
    } catch (error) {
      if (!(error instanceof UfmError)) throw error;
      return { exitCode: null, problem: { code: error.code, message: this.#located(error.message) } };
    }
    const { exitCode } = machine;
    if (exitCode === null) return null;
    if (exitCode === 0) return { exitCode };
    const message = this.#located(
      `exit code ${exitCode} (${meaningOfExit(exitCode)}). ${this.#cause(exitCode)}`,
    );
    return { exitCode, problem: { code: errorCodeOfExit(exitCode), message } };
  }

  #located(text: string): string {
    return printable(`${this.fileName}, ${this.interpreter.placeOf(this.machine.at)}: ${text}`.trimEnd());
  }

  #cause(exitCode: number): string {
    const { chain, mismatch, lastLine } = this.machine;
    const blockFailure = chain.taps.find((tap) => tap.blockFailure)?.blockFailure;
    if (blockFailure) return blockFailure;
    if (errorCodeOfExit(exitCode) === 'wrong-device' && this.notes.has('DEVICE')) return this.#wrongDevice();
    if (mismatch)
      return `The last comparison to fail was at ${this.interpreter.placeOf(mismatch.at)}: ${mismatch.text}`;
    return lastLine && `Its last words were "${lastLine}".`;
  }

  /** Files work this out from captured bits, so no comparison shows it. */
  #wrongDevice(): string {
    const idcode = this.notes.get('IDCODE');
    const found = this.machine.chain.taps.map(
      ({ device: { part } }) => `${part.name} (IDCODE ${hexDigits(part.idcode)})`,
    );
    return `Expected ${this.notes.get('DEVICE')}${idcode ? ` (IDCODE ${idcode})` : ''}, found ${found.length > 1 ? `a chain of ${found.length}: ` : ''}${found.join(', ')}.`;
  }
}
