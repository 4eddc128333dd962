import type { UfmError } from '../../base/errors';
import { hex } from '../../base/figures';
import { extendHash } from '../../chip/flash/seeded';
import { blamed, schemeError } from './scheme-errors';
import { SchemePages } from './scheme-pages';
import type { Trial } from './trial';
import type { RecordStore, Workload, WorkloadFlash } from './workload';

/** The stream that every scheme stores. No word is blank, which unmarked schemes would take for free space. */
export function fillRecord(record: Uint32Array, number: number, seed: number): Uint32Array {
  const hash = extendHash(seed, number);
  for (let index = 0; index < record.length; index++) record[index] = Math.imul(hash, 2 * index + 1) & ~1;
  return record;
}

export function isSameRecord(found: ArrayLike<number> | null, record: Uint32Array): boolean {
  if (found?.length !== record.length) return false;
  for (let index = 0; index < record.length; index++) if (found[index] >>> 0 !== record[index]) return false;
  return true;
}

export function mounted(workload: Workload, flash: WorkloadFlash, recordWords: number): RecordStore {
  const store = workload.mount(flash, recordWords) as Partial<RecordStore> | undefined;
  if (typeof store?.write !== 'function' || typeof store.read !== 'function')
    throw new TypeError('mount must return an object with the functions write and read');
  if ([store.write, store.read].some((method) => method.constructor.name === 'AsyncFunction'))
    throw new TypeError('write and read must not be async');
  return store as RecordStore;
}

function describeRecord(found: ArrayLike<number> | null): string {
  if (!found?.length) return 'nothing';
  const shown = Array.from(found).slice(0, 4);
  return `${shown.map((word) => hex(word >>> 0)).join(' ')}${found.length > shown.length ? ' …' : ''}`;
}

/** Feeds the stream of records to a scheme, and reads each one back. */
export class RecordWriter {
  writes = 0;
  readonly #store: RecordStore;
  readonly #record: Uint32Array;
  /** The scheme may scribble on what it is given. */
  readonly #given: Uint32Array;
  readonly #mostWritesPerErase: number;
  #erases = 0;
  #lastErasingWrite = 0;

  constructor(
    private readonly trial: Trial,
    private readonly workload: Workload,
    private readonly flash: SchemePages,
  ) {
    this.#record = new Uint32Array(trial.recordWords);
    this.#given = new Uint32Array(trial.recordWords);
    // Each new record has to clear at least one bit.
    this.#mostWritesPerErase = flash.pages * flash.pageWords * 32;
    try {
      this.#store = mounted(workload, flash, trial.recordWords);
    } catch (error) {
      throw blamed(workload, 'on blank flash', error);
    }
  }

  writeNext(): void {
    const record = fillRecord(this.#record, ++this.writes, this.trial.seed);
    const given = this.#given;
    for (let index = 0; index < record.length; index++) given[index] = record[index];
    try {
      this.#store.write(given);
      const found = this.#store.read();
      if (!isSameRecord(found, record)) throw this.#misread(found, '');
    } catch (error) {
      throw blamed(this.workload, `at record ${this.writes}`, error);
    }
    if (this.flash.erases !== this.#erases) {
      this.#erases = this.flash.erases;
      this.#lastErasingWrite = this.writes;
    } else if (this.writes - this.#lastErasingWrite > this.#mostWritesPerErase) {
      throw schemeError(
        this.workload,
        'never erases: it took more records than its pages have bits. Keep records in flash, and erase a page to reuse it.',
      );
    }
  }

  /** Powers up on a copy, which exposes a scheme that answers from memory. */
  checkRestart(): void {
    const copy = new SchemePages(this.trial, this.workload);
    copy.array.words.set(this.flash.array.words);
    try {
      const found = mounted(this.workload, copy, this.trial.recordWords).read();
      if (!isSameRecord(found, this.#record)) throw this.#misread(found, ' after a clean restart');
    } catch (error) {
      throw blamed(this.workload, `on a restart after record ${this.writes}`, error);
    }
  }

  #misread(found: ArrayLike<number> | null, when: string): UfmError {
    return schemeError(
      this.workload,
      `misread record ${this.writes}${when}: it wrote ${describeRecord(this.#record)} and read ${describeRecord(found)}. ` +
        'Check that it erases a page before reusing it, and that read finds the newest record in flash.',
    );
  }
}
