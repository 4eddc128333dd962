import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { quoted } from '../../base/names';
import { readNumber, UNITS, type Quantity } from '../../base/typed-number';
import { SECTOR_NAMES } from '../../chip/geometry';
import { BUSY, FIELD_NAMES } from './registers';
import { BUS_COMMANDS, ScriptError, type Action, type Expression, type FileClause } from './statement';

const VERBS = [...new Set(BUS_COMMANDS.map(({ usage }) => usage.split(' ')[0]))];
const NAME = /^[a-z]\w*$/;
const NUMBER = /^(0x[\da-f]+|0b[01]+|\d+)$/;
const SECTORS = SECTOR_NAMES.map((name) => name.toLowerCase());

const TIME = /^[\d.][^+*]*s$/;
/** A quicker timer would leave the bus no time for anything else. */
const LEAST_RESTART_SECONDS = 1e-3;
const SECONDS: Quantity = { min: 0, max: 100_000, unit: 's', units: UNITS.seconds };

/** The words of one line, in lower case but for a path. */
export class LineParser {
  readonly #verb: string;
  readonly #rest: string[];
  /** What follows the word "file", as it is written. */
  readonly #afterFile: string | null;

  constructor(
    private readonly line: number,
    text: string,
    private readonly counters: readonly (string | undefined)[],
  ) {
    const hasFile = /^(write|verify)\s/i.test(text) && !counters.includes('file');
    const file = hasFile ? /\sfile(\s|$)/i.exec(text) : null;
    this.#afterFile = file && text.slice(file.index + file[0].length).trim();
    [this.#verb, ...this.#rest] = text
      .slice(0, file?.index)
      .trim()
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
    if (verb === 'verify' || (verb === 'write' && this.#afterFile !== null))
      return { verb: `${verb}-file`, address: this.#value(), ...this.#file() };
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
      case 'nconfig':
        return { verb };
      case 'wait':
        return TIME.test(this.#rest.join(' '))
          ? { verb: 'wait-time', seconds: this.#time() }
          : { verb, value: this.#value() };
      case 'dual':
        return this.#dual();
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

  #dual(): Action {
    switch (this.#choice(['write', 'read', 'poll', 'restart'])) {
      case 'write':
        return { verb: 'dual-write', offset: this.#value(), value: this.#value() };
      case 'read':
        return { verb: 'dual-read', offset: this.#value() };
      case 'poll':
        return { verb: 'dual-poll' };
      case 'restart': {
        if (this.#choice(['every', 'off']) === 'off') return { verb: 'dual-restart', seconds: null };
        const seconds = this.#time();
        if (seconds < LEAST_RESTART_SECONDS) throw this.#misuse('the timer needs 1 ms or more');
        return { verb: 'dual-restart', seconds };
      }
    }
  }

  #file(): FileClause {
    const written = this.#afterFile ?? '';
    const section = /\ssection\s+(\w+)$/i.exec(written);
    const path = written
      .slice(0, section?.index)
      .trim()
      .replace(/^"(.*)"$/, '$1');
    if (path === '') throw this.#misuse('the file is missing');
    return { path, ...(section && { section: section[1] }) };
  }

  #time(): number {
    const text = this.#rest.splice(0).join(' ');
    const request = `${quoted(text)} is not a time of up to 100,000 s. Write 400ms, 2.5s, 50us or 250ns.`;
    try {
      if (TIME.test(text)) return readNumber(text, SECONDS, request);
    } catch (error) {
      if (!(error instanceof UfmError)) throw error;
    }
    throw new ScriptError(this.line, request);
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
