import { charactersOf, viewOf } from '../../../base/bytes';
import { crc16 } from '../../../base/crc16';
import { UfmError, type ErrorCode } from '../../../base/errors';
import { formatBytes, grouped, hex } from '../../../base/figures';
import { printable } from '../../../base/names';
import { bitsOfBytes } from '../bits';
import { expandAca } from '../jam/aca';
import { crcWarning } from '../jam/crc';
import { MAX_ARRAY_BYTES, MAX_TABLE_ENTRIES, MAX_TEXT_LENGTH } from '../jam/limits';
import { JAM_1_REFUSAL, USAGES, playerFileOf, type ActionStep, type JamAction } from '../jam/program';
import type { PlayerFile } from '../player-file';
import { STATE_NAMES } from '../states';
import { ByteCodeRun, type ByteCode, type ByteCodeSymbol } from './interpreter';
import { ARGUMENT_KINDS, OP, lengthOf, type ArgumentKind } from './opcodes';

/** Where the header keeps the offset of each section, and the number of entries in each table. */
const SECTION = {
  actions: 4,
  procedures: 8,
  strings: 12,
  noteStrings: 16,
  notes: 20,
  symbols: 24,
  data: 28,
  code: 32,
  debug: 36,
  crc: 40,
};
const COUNT = { actions: 48, procedures: 52, notes: 60, symbols: 64 };
const ENTRY_BYTES = { actions: 12, procedures: 13, notes: 8, symbols: 13 };
const ATTRIBUTE = { compressed: 2, initialised: 4, array: 8, integer: 16 };
const MAGIC = 0x4a414d01;
const NO_STRING = 0xffffffff;
const MAX_SYMBOLS = 50_000;
const MAX_CODE_BYTES = 4 * 2 ** 20;
const OPCODES = new Set<number>(Object.values(OP));

/** Checks all that can be checked of a .jbc before it runs. */
class Reader {
  readonly #view: DataView;
  readonly #strings = new Map<number, string>();
  #room = MAX_ARRAY_BYTES;

  constructor(
    private readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    this.#view = viewOf(bytes);
  }

  read(): PlayerFile {
    if (this.#field(0) === MAGIC - 1) throw this.#error(3, JAM_1_REFUSAL, 'unknown-format');
    if (this.#field(0) !== MAGIC)
      throw this.#error(0, 'this is not how Jam Byte-Code starts.', 'unknown-format');
    const warnings = this.#checkCrc();
    const code = this.#code(this.#table('symbols', MAX_SYMBOLS).map((at) => this.#symbol(at)));
    const procedures = this.#table('procedures');
    const actions = this.#table('actions').map((at) => this.#action(at, procedures, code));
    if (actions.length === 0) throw this.#error(COUNT.actions, 'the file has no action.', 'empty-file');
    const note = (at: number): string => this.#string(at, SECTION.noteStrings);
    return playerFileOf('jbc', this.name, {
      warnings,
      actions,
      notes: new Map(this.#table('notes').map((at) => [note(at).toUpperCase(), note(at + 4)])),
      interpreter: (machine, entries) => new ByteCodeRun(machine, code, entries),
    });
  }

  #checkCrc(): string[] {
    const end = this.#field(SECTION.crc);
    const [high, low] = this.#bytesAt(end, 2);
    const [stated, actual] = [(high << 8) | low, crc16(this.bytes.subarray(0, end))];
    return stated === actual ? [] : [crcWarning(this.name, stated, actual)];
  }

  /** The offsets of its entries. */
  #table(table: keyof typeof COUNT, limit = MAX_TABLE_ENTRIES): number[] {
    const [start, length] = [this.#field(SECTION[table]), this.#field(COUNT[table])];
    if (length > limit)
      throw this.#error(
        COUNT[table],
        `${grouped(length)} ${table} are past the limit of ${grouped(limit)}.`,
        'too-large',
      );
    this.#bytesAt(start, length * ENTRY_BYTES[table]);
    return Array.from({ length }, (_, index) => start + index * ENTRY_BYTES[table]);
  }

  #action(at: number, procedures: number[], { isInstruction }: ByteCode): JamAction {
    const steps: ActionStep[] = [];
    let index = this.#field(at + 8);
    do {
      const procedure = procedures.at(index);
      if (procedure === undefined || steps.length === procedures.length)
        throw this.#error(at, "this action's list of procedures is broken.");
      const entry = this.#field(procedure + 9);
      const usage = USAGES.at(this.bytes[procedure + 8] & 3);
      if (!usage || !isInstruction[entry]) throw this.#error(procedure, 'this procedure is broken.');
      steps.push({ name: this.#name(procedure), usage, entry });
      index = this.#field(procedure + 4);
    } while (index !== 0);
    return {
      name: this.#name(at),
      description: this.#field(at + 4) === NO_STRING ? '' : this.#string(at + 4),
      steps,
    };
  }

  #symbol(at: number): ByteCodeSymbol {
    const has = (attribute: number): boolean => (this.bytes[at] & attribute) !== 0;
    const [value, size] = [this.#field(at + 5), this.#field(at + 9)];
    const isBoolean = !has(ATTRIBUTE.integer);
    const symbol = { name: this.#name(at + 1), isBoolean, isArray: has(ATTRIBUTE.array), size, value: 0 };
    if (!symbol.isArray) return { ...symbol, value: has(ATTRIBUTE.initialised) ? value : 0 };

    const start = this.#field(SECTION.data) + value;
    if (has(ATTRIBUTE.initialised) && has(ATTRIBUTE.compressed) && isBoolean) {
      const bytes = this.#expand(start, size);
      return { ...symbol, size: 8 * bytes.length, words: bitsOfBytes(bytes) };
    }
    const length = isBoolean ? Math.ceil(size / 8) : 4 * size;
    if ((this.#room -= length) < 0)
      throw this.#error(
        at,
        `${symbol.name} takes the file past the limit of ${formatBytes(MAX_ARRAY_BYTES)} for all arrays.`,
        'too-large',
      );
    if (!has(ATTRIBUTE.initialised)) return symbol;
    const bytes = this.#bytesAt(start, length);
    const words = isBoolean
      ? bitsOfBytes(bytes)
      : new Uint32Array(size).map((_, index) => this.#view.getUint32(start + 4 * index));
    return { ...symbol, words };
  }

  #expand(start: number, length: number): Uint8Array {
    const packed = this.#bytesAt(start, length);
    try {
      const bytes = expandAca(packed, 8, this.#room);
      // Many symbols could name one long stream that yields little.
      this.#room -= Math.max(bytes.length, length);
      return bytes;
    } catch (error) {
      throw error instanceof UfmError ? this.#error(start, error.message, error.code) : error;
    }
  }

  #code(symbols: ByteCodeSymbol[]): ByteCode {
    const start = this.#field(SECTION.code);
    const length = this.#field(SECTION.debug) - start;
    if (length <= 0 || length > MAX_CODE_BYTES)
      throw this.#error(SECTION.code, `the code must have 1 byte to ${formatBytes(MAX_CODE_BYTES)}.`);
    const bytes = this.#bytesAt(start, length);
    const isInstruction = new Uint8Array(length);
    for (let at = 0; at < length; at += lengthOf(bytes[at])) {
      if (!OPCODES.has(bytes[at]))
        throw this.#error(
          start + at,
          `the opcode ${hex(bytes[at], 2)} is unknown, or drives pins other than the JTAG port's.`,
        );
      if (at + lengthOf(bytes[at]) > length)
        throw this.#error(start + at, 'the code ends within this instruction.');
      isInstruction[at] = 1;
    }
    const code = { start, bytes, isInstruction, symbols, strings: new Map<number, string>() };
    for (let at = 0; at < length; at += lengthOf(bytes[at])) {
      const kind = ARGUMENT_KINDS.get(bytes[at]);
      for (let place = 1; kind && place < lengthOf(bytes[at]); place += 4) {
        if (!this.#checkArgument(code, kind, start + at + place))
          throw this.#error(start + at, `this instruction names no ${kind} of the file.`);
      }
    }
    return code;
  }

  #checkArgument({ isInstruction, symbols, strings }: ByteCode, kind: ArgumentKind, at: number): boolean {
    const argument = this.#field(at);
    const symbol = symbols.at(argument);
    switch (kind) {
      case 'address':
        return isInstruction[argument] === 1;
      case 'state':
        return argument < STATE_NAMES.length;
      case 'string':
        return strings.set(argument, this.#string(at)).size <= MAX_SYMBOLS;
      case 'scalar':
        return symbol?.isArray === false;
      default:
        return symbol?.isArray === true && (symbol.isBoolean || kind === 'array');
    }
  }

  #name(at: number): string {
    return printable(this.#string(at).toUpperCase());
  }

  /** The one that the field at `at` names. */
  #string(at: number, section = SECTION.strings): string {
    const start = this.#field(section) + this.#field(at);
    const known = this.#strings.get(start);
    if (known !== undefined) return known;
    if (start >= this.bytes.length) throw this.#error(at, 'this names a string outside the file.');
    const bytes = this.bytes.subarray(start, start + MAX_TEXT_LENGTH);
    const text = charactersOf(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
    this.#strings.set(start, text);
    return text;
  }

  #field(at: number): number {
    if (at + 4 > this.bytes.length) this.#bytesAt(at, 4);
    return this.#view.getUint32(at);
  }

  #bytesAt(start: number, length: number): Uint8Array {
    if (start + length <= this.bytes.length) return this.bytes.subarray(start, start + length);
    throw this.#error(
      this.bytes.length,
      `the file ends, but should go on to ${hex(start + length, 1)}. It is cut off or damaged: copy it again.`,
      'cut-off-file',
    );
  }

  #error(at: number, message: string, code: ErrorCode = 'corrupt-file'): UfmError {
    return new UfmError(code, `${this.name}, offset ${hex(at, 1)}: ${message}`);
  }
}

export function readByteCode(name: string, bytes: Uint8Array): PlayerFile {
  return new Reader(name, bytes).read();
}
