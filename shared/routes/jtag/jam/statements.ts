import { grouped } from '../../../base/figures';
import { isLoopDone } from './arithmetic';
import { Expressions, type Value } from './expressions';
import { fault } from './limits';
import { PortStatements } from './port-statements';
import { falling } from './range-rules';
import type { Effect, StaplRun } from './run';
import type { Scanner } from './scanner';
import type { Symbols } from './symbols';

/** Compiles what may stand in a procedure or a data block. */
export class Statements {
  readonly #expressions: Expressions;
  readonly #port: PortStatements;

  constructor(
    private readonly scanner: Scanner,
    private readonly symbols: Symbols,
  ) {
    this.#expressions = new Expressions(scanner, symbols);
    this.#port = new PortStatements(scanner, this.#expressions);
  }

  /** Reads from after the first word, which stood at `offset`, up to the semicolon. */
  read(word: string, offset: number): Effect {
    const { scanner, symbols } = this;
    if (scanner.token === '=' || scanner.token === '[') return this.#assignment(word, offset);
    switch (word) {
      case 'INTEGER':
      case 'BOOLEAN':
        return this.declaration(word === 'BOOLEAN', false);
      case 'IF':
        return this.#condition();
      case 'FOR':
        return this.#loop();
      case 'NEXT':
        return this.#loopEnd();
      case 'GOTO': {
        const label = symbols.refer('label');
        return (run) => (run.next = label.entry);
      }
      case 'CALL': {
        const procedure = symbols.refer('procedure');
        return (run) => {
          run.push({ kind: 'call', back: run.next });
          run.next = procedure.entry;
        };
      }
      case 'EXIT': {
        const code = this.#expressions.value();
        return (run) => run.machine.exit(code(run));
      }
      case 'PUSH': {
        const value = this.#expressions.value();
        return (run) => run.push({ kind: 'value', value: value(run) });
      }
      case 'POP':
        return this.#pop();
      case 'PRINT':
        return this.#print();
      case 'EXPORT':
        return this.#export();
      case 'VECTOR':
      case 'VMAP':
        throw scanner.error(
          `${word} drives pins other than the JTAG port's, which are not emulated.`,
          offset,
        );
    }
    const effect = this.#port.read(word);
    if (effect) return effect;
    throw scanner.token === ''
      ? scanner.unexpected('";"')
      : scanner.error(`${word} is no STAPL statement.`, offset);
  }

  declaration(isBoolean: boolean, isShared: boolean): Effect {
    const { scanner } = this;
    const { offset } = scanner;
    const name = scanner.name();
    const size = scanner.accept('[') ? this.#expressions.value() : null;
    if (size) scanner.expect(']');
    const { slot } = this.symbols.declare(name, offset, { isBoolean, isArray: size !== null }, isShared);
    const hasValue = scanner.accept('=');
    if (!size) {
      const value = hasValue ? this.#expressions.value() : () => 0;
      return (run) => (run.scalars[slot] = isBoolean ? Number(value(run) !== 0) : value(run));
    }
    const fill = hasValue ? this.#initialiser(slot, isBoolean) : null;
    return (run) => {
      run.machine.allocate(run.arrays[slot], size(run));
      fill?.(run);
    };
  }

  #initialiser(slot: number, isBoolean: boolean): Effect {
    const { scanner } = this;
    if (isBoolean && (scanner.isAtLiteral || scanner.token === 'BOOL')) {
      const data = this.#expressions.range();
      return (run) => run.machine.fill(run.arrays[slot].slice(run.arrays[slot].size - 1, 0), data(run));
    }
    const values: Value[] = [];
    do values.push(this.#expressions.value());
    while (scanner.accept(','));
    // The highest index is listed first.
    values.reverse();
    return (run) => {
      const array = run.arrays[slot];
      if (values.length > array.size)
        throw fault(
          `${array.name} has the size ${grouped(array.size)}, but ${grouped(values.length)} values.`,
        );
      values.forEach((value, index) => array.set(index, value(run)));
    };
  }

  #assignment(name: string, offset: number): Effect {
    const place = this.#expressions.place(name, offset);
    this.scanner.expect('=');
    if ('range' in place) {
      const data = this.#expressions.range();
      return (run) =>
        run.machine.copy(falling(place.range(run), 'the target'), falling(data(run), 'the source'));
    }
    const { store } = place;
    const value = this.#expressions.value();
    return (run) => store(run, value(run));
  }

  #condition(): Effect {
    const { scanner } = this;
    const test = this.#expressions.value();
    scanner.expect('THEN');
    const { offset } = scanner;
    const effect = this.#expressions.nested(() => this.read(scanner.name(), offset));
    return (run) => test(run) !== 0 && effect(run);
  }

  #counter(): { name: string; slot: number } {
    const { offset } = this.scanner;
    return this.symbols.use(this.scanner.name(), offset, 'scalar');
  }

  /** Real files jump between the NEXTs of a loop, so FOR and NEXT meet only on the stack. */
  #loop(): Effect {
    const { scanner } = this;
    const { slot } = this.#counter();
    scanner.expect('=');
    const first = this.#expressions.value();
    scanner.expect('TO');
    const limit = this.#expressions.value();
    const stride = scanner.accept('STEP') ? this.#expressions.value() : () => 1;
    return (run) => {
      const [start, step] = [first(run), stride(run)];
      if (step === 0) throw fault('a loop cannot have the STEP 0.');
      run.push({ kind: 'loop', back: run.next, slot, limit: limit(run), step });
      run.scalars[slot] = start;
    };
  }

  #loopEnd(): Effect {
    const { name, slot } = this.#counter();
    return (run) => {
      const { stack, scalars } = run;
      const loop = stack[stack.length - 1];
      if (loop?.kind !== 'loop' || loop.slot !== slot)
        throw fault(`NEXT ${name} has no FOR ${name} to go back to.`);
      if (isLoopDone(scalars[slot], loop.limit, loop.step)) return void stack.pop();
      scalars[slot] += loop.step;
      run.next = loop.back;
    };
  }

  #pop(): Effect {
    const store = this.#expressions.store();
    return (run) => {
      const frame = run.stack.pop();
      if (frame?.kind !== 'value') throw fault('POP finds no pushed value on top of the stack.');
      store(run, frame.value);
    };
  }

  #print(): Effect {
    const items: ((run: StaplRun) => string)[] = [];
    if (this.scanner.token !== ';') {
      do items.push(this.#printItem());
      while (this.scanner.accept(','));
    }
    return (run) => {
      for (const item of items) run.machine.append(item(run));
      run.machine.printLine();
    };
  }

  #printItem(): (run: StaplRun) => string {
    const { scanner } = this;
    if (scanner.isAtString) {
      const text = scanner.string();
      return () => text;
    }
    if (scanner.accept('CHR')) {
      scanner.expect('$');
      const code = this.#expressions.bracketed();
      return (run) => String.fromCharCode(code(run) & 0xff);
    }
    const value = this.#expressions.value();
    return (run) => String(value(run));
  }

  #export(): Effect {
    const key = this.scanner.string();
    this.scanner.expect(',');
    const value = this.#expressions.valueOrRange();
    return (run) => run.machine.export(key, value(run));
  }
}
