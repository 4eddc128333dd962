import { UfmError } from '../../base/errors';
import { grouped } from '../../base/figures';
import { BLANK } from '../../chip/flash/words';
import type { RecordStore, Workload, WorkloadFlash } from './workload';

/** A sequence number and its complement, which no torn operation leaves consistent with a wrong number. */
const HEADER_WORDS = 2;
const COMMITTED = 0;
const NONE = -1;

function requireRoom(flash: WorkloadFlash, recordWords: number, spareWords: number): void {
  const most = flash.pageWords - spareWords;
  if (recordWords <= most) return;
  throw new UfmError(
    'usage',
    `a record of ${grouped(recordWords * 4)} bytes does not fit its page. Use at most ${grouped(most * 4)} bytes, or a part with larger pages.`,
  );
}

/** How many slots there are up to the last that is not blank. */
function usedSlots(flash: WorkloadFlash, page: number, start: number, size: number, slots: number): number {
  let end = start + slots * size;
  while (end > start && flash.read(page, end - 1) === BLANK) end--;
  return Math.ceil((end - start) / size);
}

function programRecord(flash: WorkloadFlash, page: number, start: number, record: Uint32Array): void {
  for (let index = 0; index < record.length; index++) flash.program(page, start + index, record[index]);
}

function readRecord(flash: WorkloadFlash, page: number, start: number, record: Uint32Array): Uint32Array {
  for (let index = 0; index < record.length; index++) record[index] = flash.read(page, start + index);
  return record;
}

/** Slots in one page, whose erase destroys the only copy. */
class SinglePage implements RecordStore {
  readonly #record: Uint32Array;
  #used: number;

  constructor(
    private readonly flash: WorkloadFlash,
    recordWords: number,
    private readonly slots: number,
  ) {
    requireRoom(flash, recordWords, 0);
    this.#record = new Uint32Array(recordWords);
    this.#used = usedSlots(flash, 0, 0, recordWords, slots);
  }

  write(record: Uint32Array): void {
    if (this.#used === 0 || this.#used === this.slots) {
      this.flash.erase(0);
      this.#used = 0;
    }
    programRecord(this.flash, 0, this.#used++ * record.length, record);
  }

  read(): Uint32Array | null {
    if (this.#used === 0) return null;
    return readRecord(this.flash, 0, (this.#used - 1) * this.#record.length, this.#record);
  }
}

/** Slots in numbered pages that are used in turn. With `marks`, a record counts only once a zero word follows it. */
class PagedLog implements RecordStore {
  readonly #record: Uint32Array;
  readonly #slotWords: number;
  readonly #slots: number;
  #head = NONE;
  #sequence = 0;
  #used: number;
  #newestPage = NONE;
  #newestStart = 0;

  constructor(
    private readonly flash: WorkloadFlash,
    recordWords: number,
    private readonly marks: boolean,
  ) {
    requireRoom(flash, recordWords, HEADER_WORDS + Number(marks));
    this.#record = new Uint32Array(recordWords);
    this.#slotWords = recordWords + Number(marks);
    this.#used = this.#slots = Math.floor((flash.pageWords - HEADER_WORDS) / this.#slotWords);
    this.#recover();
  }

  write(record: Uint32Array): void {
    if (this.#used === this.#slots) this.#enterNextPage();
    const start = HEADER_WORDS + this.#used++ * this.#slotWords;
    programRecord(this.flash, this.#head, start, record);
    if (this.marks) this.flash.program(this.#head, start + record.length, COMMITTED);
    this.#newestPage = this.#head;
    this.#newestStart = start;
  }

  read(): Uint32Array | null {
    if (this.#newestPage === NONE) return null;
    return readRecord(this.flash, this.#newestPage, this.#newestStart, this.#record);
  }

  #recover(): void {
    const { flash } = this;
    const newestFirst = Array.from({ length: flash.pages }, (_, page) => page)
      .filter((page) => flash.read(page, 0) === ~flash.read(page, 1) >>> 0)
      .sort((a, b) => flash.read(b, 0) - flash.read(a, 0));
    for (const page of newestFirst) {
      const used = usedSlots(flash, page, HEADER_WORDS, this.#slotWords, this.#slots);
      if (this.#head === NONE) [this.#head, this.#sequence, this.#used] = [page, flash.read(page, 0), used];
      for (let slot = used - 1; slot >= 0; slot--) {
        const start = HEADER_WORDS + slot * this.#slotWords;
        if (this.marks && flash.read(page, start + this.#record.length) !== COMMITTED) continue;
        [this.#newestPage, this.#newestStart] = [page, start];
        return;
      }
    }
  }

  #enterNextPage(): void {
    const { flash } = this;
    this.#head = (this.#head + 1) % flash.pages;
    // Repeated cuts can fill every other page with torn records.
    if (this.#head === this.#newestPage) this.#head = (this.#head + 1) % flash.pages;
    flash.erase(this.#head);
    flash.program(this.#head, 0, ++this.#sequence);
    flash.program(this.#head, 1, ~this.#sequence);
    this.#used = 0;
  }
}

export const SCHEME_NAMES = ['rewrite', 'append', 'ping-pong', 'ring', 'commit-log'] as const;
export type SchemeName = (typeof SCHEME_NAMES)[number];

export const SCHEMES: Record<SchemeName, Workload & { summary: string }> = {
  rewrite: {
    name: 'rewrite',
    summary: 'Erases its page for every record',
    pages: 1,
    mount: (flash, recordWords) => new SinglePage(flash, recordWords, 1),
  },
  append: {
    name: 'append',
    summary: 'Fills one page, then erases it',
    pages: 1,
    mount: (flash, recordWords) =>
      new SinglePage(flash, recordWords, Math.floor(flash.pageWords / recordWords)),
  },
  'ping-pong': {
    name: 'ping-pong',
    summary: 'Fills two pages in turn',
    pages: 2,
    mount: (flash, recordWords) => new PagedLog(flash, recordWords, false),
  },
  ring: {
    name: 'ring',
    summary: 'Fills all pages in turn',
    mount: (flash, recordWords) => new PagedLog(flash, recordWords, false),
  },
  'commit-log': {
    name: 'commit-log',
    summary: 'A ring that marks each whole record',
    mount: (flash, recordWords) => new PagedLog(flash, recordWords, true),
  },
};

export function isSchemeName(name: string): name is SchemeName {
  return Object.hasOwn(SCHEMES, name);
}
