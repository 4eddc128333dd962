import { grouped } from '../../../base/figures';
import { divide, remainder } from './arithmetic';
import { integerOfSlice, sliceOfInteger, type Slice } from './arrays';
import { MAX_NESTING, MAX_OPERATORS, fault, faultWhenRun } from './limits';
import type { StaplRun } from './run';
import type { Scanner } from './scanner';
import type { Symbols } from './symbols';

export type Value = (run: StaplRun) => number;
type Range = (run: StaplRun) => Slice;
type Store = (run: StaplRun, value: number) => void;
type Combine = (a: Value, b: Value) => Value;

/** From the loosest to the tightest. Each operator has a closure of its own, which keeps the calls in it fast. */
const LEVELS: Record<string, Combine>[] = [
  // The vendor's player evaluates both sides, so the left one does not guard against a fault on the right.
  { '||': (a, b) => (run) => ((a(run) | b(run)) !== 0 ? 1 : 0) },
  { '&&': (a, b) => (run) => (a(run) !== 0 ? 1 : 0) & (b(run) !== 0 ? 1 : 0) },
  { '|': (a, b) => (run) => a(run) | b(run) },
  { '^': (a, b) => (run) => a(run) ^ b(run) },
  { '&': (a, b) => (run) => a(run) & b(run) },
  {
    '==': (a, b) => (run) => (a(run) === b(run) ? 1 : 0),
    '!=': (a, b) => (run) => (a(run) !== b(run) ? 1 : 0),
  },
  {
    '<': (a, b) => (run) => (a(run) < b(run) ? 1 : 0),
    '<=': (a, b) => (run) => (a(run) <= b(run) ? 1 : 0),
    '>': (a, b) => (run) => (a(run) > b(run) ? 1 : 0),
    '>=': (a, b) => (run) => (a(run) >= b(run) ? 1 : 0),
  },
  { '<<': (a, b) => (run) => a(run) << b(run), '>>': (a, b) => (run) => a(run) >> b(run) },
  { '+': (a, b) => (run) => (a(run) + b(run)) | 0, '-': (a, b) => (run) => (a(run) - b(run)) | 0 },
  {
    '*': (a, b) => (run) => Math.imul(a(run), b(run)),
    '/': (a, b) => (run) => divide(a(run), b(run)),
    '%': (a, b) => (run) => remainder(a(run), b(run)),
  },
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) =>
    Object.entries(operators).map(([sign, combine]) => [sign, { level, combine }] as const),
  ),
);

const UNARY: Partial<Record<string, (a: Value) => Value>> = {
  '!': (a) => (run) => (a(run) === 0 ? 1 : 0),
  '~': (a) => (run) => ~a(run),
  '-': (a) => (run) => -a(run) | 0,
  '+': (a) => a,
};

const FUNCTIONS: Partial<Record<string, (argument: number) => number>> = {
  ABS: Math.abs,
  LOG2: (argument) => Math.ceil(Math.log2(argument)),
  SQRT: Math.sqrt,
};

/** Compiles the expressions and the array ranges of STAPL into closures. */
export class Expressions {
  #depth = 0;
  #operators = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly symbols: Symbols,
  ) {}

  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING)
      throw this.scanner.pastLimit(`this is nested deeper than the limit of ${MAX_NESTING}.`);
    const result = read();
    if (--this.#depth === 0) this.#operators = 0;
    return result;
  }

  value(): Value {
    return this.nested(() => this.#binary(0));
  }

  /** Boolean data to read: a literal, `BOOL(e)`, or part of an array. */
  range(): Range {
    const { scanner } = this;
    if (scanner.isAtLiteral) {
      const literal = scanner.literal();
      return () => literal;
    }
    if (!scanner.accept('BOOL')) return this.arrayRange();
    const value = this.bracketed();
    return (run) => sliceOfInteger(value(run));
  }

  /** `a[left..right]`, or all of the array as `a[]`. */
  arrayRange(): Range {
    const { offset } = this.scanner;
    const name = this.scanner.name();
    return this.#rangeOf(name, offset, this.#indices());
  }

  /** A scalar or an element to store into. */
  store(): Store {
    const { offset } = this.scanner;
    const place = this.place(this.scanner.name(), offset);
    if ('store' in place) return place.store;
    throw this.scanner.error('expected a variable or one element, found a range.', offset);
  }

  /** What stands left of `=`, once its name has been read. */
  place(name: string, offset: number): { store: Store } | { range: Range } {
    const indices = this.#indices();
    if (indices?.length === 1) {
      const { slot } = this.symbols.use(name, offset, 'array');
      const [index] = indices;
      return { store: (run, value) => run.arrays[slot].set(index(run), value) };
    }
    if (indices || this.symbols.find(name).isArray) return { range: this.#rangeOf(name, offset, indices) };
    const variable = this.symbols.use(name, offset, 'scalar');
    const { slot } = variable;
    return { store: (run, value) => (run.scalars[slot] = variable.isBoolean && value !== 0 ? 1 : value) };
  }

  /** What EXPORT takes: a number, or Boolean data. */
  valueOrRange(): Value | Range {
    const { scanner } = this;
    const { offset, token } = scanner;
    if (scanner.isAtLiteral || token === 'BOOL') return this.range();
    if (!scanner.isAtName || !this.symbols.find(token).isArray) return this.value();
    scanner.take();
    const indices = this.#indices();
    if (indices?.length !== 1) return this.#rangeOf(token, offset, indices);
    return this.nested(() => this.#binary(0, this.#element(token, offset, indices[0])));
  }

  bracketed(): Value {
    this.scanner.expect('(');
    const value = this.value();
    this.scanner.expect(')');
    return value;
  }

  /** None, one or two; null without square brackets. */
  #indices(): Value[] | null {
    const { scanner } = this;
    if (!scanner.accept('[')) return null;
    const indices = scanner.token === ']' ? [] : [this.value()];
    if (scanner.accept('..')) indices.push(this.value());
    scanner.expect(']');
    return indices;
  }

  #rangeOf(name: string, offset: number, indices: Value[] | null): Range {
    const { slot } = this.symbols.use(name, offset, 'Boolean array');
    if (!indices) return faultWhenRun(`${name} needs a range. Write ${name}[] for all of it.`);
    if (indices.length === 1)
      return faultWhenRun(`expected a range, found one element of ${name}. Write ${name}[i..i].`);
    if (indices.length === 0) return ({ arrays }) => arrays[slot].slice(arrays[slot].size - 1, 0);
    const [left, right] = indices;
    return (run) => run.arrays[slot].slice(left(run), right(run));
  }

  #element(name: string, offset: number, index: Value): Value {
    const { slot } = this.symbols.use(name, offset, 'array');
    return (run) => run.arrays[slot].get(index(run));
  }

  #binary(minLevel: number, first = this.#operand()): Value {
    const { scanner } = this;
    for (let left = first; ;) {
      const operator = BINARY.get(scanner.token);
      if (!operator || operator.level < minLevel) return left;
      if (++this.#operators > MAX_OPERATORS)
        throw scanner.pastLimit(
          `this expression goes past the limit of ${grouped(MAX_OPERATORS)} operators.`,
        );
      scanner.take();
      left = operator.combine(left, this.#binary(operator.level + 1));
    }
  }

  #operand(): Value {
    const { scanner } = this;
    const { token, offset } = scanner;
    if (token === '(') return this.bracketed();
    if (/^\d+$/.test(token)) {
      if (Number(token) >= 2 ** 32) throw scanner.error('this number does not fit into 32 bits.');
      const number = Number(scanner.take()) | 0;
      return () => number;
    }
    const unary = UNARY[token];
    if (!unary && !scanner.isAtName) throw scanner.unexpected('a number, a variable or "("');
    scanner.take();
    if (unary) return unary(this.nested(() => this.#operand()));
    if (scanner.token === '(') return this.#call(token, offset);
    const indices = this.#indices();
    if (indices?.length === 1) return this.#element(token, offset, indices[0]);
    if (indices) throw scanner.error('a range is no number. Put it into INT().', offset);
    const { slot } = this.symbols.use(token, offset, 'scalar');
    return (run) => run.scalars[slot];
  }

  #call(name: string, offset: number): Value {
    const { scanner } = this;
    if (name === 'INT') {
      scanner.take();
      const range = this.nested(() => this.range());
      scanner.expect(')');
      return (run) => integerOfSlice(range(run));
    }
    const apply = FUNCTIONS[name];
    if (!apply) throw scanner.error(`${name} is no function that gives a number.`, offset);
    const argument = this.bracketed();
    return (run) => {
      const result = apply(argument(run));
      if (Number.isFinite(result)) return result | 0;
      throw fault(`${name} of ${argument(run)} is not defined.`);
    };
  }
}
