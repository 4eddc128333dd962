import { dieOf } from '../../chip/dies';
import { signed } from '../../chip/flash/words';
import type { Part } from '../../chip/part';
import type { AddressMap } from './address-map';
import { NO_CYCLE } from './cycles';
import { kindOf, type CoreParameters } from './parameters';

const ALL_ONES = -1;

/** The data of a read on its way out: which word comes in which cycle. Each kind of core has its own rhythm. */
export abstract class Burst {
  /** The next cycle in which `readdatavalid` is high. */
  dataAt = NO_CYCLE;
  /** Serial quirk: a read that is waiting in this cycle, just before the first bit past a seam, is accepted and lost. */
  strayAcceptAt = NO_CYCLE;
  /** What `readdata` then shows. Signed, since a larger number would need an allocation. */
  data = 0;
  protected address = 0;
  protected left = 0;
  /** A burst that starts out of range gives all ones. */
  protected isInRange = true;
  private cell = 0;
  private readonly cells: Int32Array;

  constructor(
    protected readonly map: AddressMap,
    cells: Uint32Array,
  ) {
    this.cells = signed(cells);
  }

  /** Returns the cycle in which the core is free again. */
  abstract start(now: number, address: number, count: number): number;

  /** Called at the end of each cycle that carried data. */
  abstract advance(): void;

  abandon(): void {
    this.dataAt = this.strayAcceptAt = NO_CYCLE;
    this.left = 0;
  }

  protected load(firstDataAt: number, address: number, count: number): void {
    this.dataAt = firstDataAt;
    this.left = count;
    this.isInRange = address < this.map.words;
    this.fetch(address);
  }

  protected fetch(address: number): void {
    this.address = address;
    this.data = this.isInRange ? this.cells[(this.cell = this.map.cellAt(address))] : ALL_ONES;
  }

  /** Within a line there is no seam and no end of the map to look out for. */
  protected fetchNeighbour(): void {
    this.address++;
    if (this.isInRange) this.data = this.cells[++this.cell];
  }

  /** After the last word comes word 0. */
  protected following(address: number): number {
    return address + 1 === this.map.words ? 0 : address + 1;
  }
}

/** The flash gives up one line, an aligned group of words, in each period. */
interface LineTiming {
  words: number;
  period: number;
}

export class IncrementingBurst extends Burst {
  private lineAt = 0;
  private pinnedAddress = -1;

  constructor(
    map: AddressMap,
    cells: Uint32Array,
    private readonly line: LineTiming,
  ) {
    super(map, cells);
  }

  start(now: number, address: number, count: number): number {
    const { words, period } = this.line;
    this.load((this.lineAt = now + period + 3), address, count);
    this.pinnedAddress = -1;
    const lines = (((address & (words - 1)) + count + words - 1) / words) | 0;
    return now + 3 + period * (lines + 1);
  }

  advance(): void {
    if (--this.left === 0) return this.abandon();
    if (((this.address + 1) & (this.line.words - 1)) !== 0) {
      this.dataAt++;
      this.fetchNeighbour();
    } else {
      this.dataAt = this.lineAt += this.line.period;
      this.fetch(this.pinnedAddress >= 0 ? this.pinnedAddress : this.following(this.address));
    }
  }

  /** Quirk: every line comes from this address instead. */
  pinTo(address: number): void {
    const offsets = this.line.words - 1;
    this.pinnedAddress = address & ~offsets;
    this.isInRange &&= address < this.map.words;
    this.fetch(this.pinnedAddress | (this.address & offsets));
  }

  /** Quirk: the burst is signalled from `cycle` on, as all ones. */
  startPhantomBurst(cycle: number): void {
    this.dataAt = this.lineAt = cycle;
    this.isInRange = false;
    this.fetch(this.address);
  }
}

/** Stays within one line. The next read may start before this one's data is out, and then waits its turn here. */
export class WrappingBurst extends Burst {
  private wordsSent = 0;
  private queuedAt = NO_CYCLE;
  private queuedAddress = 0;
  private queuedCount = 0;

  constructor(
    map: AddressMap,
    cells: Uint32Array,
    private readonly line: LineTiming,
  ) {
    super(map, cells);
  }

  start(now: number, address: number, count: number): number {
    const { words, period } = this.line;
    this.queuedAt = now + period + 3;
    this.queuedAddress = address;
    this.queuedCount = count;
    if (this.left === 0) this.takeQueued();
    return now + period + words + 2;
  }

  advance(): void {
    if (--this.left === 0 || ++this.dataAt === this.queuedAt) return this.takeQueued();
    // Quirk: a queued read that is out of range blanks this one too, from the cycle after rs falls.
    if (
      this.queuedCount > 0 &&
      this.queuedAddress >= this.map.words &&
      this.dataAt >= this.queuedAt - this.line.period
    ) {
      this.isInRange = false;
    }
    // Quirk: in a burst longer than the line, the first word comes round again and then stays.
    if (++this.wordsSent > this.line.words) return;
    const offsets = this.line.words - 1;
    this.fetch((this.address & ~offsets) | ((this.address + 1) & offsets));
  }

  override abandon(): void {
    super.abandon();
    this.queuedAt = NO_CYCLE;
    this.queuedCount = 0;
  }

  private takeQueued(): void {
    this.load(this.queuedAt, this.queuedAddress, this.queuedCount);
    this.wordsSent = 0;
    this.queuedAt = NO_CYCLE;
    this.queuedCount = 0;
  }
}

const CYCLES_PER_WORD = 33;
/** After a seam the core must shift a whole new address into the flash. */
const SEAM_CYCLES = 24;

/** The 10M02 and the serial interface both shift each word out of the flash, a bit a cycle. */
abstract class ShiftedBurst extends Burst {
  protected seamCycles(words: number): number {
    let cycles = 0;
    for (let address = this.address, word = 1; word < words; word++) {
      address = this.following(address);
      if (this.isInRange && this.map.followsSeam(address)) cycles += SEAM_CYCLES;
    }
    return cycles;
  }

  /** Returns the cycles that the step costs besides the word's own. */
  protected nextWord(): number {
    this.fetch(this.following(this.address));
    return this.isInRange && this.map.followsSeam(this.address) ? SEAM_CYCLES : 0;
  }
}

class WordBurst extends ShiftedBurst {
  start(now: number, address: number, count: number): number {
    this.load(now + 58, address, count);
    return this.dataAt + (count - 1) * CYCLES_PER_WORD + this.seamCycles(count) + 1;
  }

  advance(): void {
    if (--this.left === 0) return this.abandon();
    this.dataAt += CYCLES_PER_WORD + this.nextWord();
  }
}

/** `count` is in bits, which come from bit 31 down. */
class BitBurst extends ShiftedBurst {
  private word = 0;
  private bit = 31;

  start(now: number, address: number, count: number): number {
    this.load(now + 26, address, count);
    this.beginWord();
    const words = Math.ceil(count / 32);
    return this.dataAt + count - 1 + (words - 1) + this.seamCycles(words) + 2;
  }

  advance(): void {
    if (--this.left === 0) return this.abandon();
    this.dataAt++;
    if (--this.bit >= 0) {
      this.data = (this.word >>> this.bit) & 1;
      return;
    }
    const seam = this.nextWord();
    this.beginWord();
    this.dataAt += 1 + seam;
    if (seam > 0) this.strayAcceptAt = this.dataAt - 1;
  }

  private beginWord(): void {
    this.word = this.data;
    this.bit = 31;
    this.data = this.word >>> 31;
  }
}

export function burstFor(part: Part, parameters: CoreParameters, map: AddressMap, cells: Uint32Array): Burst {
  const kind = kindOf(part, parameters);
  if (kind !== 'fast') return kind === 'serial' ? new BitBurst(map, cells) : new WordBurst(map, cells);
  const line = { words: dieOf(part).burstLineWords, period: dieOf(part).linePeriod };
  return parameters.burstMode === 'wrapping'
    ? new WrappingBurst(map, cells, line)
    : new IncrementingBurst(map, cells, line);
}
