import type { RegisterKind } from '../chain';
import { STATE, STATE_NAMES, isStable, type TapState } from '../states';
import { literalSlice } from './arrays';
import type { Expressions, Value } from './expressions';
import { fault, faultWhenRun } from './limits';
import type { PaddingSide } from './machine';
import { atLeast, exactly, scanData } from './range-rules';
import type { Effect } from './run';
import type { Scanner } from './scanner';

const ZERO: Value = () => 0;

/** Compiles the statements that work the JTAG port. */
export class PortStatements {
  constructor(
    private readonly scanner: Scanner,
    private readonly expressions: Expressions,
  ) {}

  /** Reads what follows the keyword. Null for any other keyword. */
  read(keyword: string): Effect | null {
    const register = keyword.includes('IR') ? 'ir' : 'dr';
    switch (keyword) {
      case 'IRSCAN':
      case 'DRSCAN':
        return this.#scan(register);
      case 'IRSTOP':
      case 'DRSTOP':
        return this.#stop(register);
      case 'PREIR':
      case 'PREDR':
        return this.#padding(register, 'pre');
      case 'POSTIR':
      case 'POSTDR':
        return this.#padding(register, 'post');
      case 'STATE':
        return this.#path();
      case 'WAIT':
        return this.#wait();
      case 'TRST':
        return this.#testReset();
      case 'FREQUENCY':
        return this.#frequency();
      default:
        return null;
    }
  }

  #scan(register: RegisterKind): Effect {
    const { scanner, expressions } = this;
    const length = expressions.value();
    scanner.expect(',');
    const data = expressions.range();
    let hasMore = scanner.accept(',');
    const capture = hasMore && scanner.accept('CAPTURE') ? expressions.arrayRange() : null;
    if (capture) hasMore = scanner.accept(',');
    if (!hasMore)
      return (run) => {
        const count = length(run);
        const bits = scanData(count, data(run));
        run.machine.scan(
          register,
          count,
          bits,
          capture ? exactly(count, capture(run), 'the CAPTURE range') : undefined,
        );
      };

    if (!scanner.accept('COMPARE')) throw scanner.unexpected('CAPTURE or COMPARE');
    const expected = expressions.range();
    scanner.expect(',');
    const mask = expressions.range();
    scanner.expect(',');
    const store = expressions.store();
    if (capture) return faultWhenRun('a scan may have CAPTURE or COMPARE, but not both.');
    return (run) => {
      const count = length(run);
      const bits = scanData(count, data(run));
      const wanted = exactly(count, expected(run), 'the COMPARE data');
      const under = exactly(count, mask(run), 'the mask');
      const found = literalSlice(run.machine.scan(register, count, bits), count);
      store(run, Number(run.machine.compare(count, found, wanted, under, true)));
    };
  }

  #stop(register: RegisterKind): Effect {
    const state = this.scanner.token === ';' ? STATE.IDLE : this.#stableState();
    return ({ machine }) => machine.stopIn(register, state);
  }

  #padding(register: RegisterKind, side: PaddingSide): Effect {
    const length = this.expressions.value();
    const data = this.scanner.accept(',') ? this.expressions.range() : null;
    return (run) => {
      const count = length(run);
      run.machine.pad(register, side, count, data ? atLeast(count, data(run), 'the padding') : undefined);
    };
  }

  #path(): Effect {
    const { scanner } = this;
    const path: TapState[] = [];
    do {
      if (this.#comingState < 0) throw scanner.unexpected('a state such as IDLE');
      path.push(this.#comingState);
      scanner.take();
    } while (scanner.accept(',') || this.#comingState >= 0);
    if (!isStable(path[path.length - 1]))
      throw scanner.error('a path must end in RESET, IDLE, DRPAUSE or IRPAUSE.');
    return ({ machine }) => path.forEach((state) => machine.goTo(state));
  }

  #wait(): Effect {
    const { scanner } = this;
    let state = STATE.IDLE;
    if (this.#comingState >= 0) {
      state = this.#stableState();
      scanner.expect(',');
    }
    const [cycles, microseconds] = this.#duration();
    const end = this.#comingState >= 0 ? this.#stableState() : STATE.IDLE;
    scanner.accept(',');
    // A simulated wait is exact, so it cannot overrun.
    if (scanner.accept('MAX')) this.#duration();
    return (run) => run.machine.wait(state, cycles(run), microseconds(run), end);
  }

  /** A MAX 10 has no TRST pin, but the statement leaves every controller reset, so TMS does that. */
  #testReset(): Effect {
    const [cycles, microseconds] = this.scanner.token === ';' ? [ZERO, ZERO] : this.#duration();
    return (run) => run.machine.wait(STATE.RESET, cycles(run), microseconds(run), STATE.RESET);
  }

  #frequency(): Effect {
    const value = this.scanner.token === ';' ? ZERO : this.expressions.value();
    return (run) => {
      const hertz = value(run);
      if (hertz < 0) throw fault('a frequency cannot be negative.');
      run.machine.chain.setFrequency(hertz || null);
    };
  }

  /** Cycles and microseconds, of which one may be left out. */
  #duration(): [Value, Value] {
    const { scanner } = this;
    const duration: [Value, Value] = [ZERO, ZERO];
    do {
      const value = this.expressions.value();
      const unit = ['CYCLES', 'USEC'].indexOf(scanner.token);
      if (unit < 0) throw scanner.unexpected('CYCLES or USEC');
      scanner.take();
      duration[unit] = value;
    } while (scanner.accept(',') && this.#comingState < 0 && scanner.token !== 'MAX');
    return duration;
  }

  get #comingState(): TapState {
    return STATE_NAMES.findIndex((name) => name === this.scanner.token);
  }

  #stableState(): TapState {
    const state = this.#comingState;
    if (!isStable(state)) throw this.scanner.unexpected('RESET, IDLE, DRPAUSE or IRPAUSE');
    this.scanner.take();
    return state;
  }
}
