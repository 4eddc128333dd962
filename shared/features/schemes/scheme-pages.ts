import { counted } from '../../base/figures';
import { FlashArray } from '../../chip/flash/flash-array';
import { schemeError } from './scheme-errors';
import type { Trial } from './trial';
import type { Workload, WorkloadFlash } from './workload';

/** A scheme's share of a new flash array: the first pages of its UFM. */
export class SchemePages implements WorkloadFlash {
  readonly array: FlashArray;
  readonly firstPage: number;
  readonly pages: number;
  readonly pageWords: number;
  reads = 0;
  programs = 0;
  erases = 0;
  /** The erase count of the most worn page. */
  maxErases = 0;

  constructor(trial: Trial, workload: Workload) {
    this.pages = workload.pages ?? trial.pages;
    if (this.pages > trial.pages)
      throw schemeError(workload, `needs ${this.pages} pages, but has ${trial.pages}. Spend more pages.`);
    this.array = new FlashArray(trial.geometry, trial.seed, trial.ratedCycles);
    this.firstPage = trial.geometry.sectors[0].firstPage;
    this.pageWords = trial.geometry.pageWords;
  }

  read(page: number, word: number): number {
    this.reads++;
    return this.array.words[this.addressOf(page, word)];
  }

  program(page: number, word: number, value: number): void {
    if (typeof value !== 'number') throw new TypeError(`it programmed ${typeof value} instead of a number`);
    this.array.programWord(this.addressOf(page, word), value);
    this.programs++;
  }

  erase(page: number): void {
    this.addressOf(page, 0);
    this.array.erasePage(this.firstPage + page);
    this.erases++;
    this.maxErases = Math.max(this.maxErases, this.array.erases[this.firstPage + page]);
  }

  addressOf(page: number, word: number): number {
    if (page >>> 0 !== page || page >= this.pages || word >>> 0 !== word || word >= this.pageWords)
      this.#refuse(page, word);
    return (this.firstPage + page) * this.pageWords + word;
  }

  #refuse(page: number, word: number): never {
    throw new RangeError(
      `page ${page}, word ${word} is outside its ${counted(this.pages, 'page')} of ${this.pageWords} words`,
    );
  }
}
