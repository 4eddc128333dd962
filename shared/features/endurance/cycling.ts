import { sum } from '../../base/figures';
import type { Device } from '../../chip/device';
import type { FlashArray } from '../../chip/flash/flash-array';
import { differenceOf } from '../../chip/flash/words';
import { pageAt, type WordRange } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { erasing, performOperations, programming, secondsOf } from '../../routes/direct/operations';

export const MAX_CYCLES = 10_000_000;

/** Alternate cycles clear alternate bits, so that every cell is tried both ways. */
const PATTERNS = [0x55555555, 0xaaaaaaaa];

export interface CycleTally {
  cycles: number;
  deviceSeconds: number;
  maxErases: number;
  /** Counted from 1 within this run. */
  firstFailureCycle: number | null;
  /** Its number in the whole array. */
  firstFailurePage: number | null;
  failedCycles: number;
}

/** Erase, program and verify, over and over, with every word really written and read. */
export class Cycler {
  readonly #patterns: Uint32Array[][];
  readonly #secondsPerCycle: number;
  #cycles = 0;
  #failedCycles = 0;
  #firstFailure: { cycle: number; page: number } | null = null;

  constructor(
    private readonly flash: FlashArray,
    private readonly units: readonly WordRange[],
  ) {
    this.#patterns = PATTERNS.map((word) => units.map(({ length }) => new Uint32Array(length).fill(word)));
    this.#secondsPerCycle = sum(units.map(({ length }) => ERASE_SECONDS + length * WORD_PROGRAM_SECONDS.max));
  }

  get cycles(): number {
    return this.#cycles;
  }

  get hasFailed(): boolean {
    return this.#firstFailure !== null;
  }

  cycle(): void {
    const { flash, units } = this;
    const patterns = this.#patterns[this.#cycles++ % PATTERNS.length];
    let failedPage: number | null = null;
    for (let index = 0; index < units.length; index++) {
      const unit = units[index];
      if (!flash.erase(unit)) failedPage ??= flash.firstWornPage(unit);
      flash.program(unit.start, patterns[index]);
      const difference = differenceOf(flash.read(unit), patterns[index]);
      if (difference) failedPage ??= pageAt(flash.geometry, unit.start + difference.first);
    }
    if (failedPage === null) return;
    this.#failedCycles++;
    this.#firstFailure ??= { cycle: this.#cycles, page: failedPage };
  }

  tally(): CycleTally {
    return {
      cycles: this.#cycles,
      deviceSeconds: this.#cycles * this.#secondsPerCycle,
      maxErases: Math.max(...this.flash.erases),
      firstFailureCycle: this.#firstFailure?.cycle ?? null,
      firstFailurePage: this.#firstFailure?.page ?? null,
      failedCycles: this.#failedCycles,
    };
  }
}

/** The cycle in which the power fails. `cutAt` counts cycles from 0, and its fraction is how far this one gets. */
export function cutCycle(device: Device, units: readonly WordRange[], cutAt: number): void {
  const pattern = PATTERNS[Math.floor(cutAt) % PATTERNS.length];
  const operations = units.flatMap((unit) => [
    erasing(unit),
    programming(unit.start, new Uint32Array(unit.length).fill(pattern)),
  ]);
  performOperations(device, operations, (cutAt % 1) * secondsOf(operations));
}
