import { DAYS_PER_YEAR } from '../../base/figures';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { RecordWriter } from './records';
import { schemeError } from './scheme-errors';
import { SchemePages } from './scheme-pages';
import type { Trial } from './trial';
import type { Workload } from './workload';

export const MIN_WRITES_PER_DAY = 0.001;
export const MAX_WRITES_PER_DAY = 1e9;

/** A life that takes more reads and programs than this is measured in part and scaled. */
const MOST_ACCESSES = 100e6;
/** How much is performed before that is decided. */
const PROBE_ACCESSES = 6e6;
const PROBE_CYCLES = 4;

export interface LaneProgress {
  workload: string;
  /** Really performed and read back so far. */
  writes: number;
  erases: number[];
  /** Null while it runs. */
  result: RaceResult | null;
}

export interface RaceResult {
  workload: string;
  /** Records stored before any page is erased beyond its rating. */
  writesToRated: number;
  yearsToRated: number;
  pages: number;
  /** Bytes programmed, and bytes erased, for each byte of record. */
  writeAmplification: number;
  eraseAmplification: number;
  /** The slowest write in device time, at the guide's worst-case timings. */
  worstStallSeconds: number;
  /** How far the most worn page was really taken. Where that is short of the rating, `scaled` is true. */
  performedCycles: number;
  scaled: boolean;
  standing: 'extrapolated';
}

/** One scheme on its way to the rating. */
export class Lane {
  result: RaceResult | null = null;
  readonly #flash: SchemePages;
  readonly #writer: RecordWriter;
  /** At index n, the writes that were complete when a page first went beyond n erases. */
  readonly #writesWithin: number[] = [];
  #worstStall = 0;
  #nextRestart = 1;

  constructor(
    private readonly trial: Trial,
    private readonly workload: Workload,
    private readonly writesPerDay: number,
  ) {
    this.#flash = new SchemePages(trial, workload);
    this.#writer = new RecordWriter(trial, workload, this.#flash);
  }

  advance(writes: number): void {
    const flash = this.#flash;
    const writer = this.#writer;
    for (let count = 0; count < writes && !this.result; count++) {
      const { programs, erases } = flash;
      writer.writeNext();
      const stall =
        (flash.programs - programs) * WORD_PROGRAM_SECONDS.max + (flash.erases - erases) * ERASE_SECONDS;
      if (stall > this.#worstStall) this.#worstStall = stall;
      if (writer.writes === this.#nextRestart) {
        writer.checkRestart();
        this.#nextRestart = this.#nextRestart * 2 + 1;
      }
      if (flash.maxErases > this.#writesWithin.length) this.#completeCycle(programs, erases);
    }
  }

  progress(): LaneProgress {
    const { array, firstPage, pages } = this.#flash;
    const cycles = this.result?.performedCycles;
    return {
      workload: this.workload.name,
      // The write that shows the rating to be used up is no part of the life.
      writes: cycles === undefined ? this.#writer.writes : this.#writesWithin[cycles],
      erases: Array.from(array.erases.subarray(firstPage, firstPage + pages), (erases) =>
        Math.min(erases, cycles ?? erases),
      ),
      result: this.result,
    };
  }

  /** `programs` and `erases` are the totals before the write that began the next cycle. */
  #completeCycle(programs: number, erases: number): void {
    const flash = this.#flash;
    const within = this.#writesWithin;
    const { ratedCycles, recordBytes } = this.trial;
    const writes = this.#writer.writes - 1;
    while (within.length < flash.maxErases) within.push(writes);

    const cycles = Math.min(within.length - 1, ratedCycles);
    const accesses = flash.reads + flash.programs;
    const scaled = cycles < ratedCycles;
    const isTooLong =
      cycles >= PROBE_CYCLES &&
      accesses > PROBE_ACCESSES &&
      (accesses / cycles) * ratedCycles > MOST_ACCESSES;
    if (scaled && !isTooLong) return;
    if (writes === 0)
      throw schemeError(this.workload, 'wears a page out with its first record. Erase less often.');
    this.#writer.checkRestart();

    // The second half leaves out whatever a scheme does only at its start.
    const half = cycles >> 1;
    const writesPerCycle = (writes - within[half]) / (cycles - half);
    const writesToRated = writes + Math.round((ratedCycles - cycles) * writesPerCycle);
    this.result = {
      workload: this.workload.name,
      writesToRated,
      yearsToRated: writesToRated / (this.writesPerDay * DAYS_PER_YEAR),
      pages: flash.pages,
      writeAmplification: (programs * 4) / (writes * recordBytes),
      eraseAmplification: (erases * flash.pageWords * 4) / (writes * recordBytes),
      worstStallSeconds: this.#worstStall,
      performedCycles: cycles,
      scaled,
      standing: 'extrapolated',
    };
  }
}

/** Runs one scheme to its rating, without a pause. */
export function lifetimeOf(trial: Trial, workload: Workload, writesPerDay: number): RaceResult {
  const lane = new Lane(trial, workload, writesPerDay);
  while (!lane.result) lane.advance(Infinity);
  return lane.result;
}

export function raceShare(lanes: readonly LaneProgress[], ratedCycles: number): number {
  return Math.min(...lanes.map(({ erases, result }) => (result ? 1 : Math.max(...erases) / ratedCycles)));
}
