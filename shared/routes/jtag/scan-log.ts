import { hexDigits } from '../../base/figures';
import type { Device } from '../../chip/device';
import { dieOf } from '../../chip/dies';
import { reverseBits } from '../../chip/flash/words';
import type { Geometry } from '../../chip/geometry';
import type { Part } from '../../chip/part';
import type { RegisterKind, Scan } from './chain';
import { INSTRUCTION, reverseAddress, sectorNamedBy } from './instructions';

const BLOCK_SCANS = 2 ** 14;
/** About 60 MB. Beyond it the oldest scans go. */
const MAX_SCANS = 2 ** 21;
const NAMES = new Map<number, string>(Object.entries(INSTRUCTION).map(([name, opcode]) => [opcode, name]));
const { ISC_ADDRESS_SHIFT, ISC_READ, ISC_PROGRAM, DSM_ICB_PROGRAM, ISC_ERASE, DSM_CLEAR, USER0 } =
  INSTRUCTION;

interface ScanRow {
  /** From 1. */
  number: number;
  /** The file, client or hand that made it. */
  source: string;
  device: string;
  /** Device time since its source began. */
  seconds: number;
  register: RegisterKind;
  instruction: string;
  bits: number;
  /** The device's register in hex, as updated and as captured: at most its first 32 bits. */
  tdi: string;
  tdo: string;
  /** The word address that it sets, reads or programs. */
  address: number | null;
  sector: string | null;
  /** What it reads or programs, as the Avalon port shows it. */
  word: number | null;
}

export interface ScanPage {
  /** How many scans are kept, how many older ones are not, and how many of those kept pass the filter. */
  kept: number;
  dropped: number;
  matches: number;
  rows: ScanRow[];
}

interface Source {
  name: string;
  devices: { name: string; part: Part; geometry: Geometry }[];
}

export function instructionName(opcode: number): string {
  return NAMES.get(opcode) ?? hexDigits(opcode, 3);
}

/** A run of scans, column by column. */
class Block {
  length = 0;
  readonly sources: { from: number; source: Source }[] = [];
  readonly seconds = new Float64Array(BLOCK_SCANS);
  readonly bits = new Uint32Array(BLOCK_SCANS);
  readonly captured = new Uint32Array(BLOCK_SCANS);
  readonly value = new Uint32Array(BLOCK_SCANS);
  /** -1 where the scan concerns none. */
  readonly addresses = new Int32Array(BLOCK_SCANS);
  readonly instruction = new Uint16Array(BLOCK_SCANS);
  readonly index = new Uint8Array(BLOCK_SCANS);
  readonly isData = new Uint8Array(BLOCK_SCANS);

  add(source: Source, scan: Scan): void {
    const at = this.length++;
    if (this.sources.at(-1)?.source !== source) this.sources.push({ from: at, source });
    this.seconds[at] = scan.seconds;
    this.bits[at] = scan.bits;
    this.captured[at] = scan.captured;
    this.value[at] = scan.value;
    this.addresses[at] = addressOf(scan);
    this.instruction[at] = scan.instruction;
    this.index[at] = scan.index;
    this.isData[at] = Number(scan.register === 'dr');
  }

  source(at: number): Source {
    let index = this.sources.length - 1;
    while (this.sources[index].from > at) index--;
    return this.sources[index].source;
  }

  word(at: number): number | null {
    if (!this.isData[at]) return null;
    const instruction = this.instruction[at];
    if (instruction === ISC_READ) return reverseBits(this.captured[at]);
    return instruction === ISC_PROGRAM || instruction === DSM_ICB_PROGRAM
      ? reverseBits(this.value[at])
      : null;
  }

  sector(at: number): string | null {
    const address = this.addresses[at];
    if (!this.isData[at] && this.instruction[at] === DSM_CLEAR) return 'all';
    if (address < 0) return null;
    const { part, geometry } = this.source(at).devices[this.index[at]];
    if (address === dieOf(part).featureAddress) return 'silicon ID';
    if (address < geometry.pageWords) return 'ICB';
    return sectorNamedBy(geometry, address)?.name ?? null;
  }

  row(at: number, number: number): ScanRow {
    const source = this.source(at);
    const digits = Math.max(
      Math.ceil(Math.min(32, this.bits[at] - source.devices.length + 1) / 4),
      (this.value[at] | this.captured[at]) >>> 24 ? 8 : 1,
    );
    const inHex = (value: number): string => hexDigits(value, this.isData[at] ? digits : 3);
    return {
      number,
      source: source.name,
      device: source.devices[this.index[at]].name,
      seconds: this.seconds[at],
      register: this.isData[at] ? 'dr' : 'ir',
      instruction: instructionName(this.instruction[at]),
      bits: this.bits[at],
      tdi: inHex(this.value[at]),
      tdo: inHex(this.captured[at]),
      address: this.addresses[at] < 0 ? null : this.addresses[at],
      sector: this.sector(at),
      word: this.word(at),
    };
  }
}

function addressOf({ register, instruction, address, value, bits }: Scan): number {
  if (register === 'ir') return instruction === ISC_ERASE ? address : -1;
  if (instruction === ISC_ADDRESS_SHIFT) return reverseAddress(value);
  // Of the helper design's scans, only the long ones carry a block of the flash.
  if (instruction === USER0) return bits > 1024 ? address : -1;
  return instruction === ISC_READ || instruction === ISC_PROGRAM || instruction === DSM_ICB_PROGRAM
    ? address
    : -1;
}

type Test = (block: Block, at: number) => boolean;

/** A term is IR or DR, a sector, part of an instruction's name, or in hex an address, a word or a scanned value. */
function testOf(term: string): Test {
  if (term === 'IR' || term === 'DR') return (block, at) => block.isData[at] === Number(term === 'DR');
  if (/^(ICB|[UC]FM\d?)$/.test(term)) return (block, at) => block.sector(at)?.startsWith(term) ?? false;
  const named = new Uint8Array(1024);
  for (const [opcode, name] of NAMES) named[opcode] = Number(name.includes(term));
  if (!/^(0X)?[\dA-F]{1,8}$/.test(term)) return (block, at) => named[block.instruction[at]] === 1;
  const value = parseInt(term, 16);
  return (block, at) =>
    named[block.instruction[at]] === 1 ||
    block.addresses[at] === value ||
    block.value[at] === value ||
    block.captured[at] === value ||
    block.word(at) === value;
}

/** Every scan of every source, kept compactly and decoded only when a row is asked for. */
export class ScanLog {
  #blocks: Block[] = [];
  #dropped = 0;
  #kept = 0;
  /** The last filter's matches, so that a log that grows is searched only once. */
  #found = { filter: '', searched: 0, places: [] as number[] };

  constructor(private readonly capacity = MAX_SCANS) {}

  /** Returns what to give a chain of these devices as its `onScan`. */
  recorder(name: string, devices: readonly Device[]): (scan: Scan) => void {
    const source = {
      name,
      devices: devices.map(({ name, part, flash }) => ({ name, part, geometry: flash.geometry })),
    };
    return (scan) => {
      if (this.#kept % BLOCK_SCANS === 0) this.#grow();
      this.#blocks[this.#blocks.length - 1].add(source, scan);
      this.#kept++;
    };
  }

  clear(): void {
    this.#blocks = [];
    this.#kept = this.#dropped = 0;
    this.#forgetMatches();
  }

  /** `count` rows of those that have all the filter's terms, from the `first` of them on. Null gives the last ones. */
  page(filter: string, first: number | null, count: number): ScanPage {
    const places = this.#matching(filter);
    const matches = places?.length ?? this.#kept;
    const start = Math.max(0, Math.min(first ?? Infinity, matches - count));
    const rows = Array.from({ length: Math.min(count, matches) }, (_, row) => {
      const place = places?.[start + row] ?? start + row;
      return this.#blocks[Math.floor(place / BLOCK_SCANS)].row(
        place % BLOCK_SCANS,
        this.#dropped + place + 1,
      );
    });
    return { kept: this.#kept, dropped: this.#dropped, matches, rows };
  }

  /** How many of the filter's matches come before the scan of this number. */
  positionOf(filter: string, number: number): number {
    const wanted = Math.max(0, Math.min(number - 1 - this.#dropped, this.#kept));
    const places = this.#matching(filter);
    const position = places?.findIndex((place) => place >= wanted) ?? wanted;
    return places && position < 0 ? places.length : position;
  }

  #grow(): void {
    this.#blocks.push(new Block());
    if (this.#kept < this.capacity) return;
    this.#blocks.shift();
    this.#kept -= BLOCK_SCANS;
    this.#dropped += BLOCK_SCANS;
    this.#forgetMatches();
  }

  #forgetMatches(filter = ''): void {
    this.#found = { filter, searched: 0, places: [] };
  }

  #matching(filter: string): number[] | null {
    const tests = filter.toUpperCase().match(/\S+/g)?.map(testOf);
    if (!tests) return null;
    if (this.#found.filter !== filter) this.#forgetMatches(filter);
    const found = this.#found;
    for (; found.searched < this.#kept; found.searched++) {
      const block = this.#blocks[Math.floor(found.searched / BLOCK_SCANS)];
      const at = found.searched % BLOCK_SCANS;
      if (tests.every((test) => test(block, at))) found.places.push(found.searched);
    }
    return found.places;
  }
}
