import { UfmError } from '../../../base/errors';
import { grouped } from '../../../base/figures';
import { SourceText } from '../../../formats/source-text';
import type { PlayerFile } from '../player-file';
import { crcWarning, staplCrc } from './crc';
import { MAX_TABLE_ENTRIES } from './limits';
import { JAM_1_REFUSAL, playerFileOf, type ActionStep, type JamProgram } from './program';
import { StaplRun, type Effect, type Statement } from './run';
import { Scanner } from './scanner';
import { Statements } from './statements';
import { Symbols, type Target } from './symbols';

const TOKENS_PER_STEP = 4;

interface ListedAction {
  name: string;
  description: string;
  steps: (Omit<ActionStep, 'entry'> & { procedure: Target })[];
}

/** Reads the outline of a STAPL text: its notes, actions, blocks and CRC. */
class Compiler {
  readonly #scanner: Scanner;
  readonly #symbols: Symbols;
  readonly #reader: Statements;
  readonly #statements: Statement[] = [];
  readonly #dataEntries: number[] = [];
  readonly #actions: ListedAction[] = [];
  readonly #notes = new Map<string, string>();

  constructor(
    private readonly source: SourceText,
    private readonly bytes: Uint8Array,
  ) {
    this.#scanner = new Scanner(source);
    this.#symbols = new Symbols(this.#scanner);
    this.#reader = new Statements(this.#scanner, this.#symbols);
  }

  compile(): JamProgram {
    const { source } = this;
    const scanner = this.#scanner;
    while (scanner.token !== '' && scanner.token !== 'CRC') this.#readPart();
    const warnings = this.#checkCrc();
    this.#symbols.checkUses();
    if (this.#actions.length === 0)
      throw new UfmError('empty-file', `${source.fileName} holds no STAPL action. Generate it again.`);
    return {
      notes: this.#notes,
      warnings,
      actions: this.#actions.map((action) => ({
        ...action,
        steps: action.steps.map(({ name, usage, procedure }) => ({ name, usage, entry: procedure.entry })),
      })),
      interpreter: (machine, entries) =>
        new StaplRun(machine, source, this.#statements, this.#symbols.variables, [
          ...this.#dataEntries,
          ...entries,
        ]),
    };
  }

  #readPart(): void {
    const scanner = this.#scanner;
    if (scanner.accept('NOTE')) this.#readNote();
    else if (scanner.accept('ACTION')) this.#readAction();
    else if (scanner.accept('PROCEDURE')) this.#readProcedure();
    else if (scanner.accept('DATA')) this.#readData();
    else if (this.#actions.length === 0 && /^(INTEGER|BOOLEAN|LET)$/.test(scanner.token))
      throw scanner.error(JAM_1_REFUSAL);
    else throw scanner.unexpected('NOTE, ACTION, PROCEDURE, DATA or CRC');
    if (Math.max(this.#notes.size, this.#actions.length, this.#dataEntries.length) > MAX_TABLE_ENTRIES)
      throw scanner.pastLimit(
        `a file may have ${grouped(MAX_TABLE_ENTRIES)} notes, actions and data blocks each.`,
      );
    scanner.expect(';');
  }

  #readNote(): void {
    const scanner = this.#scanner;
    const key = scanner.isAtName ? scanner.name() : scanner.string();
    this.#notes.set(key.toUpperCase(), scanner.string());
  }

  #readAction(): void {
    const scanner = this.#scanner;
    const action: ListedAction = {
      name: scanner.name(),
      description: scanner.isAtString ? scanner.string() : '',
      steps: [],
    };
    scanner.expect('=');
    do {
      const name = scanner.token;
      const procedure = this.#symbols.refer('procedure');
      const usage =
        (['optional', 'recommended'] as const).find((word) => scanner.accept(word.toUpperCase())) ?? 'always';
      if (action.steps.push({ name, usage, procedure }) > MAX_TABLE_ENTRIES)
        throw scanner.pastLimit(`an action may list ${grouped(MAX_TABLE_ENTRIES)} procedures.`);
    } while (scanner.accept(','));
    this.#actions.push(action);
  }

  #readProcedure(): void {
    const scanner = this.#scanner;
    const symbols = this.#symbols;
    const start = scanner.offset;
    symbols.block = scanner.name();
    symbols.define('procedure', symbols.block, start, this.#statements.length);
    if (scanner.accept('USES')) {
      do scanner.name();
      while (scanner.accept(','));
    }
    scanner.expect(';');
    for (;;) {
      const { offset, tokenCount } = scanner;
      if (!scanner.isAtName) throw scanner.unexpected('a statement or ENDPROC');
      const word = scanner.name();
      if (word === 'ENDPROC') return this.#endBlock(offset);
      if (scanner.accept(':')) symbols.define('label', word, offset, this.#statements.length);
      else this.#add(this.#reader.read(word, offset), offset, tokenCount);
    }
  }

  #readData(): void {
    const scanner = this.#scanner;
    this.#symbols.block = scanner.name();
    this.#dataEntries.push(this.#statements.length);
    scanner.expect(';');
    for (;;) {
      const { offset, tokenCount, token } = scanner;
      if (scanner.accept('ENDDATA')) return this.#endBlock(offset);
      if (!scanner.accept('INTEGER') && !scanner.accept('BOOLEAN'))
        throw scanner.unexpected('INTEGER, BOOLEAN or ENDDATA');
      this.#add(this.#reader.declaration(token === 'BOOLEAN', true), offset, tokenCount);
    }
  }

  #add(perform: Effect, offset: number, firstToken: number): void {
    this.#statements.push({
      perform,
      offset,
      steps: Math.ceil((this.#scanner.tokenCount - firstToken) / TOKENS_PER_STEP),
    });
    this.#scanner.expect(';');
  }

  #endBlock(offset: number): void {
    this.#statements.push({ perform: (run) => run.leaveBlock(), offset, steps: 1 });
  }

  /** A CRC of 0 asks for no check. */
  #checkCrc(): string[] {
    const scanner = this.#scanner;
    const { fileName, text } = this.source;
    const end = scanner.offset;
    if (!scanner.accept('CRC')) return [`${fileName} has no CRC, so damage to it would not show.`];
    if (!/^[\dA-F]{1,4}$/.test(scanner.token)) throw scanner.unexpected('four hexadecimal digits');
    const stated = parseInt(scanner.take(), 16);
    scanner.expect(';');
    if (stated === 0) return [];
    const actual = staplCrc(text.slice(0, end), this.bytes, stated);
    return actual === stated ? [] : [crcWarning(fileName, stated, actual)];
  }
}

export function readStapl(name: string, bytes: Uint8Array): PlayerFile {
  return playerFileOf('jam', name, new Compiler(new SourceText(name, bytes), bytes).compile());
}
