import { UfmError } from '../../base/errors';
import { hex, hexDigits, listed } from '../../base/figures';
import type { Device } from '../../chip/device';
import type { MappedSector } from './address-map';
import { adviceOnAddress } from './advice';
import type { BusLog } from './bus-log';
import type { OnChipFlash } from './core';
import type { Design } from './design';
import { DualCommands } from './dual/commands';
import { FileCommands } from './file-commands';
import type { HiddenSectors } from './hidden-sectors';
import type { BusCommand, BusMaster, BusTransaction } from './master';
import {
  BUSY,
  CONTROL,
  CONTROL_ADDRESS,
  CONTROL_AT_RESET,
  FIELDS,
  STATUS,
  STATUS_ADDRESS,
  fieldOf,
  withField,
  type Field,
  type FieldName,
} from './registers';
import type { Expression, Statement } from './statement';

export type Command = Exclude<Statement, { verb: 'repeat' }>;
type Counters = Readonly<Record<string, number>>;

/** Those that a core with no writable sector cannot do. */
const NEED_CONTROL_PORT: Command['verb'][] = [
  'write',
  'write-file',
  'erase-page',
  'erase-sector',
  'protect',
  'unprotect',
  'csr-write',
  'csr-read',
  'poll',
  'expect-field',
];

/** The commands of a script in the order in which they run. */
export function* unrolled(
  script: readonly Statement[],
  counters: Counters = {},
): Generator<[Command, Counters], void> {
  for (const statement of script) {
    if (statement.verb !== 'repeat') yield [statement, counters];
    else if (statement.body.length > 0)
      for (let round = 0; round < statement.count; round++)
        yield* unrolled(statement.body, { ...counters, [statement.counter ?? '']: round });
  }
}

function describeRegister(address: number, value: number): string {
  const fields: Field[] = Object.values(address === STATUS_ADDRESS ? STATUS : CONTROL);
  const describe = (field: Field): string => {
    const held = fieldOf(value, field);
    if (field === STATUS.busy) return Object.keys(BUSY)[held];
    if (field.width === 5) return `0b${held.toString(2).padStart(5, '0')}`;
    return field === CONTROL.pe ? hex(held, 5) : String(held);
  };
  const name = address === STATUS_ADDRESS ? 'status' : 'control';
  return `${name} ${hex(value)}: ${fields.map((field) => `${field.name} ${describe(field)}`).join(', ')}`;
}

function failure(cause: string): UfmError {
  return new UfmError('bus-failed', cause);
}

/** Turns one command at a time into bus transactions. */
export class Interpreter {
  #counters: Counters = {};
  #lastRead: number[] = [];
  #recentAddresses: number[] = [];
  #rebootsSeen = 0;

  readonly fileCommands: FileCommands;
  private readonly dualCommands: DualCommands;
  private readonly core: OnChipFlash;
  private readonly master: BusMaster;

  /** `preload` programs a word without the bus. */
  constructor(
    device: Device,
    private readonly design: Design,
    private readonly hidden: HiddenSectors,
    private readonly log: BusLog,
    private readonly preload: (address: number, word: number) => void,
  ) {
    this.core = design.core;
    this.master = design.master;
    this.fileCommands = new FileCommands(device, design, log);
    this.dualCommands = new DualCommands(device, design, log);
  }

  *perform(command: Command, counters: Counters): BusCommand {
    const { master, core, dualCommands, fileCommands } = this;
    this.#counters = counters;
    this.#forgetOldDesign();
    if (NEED_CONTROL_PORT.includes(command.verb) && !core.map.isWritable)
      throw failure('every sector of this core is read-only, so it has no control port and no write signal.');

    switch (command.verb) {
      case 'read':
        return yield* this.#read(command.bursts);
      case 'write': {
        const address = this.#value(command.address);
        const words = command.words.map((word) => this.#value(word));
        for (const index of words.keys()) this.#checkedAddress(address + index);
        return yield* master.write(address, words, command.burstcount && this.#value(command.burstcount));
      }
      case 'write-file':
        return yield* fileCommands.write(this.#checkedAddress(this.#value(command.address)), command);
      case 'verify-file':
        return yield* fileCommands.verify(this.#checkedAddress(this.#value(command.address)), command);
      case 'dual-write':
        return yield* dualCommands.write(this.#value(command.offset), this.#value(command.value));
      case 'dual-read':
        this.#lastRead = [yield* dualCommands.read(this.#value(command.offset))];
        return;
      case 'dual-poll':
        return yield* dualCommands.poll();
      case 'dual-restart':
        return dualCommands.restartEvery(command.seconds);
      case 'nconfig':
        return this.design.pulseNConfig();
      case 'wait-time':
        return yield* master.wait(this.design.cyclesIn(command.seconds));
      case 'preload':
        return command.words.forEach((word, index) => {
          const address = this.#value(command.address) + index;
          if (address >= core.map.words)
            throw failure(
              `word ${hex(address, 1)} is not in the address map. ${this.hidden.atAddress(address)}`.trimEnd(),
            );
          this.preload(address, this.#value(word));
        });
      case 'erase-page':
        return yield* this.#writeField(CONTROL.pe, this.#checkedAddress(this.#value(command.value)));
      case 'erase-sector':
        return yield* this.#writeField(CONTROL.se, this.#value(command.value, 'id'));
      case 'protect':
      case 'unprotect': {
        const bits = command.sector === 'all' ? 0b11111 : this.#protectionBit(command.sector);
        const now = fieldOf(core.control, CONTROL.wp);
        return yield* this.#writeField(CONTROL.wp, command.verb === 'protect' ? now | bits : now & ~bits);
      }
      case 'csr-write':
        return yield* master.writeControl(this.#value(command.value));
      case 'csr-read': {
        const address = command.register === 'status' ? STATUS_ADDRESS : CONTROL_ADDRESS;
        this.#lastRead = [yield* master.readRegister(address)];
        return this.log.note('result', describeRegister(address, this.#lastRead[0]));
      }
      case 'poll':
        return this.log.note('result', describeRegister(STATUS_ADDRESS, yield* master.poll()));
      case 'wait':
        return yield* master.wait(this.#value(command.value));
      case 'reset':
        return yield* master.reset();
      case 'expect-words':
        return this.#expectWords(command.words.map((word) => this.#value(word)));
      case 'expect-field':
        return yield* this.#expectField(command.field, this.#value(command.value));
    }
  }

  /** A new design knows nothing of what the old one has read. */
  #forgetOldDesign(): void {
    if (this.#rebootsSeen === this.design.reboots) return;
    this.#rebootsSeen = this.design.reboots;
    this.#lastRead = [];
    this.#recentAddresses = [];
  }

  *#read(operands: Expression[]): BusTransaction {
    const { burstCount } = this.core.parameters;
    const requests = Array.from({ length: operands.length / 2 }, (_, index) => ({
      address: this.#value(operands[2 * index]),
      words: this.#value(operands[2 * index + 1]),
    }));
    for (const { address, words } of requests) {
      if (words < 1 || words > burstCount)
        throw failure(
          `a burst of this core has 1 to ${burstCount} words. Read fewer, or raise its read burst count.`,
        );
      if (words > 1) this.#recentAddresses = [];
      this.#checkedAddress(address);
    }
    this.#lastRead = yield* this.master.read(requests);
    const rest = this.#lastRead.map((word) => hexDigits(word));
    for (const { address, words } of requests)
      this.log.note('result', `${hex(address, 5)}: ${rest.splice(0, words).join(' ')}`);
  }

  /** Keeps the protection, and asks for no erase but this one: `se` and `pe` as they were read would erase again. */
  *#writeField(field: Field, value: number): BusTransaction {
    if (value >= 2 ** field.width)
      throw failure(`${hex(value, 1)} does not fit the ${field.width} bits of ${field.name}.`);
    const protection = withField(CONTROL_AT_RESET, CONTROL.wp, fieldOf(this.core.control, CONTROL.wp));
    yield* this.master.writeControl(withField(protection, field, value));
  }

  #expectWords(wanted: number[]): void {
    const found = this.#lastRead;
    if (found.length < wanted.length)
      throw failure(`the last read gave only ${found.length} of these ${wanted.length} words.`);
    const index = wanted.findIndex((word, at) => word !== found[at]);
    if (index >= 0)
      throw failure(
        `expected ${hex(wanted[index])}${wanted.length > 1 ? ` as word ${index + 1}` : ''}, but read ${hex(found[index])}.`,
      );
  }

  *#expectField(name: FieldName, wanted: number): BusTransaction {
    const address = name in STATUS ? STATUS_ADDRESS : CONTROL_ADDRESS;
    const register = yield* this.master.readRegister(address);
    if (fieldOf(register, FIELDS[name]) !== wanted)
      throw failure(`expected ${name} ${wanted}, but read ${describeRegister(address, register)}.`);
  }

  #checkedAddress(address: number): number {
    this.log.advise(adviceOnAddress(this.core, address, this.#recentAddresses, this.hidden));
    this.#recentAddresses = [...this.#recentAddresses.slice(-1), address];
    return address;
  }

  #protectionBit(sector: Expression): number {
    const id = this.#value(sector, 'id');
    if (id < 1 || id > CONTROL.wp.width) throw failure(`a sector ID is 1 to ${CONTROL.wp.width}.`);
    return 1 << (id - 1);
  }

  /** A sector's name stands for its first word, or for its ID. */
  #value(expression: Expression, sectorAs: 'start' | 'id' = 'start'): number {
    const factorOf = (factor: number | string): number => {
      if (typeof factor === 'number') return factor;
      return Object.hasOwn(this.#counters, factor) ? this.#counters[factor] : this.#sector(factor)[sectorAs];
    };
    const productOf = (term: Expression[number]): number =>
      term.map(factorOf).reduce((a, b) => Math.imul(a, b));
    return expression.reduce((total, term) => (total + productOf(term)) >>> 0, 0);
  }

  #sector(name: string): MappedSector {
    const { sectors } = this.core.map;
    const found = sectors.find(({ sector }) => sector === name.toUpperCase());
    if (found) return found;
    throw failure(
      `this core has no visible ${name.toUpperCase()}. It shows ${listed(sectors.map(({ sector }) => sector))}. ${this.hidden.named(name.toUpperCase())}`.trimEnd(),
    );
  }
}
