import { messageOf } from '../../base/errors';
import { grouped } from '../../base/figures';
import { printable } from '../../base/names';
import { BLANK } from '../../chip/flash/words';
import { pageRange } from '../../chip/geometry';
import { RecordWriter, fillRecord, isSameRecord, mounted } from './records';
import { SchemePages } from './scheme-pages';
import type { Trial } from './trial';
import type { Workload } from './workload';

/** Just before an operation, and halfway through it. */
const CUT_SHARES = [0, 0.5];
export const MAX_LISTED_CUTS = 50_000;
const MAX_OPERATIONS = 1_000_000;
const SHOWN_WORDS = 8;

interface Operation {
  kind: 'erase' | 'program';
  page: number;
  word: number;
  value: number;
  /** The record in flight, from 1. */
  record: number;
}

export interface LostCut extends Omit<Operation, 'value'> {
  /** From 1. */
  operation: number;
  share: number;
  outcome: 'nothing' | 'wrong' | 'threw';
  /** What recovery threw. */
  error: string | null;
  /** Up to eight words of each record from `start`, taking in the first that came back wrong. */
  records: { start: number; acknowledged: number[] | null; inFlight: number[]; recovered: number[] | null };
  /** Up to eight words of the page from `start`. */
  cells: { start: number; before: number[]; intended: number[]; after: number[] };
}

export interface SweepResult {
  workload: string;
  cuts: number;
  lost: number;
  plannedCuts: number;
  records: number;
  standing: 'illustrative';
  /** The first `MAX_LISTED_CUTS`. */
  lostCuts: LostCut[];
}

class RecordingPages extends SchemePages {
  readonly operations: Operation[] = [];
  record = 1;

  override program(page: number, word: number, value: number): void {
    super.program(page, word, value);
    this.#note({ kind: 'program', page, word, value, record: this.record });
  }

  override erase(page: number): void {
    super.erase(page);
    this.#note({ kind: 'erase', page, word: 0, value: BLANK, record: this.record });
  }

  #note(operation: Operation): void {
    if (this.operations.push(operation) > MAX_OPERATIONS)
      throw new RangeError(`it made ${grouped(MAX_OPERATIONS)} operations and never erased a page twice`);
  }
}

/** Undoing the few pages that a cut and its recovery touch is far cheaper than a copy of the array for each. */
class UndoablePages extends SchemePages {
  #undo: Map<number, () => void> | null = null;

  override program(page: number, word: number, value: number): void {
    this.keep(page);
    super.program(page, word, value);
  }

  override erase(page: number): void {
    this.keep(page);
    super.erase(page);
  }

  wordsOf(page: number): Uint32Array {
    return this.array.read({ start: this.addressOf(page, 0), length: this.pageWords });
  }

  keep(page: number): void {
    if (!this.#undo || this.#undo.has(page)) return;
    const words = this.wordsOf(page).slice();
    const erases = this.array.erases[this.firstPage + page];
    this.#undo.set(page, () => {
      this.wordsOf(page).set(words);
      this.array.erases[this.firstPage + page] = erases;
    });
  }

  tentatively(work: () => void): void {
    const undo = (this.#undo = new Map<number, () => void>());
    work();
    for (const restore of undo.values()) restore();
    this.#undo = null;
  }
}

function excerpt(words: ArrayLike<number>, start: number): number[] {
  const length = Math.max(0, Math.min(SHOWN_WORDS, words.length - start));
  return Array.from({ length }, (_, index) => words[start + index] >>> 0);
}

/** Runs a scheme one record past its first wrap-around, then cuts power at each of those operations and recovers. */
export class Sweep {
  readonly result: SweepResult;
  readonly #recording: RecordingPages;
  readonly #writer: RecordWriter;
  readonly #flash: UndoablePages;
  #done = 0;

  constructor(
    private readonly trial: Trial,
    private readonly workload: Workload,
  ) {
    this.#recording = new RecordingPages(trial, workload);
    this.#writer = new RecordWriter(trial, workload, this.#recording);
    this.#flash = new UndoablePages(trial, workload);
    const tally = { cuts: 0, lost: 0, plannedCuts: 0, records: 0 };
    this.result = { workload: workload.name, ...tally, standing: 'illustrative', lostCuts: [] };
  }

  /** Does a small piece of the work. Returns whether any is left. */
  step(): boolean {
    if (this.result.plannedCuts === 0) this.#recordNext();
    else this.#cutNext();
    return this.result.plannedCuts === 0 || this.result.cuts < this.result.plannedCuts;
  }

  #recordNext(): void {
    const hasWrapped = this.#recording.maxErases > 1;
    this.#recording.record = ++this.result.records;
    this.#writer.writeNext();
    if (hasWrapped || this.result.records === 1) this.#writer.checkRestart();
    if (hasWrapped) this.result.plannedCuts = this.#recording.operations.length * CUT_SHARES.length;
  }

  #cutNext(): void {
    const operation = this.#recording.operations[this.#done++];
    for (const share of CUT_SHARES) this.#flash.tentatively(() => this.#cut(operation, share));
    if (operation.kind === 'erase') this.#flash.erase(operation.page);
    else this.#flash.program(operation.page, operation.word, operation.value);
  }

  #cut({ value, ...operation }: Operation, share: number): void {
    const flash = this.#flash;
    const { kind, page, word, record } = operation;
    const { geometry, recordWords, seed } = this.trial;
    const start = word - (word % SHOWN_WORDS);
    const before = excerpt(flash.wordsOf(page), start);
    if (share > 0) flash.keep(page);
    if (kind === 'erase') flash.array.interruptErase(pageRange(geometry, flash.firstPage + page), share);
    else flash.array.interruptProgram(flash.addressOf(page, word), value, share);
    const after = excerpt(flash.wordsOf(page), start);

    let found: ArrayLike<number> | null = null;
    let error: string | null = null;
    try {
      found = mounted(this.workload, flash, recordWords).read() ?? null;
    } catch (thrown) {
      error = printable(messageOf(thrown)).slice(0, 200);
    }
    this.result.cuts++;
    const inFlight = fillRecord(new Uint32Array(recordWords), record, seed);
    const acknowledged = record > 1 ? fillRecord(new Uint32Array(recordWords), record - 1, seed) : null;
    const isKept = acknowledged ? isSameRecord(found, acknowledged) : found === null && error === null;
    if (isKept || isSameRecord(found, inFlight) || ++this.result.lost > MAX_LISTED_CUTS) return;

    const firstWrong = Math.max(
      0,
      inFlight.findIndex((wanted, index) => wanted !== found?.[index]),
    );
    const from = firstWrong - (firstWrong % SHOWN_WORDS);
    const intended = before.map((old, index) =>
      kind === 'erase' ? BLANK : start + index === word ? (old & value) >>> 0 : old,
    );
    this.result.lostCuts.push({
      operation: this.#done,
      share,
      ...operation,
      outcome: error !== null ? 'threw' : found ? 'wrong' : 'nothing',
      error,
      records: {
        start: from,
        acknowledged: acknowledged && excerpt(acknowledged, from),
        inFlight: excerpt(inFlight, from),
        recovered: found && excerpt(found, from),
      },
      cells: { start, before, intended, after },
    });
  }
}

/** A whole sweep, without a pause. */
export function sweepPowerCuts(trial: Trial, workload: Workload): SweepResult {
  const sweep = new Sweep(trial, workload);
  while (sweep.step());
  return sweep.result;
}
