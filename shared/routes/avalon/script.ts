import { UfmError, type ErrorCode } from '../../base/errors';
import { grouped, listed } from '../../base/figures';
import { quoted } from '../../base/names';
import { SECTOR_NAMES } from '../../chip/geometry';
import { BUSY, FIELD_NAMES, type FieldName } from './registers';

export const MAX_SCRIPT_LENGTH = 1_000_000;
const MAX_NESTING = 8;
const MAX_STATEMENTS_RUN = 10_000_000;

export const BUS_COMMANDS = [
  { usage: 'read ADDRESS', summary: 'Reads one word' },
  { usage: 'burst ADDRESS COUNT [ADDRESS COUNT]…', summary: 'Reads a burst, or several back to back' },
  { usage: 'write ADDRESS WORD… [burstcount N]', summary: 'Programs words, one after another' },
  { usage: 'erase page ADDRESS', summary: 'Asks for the erase of the page that holds a word' },
  { usage: 'erase sector ID|NAME', summary: 'Asks for the erase of a sector' },
  { usage: 'unprotect ID|NAME|all', summary: 'Clears write protection' },
  { usage: 'protect ID|NAME|all', summary: 'Sets write protection' },
  { usage: 'poll', summary: 'Reads the status register until the core is idle' },
  { usage: 'expect WORD…', summary: 'Fails unless the last read gave these words' },
  {
    usage: 'expect FIELD VALUE',
    summary: 'Reads a register, and fails unless busy, rs, ws, es, sp, pe, se, wp or phase has this value',
  },
  { usage: 'csr read status|control', summary: 'Reads a register' },
  { usage: 'csr write control WORD', summary: 'Writes the control register' },
  { usage: 'wait CYCLES', summary: 'Leaves the bus idle' },
  { usage: 'reset', summary: 'Holds reset_n low for a cycle' },
  { usage: 'preload ADDRESS WORD…', summary: 'Programs words without the bus and in no time, as test data' },
  { usage: 'repeat COUNT [as NAME] … end', summary: 'Repeats the lines between. NAME counts from 0' },
];

/** A sum of products of numbers and names, such as `UFM0+i*4`. A name is a loop's counter or a sector. */
export type Expression = (number | string)[][];

type Action =
  | { verb: 'read'; bursts: Expression[] }
  | { verb: 'write' | 'preload'; address: Expression; words: Expression[]; burstcount?: Expression }
  | { verb: 'erase-page' | 'erase-sector' | 'csr-write' | 'wait'; value: Expression }
  | { verb: 'protect' | 'unprotect'; sector: Expression | 'all' }
  | { verb: 'poll' | 'reset' }
  | { verb: 'expect-words'; words: Expression[] }
  | { verb: 'expect-field'; field: FieldName; value: Expression }
  | { verb: 'csr-read'; register: 'status' | 'control' }
  | { verb: 'repeat'; count: number; counter?: string; body: Statement[] };

export type Statement = Action & { line: number; text: string };

/** Names no file: the caller knows which it was, if any. */
export class ScriptError extends UfmError {
  constructor(
    readonly line: number,
    message: string,
    code: ErrorCode = 'syntax-error',
  ) {
    super(code, message);
  }
}

const VERBS = [...new Set(BUS_COMMANDS.map(({ usage }) => usage.split(' ')[0]))];
const NAME = /^[a-z]\w*$/;
const NUMBER = /^(0x[\da-f]+|0b[01]+|\d+)$/;
const SECTORS = SECTOR_NAMES.map((name) => name.toLowerCase());

/** The words of one line, in lower case. */
class LineParser {
  readonly #verb: string;
  readonly #rest: string[];

  constructor(
    private readonly line: number,
    text: string,
    private readonly counters: readonly (string | undefined)[],
  ) {
    [this.#verb, ...this.#rest] = text
      .toLowerCase()
      .replace(/\s+/g, ' ')
      .replace(/ ?([+*]) ?/g, '$1')
      .split(/[ ,]+/);
  }

  parse(): Action {
    const action = this.#action();
    if (this.#rest.length > 0) throw this.#misuse(`${quoted(this.#rest[0])} is too much`);
    return action;
  }

  #action(): Action {
    const verb = this.#verb;
    switch (verb) {
      case 'read':
        return { verb, bursts: [this.#value(), [[1]]] };
      case 'burst': {
        const bursts = this.#values();
        if (bursts.length % 2 !== 0) throw this.#misuse('a count is missing');
        return { verb: 'read', bursts };
      }
      case 'write':
      case 'preload': {
        const [address, words] = [this.#value(), this.#values()];
        return {
          verb,
          address,
          words,
          ...(verb === 'write' && this.#take('burstcount') && { burstcount: this.#value() }),
        };
      }
      case 'erase':
        return { verb: `erase-${this.#choice(['page', 'sector'])}`, value: this.#value() };
      case 'protect':
      case 'unprotect':
        return { verb, sector: this.#take('all') ? 'all' : this.#value() };
      case 'poll':
      case 'reset':
        return { verb };
      case 'wait':
        return { verb, value: this.#value() };
      case 'expect':
        return this.#expectation();
      case 'csr':
        if (this.#choice(['read', 'write']) === 'read')
          return { verb: 'csr-read', register: this.#choice(['status', 'control']) };
        this.#choice(['control']);
        return { verb: 'csr-write', value: this.#value() };
      case 'repeat':
        return {
          verb,
          count: this.#number(this.#next()),
          counter: this.#take('as') ? this.#newName() : undefined,
          body: [],
        };
      default:
        throw new ScriptError(this.line, `${quoted(verb)} is not a command. Use ${listed(VERBS, 'or')}.`);
    }
  }

  #expectation(): Action {
    const field = FIELD_NAMES.find((name) => this.#take(name));
    if (!field) return { verb: 'expect-words', words: this.#values() };
    const state = field === 'busy' && Object.entries(BUSY).find(([name]) => this.#take(name));
    return { verb: 'expect-field', field, value: state ? [[state[1]]] : this.#value() };
  }

  #next(): string {
    const word = this.#rest.shift();
    if (word) return word;
    throw this.#misuse('something is missing');
  }

  #take(word: string): boolean {
    return this.#rest[0] === word && Boolean(this.#rest.shift());
  }

  #choice<const Choice extends string>(choices: Choice[]): Choice {
    const choice = choices.find((word) => this.#take(word));
    if (choice) return choice;
    throw this.#misuse(`${listed(choices, 'or')} is missing`);
  }

  #newName(): string {
    const name = this.#next();
    const taken = [...SECTORS, ...FIELD_NAMES, ...this.counters, 'all', 'burstcount'];
    if (NAME.test(name) && !taken.includes(name)) return name;
    throw this.#misuse(`${quoted(name)} cannot name a counter`);
  }

  #number(word: string): number {
    const digits = word.replaceAll('_', '');
    if (!NUMBER.test(digits))
      throw new ScriptError(this.line, `${quoted(word)} is not a number. Write 42, 0x2A or 0b101010.`);
    if (Number(digits) > 0xffffffff)
      throw new ScriptError(this.line, `${quoted(word)} does not fit in 32 bits.`);
    return Number(digits);
  }

  #expression(word: string): Expression {
    const factor = (text: string): number | string =>
      SECTORS.includes(text) || this.counters.includes(text) ? text : this.#number(text);
    return word.split('+').map((term) => term.split('*').map(factor));
  }

  #value(): Expression {
    return this.#expression(this.#next());
  }

  #values(): Expression[] {
    const end = this.#rest.indexOf('burstcount', 1);
    const first = this.#value();
    return [
      first,
      ...this.#rest.splice(0, end < 0 ? Infinity : end - 1).map((word) => this.#expression(word)),
    ];
  }

  #misuse(cause: string): ScriptError {
    const usages = BUS_COMMANDS.filter(({ usage }) => usage.split(' ')[0] === this.#verb).map(
      ({ usage }) => `"${usage}"`,
    );
    return new ScriptError(this.line, `${cause}. Write ${listed(usages, 'or')}.`);
  }
}

/** A command to a line; `#` and `//` start comments. */
export function parseScript(source: string): Statement[] {
  if (source.length > MAX_SCRIPT_LENGTH)
    throw new ScriptError(1, `a script has at most ${grouped(MAX_SCRIPT_LENGTH)} characters.`, 'too-large');
  const script: Statement[] = [];
  const loops: Extract<Statement, { verb: 'repeat' }>[] = [];
  let statementsRun = 0;

  source.split(/\r\n?|\n/).forEach((written, index) => {
    const line = index + 1;
    const text = written.split(/#|\/\//, 1)[0].trim();
    if (text === '') return;
    if (text.toLowerCase() === 'end') {
      if (!loops.pop()) throw new ScriptError(line, 'this "end" has no "repeat".');
      return;
    }
    const statement = {
      ...new LineParser(
        line,
        text,
        loops.map(({ counter }) => counter),
      ).parse(),
      line,
      text,
    };
    (loops.at(-1)?.body ?? script).push(statement);
    if (statement.verb === 'repeat' && loops.push(statement) > MAX_NESTING)
      throw new ScriptError(line, `loops are nested at most ${MAX_NESTING} deep.`, 'too-large');
    statementsRun += loops.reduce((times, { count }) => times * count, 1);
    if (statementsRun > MAX_STATEMENTS_RUN)
      throw new ScriptError(
        line,
        `a script runs at most ${grouped(MAX_STATEMENTS_RUN)} lines. Repeat less.`,
        'too-large',
      );
  });
  if (loops.length > 0) throw new ScriptError(loops[0].line, 'this "repeat" has no "end".');
  return script;
}
