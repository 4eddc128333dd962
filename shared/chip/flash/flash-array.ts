import { endOf, pageAt, pageRange, pagesOf, type Geometry, type Span, type WordRange } from '../geometry';
import { RATED_CYCLES } from '../timing';
import { fadedShare, retentionAt } from './retention';
import { chance, hashOf } from './seeded';
import { DRAW, pageLife, stuckBitCount, stuckBitOrder } from './wear';
import { BLANK, blankWords, signed, wordsIn } from './words';

/** All that a flash array is, as plain data that can cross to another thread. */
export type FlashCells = Pick<
  FlashArray,
  'geometry' | 'seed' | 'ratedCycles' | 'words' | 'erases' | 'ages' | 'interrupted'
>;

/** A flash array that can be read, and not changed. */
export type FlashView = FlashCells & Pick<FlashArray, 'read' | 'stuckBits' | 'firstWornPage'>;

/** The four ways in which a port changes a flash. */
export type FlashWriter = Pick<FlashArray, 'erase' | 'programWord' | 'interruptErase' | 'interruptProgram'>;

interface WearOut {
  life: number;
  stuckOrder?: Uint32Array;
}

/** The cells of one chip. An erase sets ones and wears its pages; programming only clears bits. */
export class FlashArray {
  /** For reading. Writing here bypasses the flash's rules, which only loading a stored device may do. */
  readonly words: Uint32Array;
  /** How often each page has been erased. */
  readonly erases: Uint32Array;
  /** How much of its retention each page has used since its last erase: 1 is all that is promised. */
  readonly ages: Float64Array;
  /** 1 where power was cut during an operation, until the page's next whole erase. User logic cannot see this. */
  readonly interrupted: Uint8Array;
  readonly #wearOut = new Map<number, WearOut>();

  /** The same seed gives the same failures. Tests may shrink `ratedCycles` to reach them sooner. */
  constructor(
    readonly geometry: Geometry,
    readonly seed = 1,
    readonly ratedCycles = RATED_CYCLES,
  ) {
    if (!Number.isInteger(geometry.words))
      throw new TypeError("a FlashArray needs a geometry, such as geometryOf('10M08')");
    this.words = blankWords(geometry.words);
    this.erases = new Uint32Array(geometry.pages);
    this.ages = new Float64Array(geometry.pages);
    this.interrupted = new Uint8Array(geometry.pages);
  }

  /** An independent copy, with the same contents, wear and fate. */
  static from(cells: FlashCells): FlashArray {
    const copy = new FlashArray(cells.geometry, cells.seed, cells.ratedCycles);
    copy.become(cells);
    return copy;
  }

  /** Becomes another state of the same chip, in place. */
  become(cells: FlashCells): void {
    for (const field of ['words', 'erases', 'ages', 'interrupted'] as const) this[field].set(cells[field]);
  }

  read(range: Span): Uint32Array {
    this.#check(range.start, endOf(range));
    return wordsIn(this.words, range);
  }

  /** Returns whether the page came out blank, as the status register's "erase successful" bit would. */
  erasePage(page: number): boolean {
    const start = page * this.geometry.pageWords;
    this.#check(start, start + this.geometry.pageWords);
    this.words.fill(BLANK, start, start + this.geometry.pageWords);
    this.erases[page]++;
    this.ages[page] = this.interrupted[page] = 0;
    return this.#holdStuckBits(page) === 0;
  }

  /** Erases every page that the range touches: a sector, or the whole array. */
  erase(range: WordRange): boolean {
    this.#check(range.start, endOf(range));
    let successful = true;
    for (
      let page = pageAt(this.geometry, range.start);
      page * this.geometry.pageWords < endOf(range);
      page++
    ) {
      successful = this.erasePage(page) && successful;
    }
    return successful;
  }

  programWord(address: number, word: number): void {
    this.#check(address, address + 1);
    this.words[address] &= word;
  }

  program(start: number, words: Uint32Array): void {
    const cells = signed(this.read({ start, length: words.length }));
    const values = signed(words);
    for (let index = 0; index < values.length; index++) cells[index] &= values[index];
  }

  /** A program that ends after `share` of its time: about that share of its bits is cleared. */
  interruptProgram(address: number, word: number, share: number): void {
    this.#check(address, address + 1);
    if (share <= 0) return;
    const page = pageAt(this.geometry, address);
    const hash = hashOf(this.seed, DRAW.powerCut, page, this.erases[page]);
    this.words[address] &= ~drawBits(~word, hash, address % this.geometry.pageWords, share);
    this.interrupted[page] = 1;
  }

  /** An erase that ends after `share` of its time: it wears in full, and sets about that share of the zeros. */
  interruptErase(range: WordRange, share: number): void {
    this.#check(range.start, endOf(range));
    if (share <= 0) return;
    for (const page of pagesOf(this.geometry, range)) {
      this.erases[page]++;
      this.#setZeros(page, DRAW.powerCut, share);
      this.interrupted[page] = 1;
    }
  }

  /** Lets years pass at a temperature. Pages past their rating age faster; light wear earns no credit. */
  bake(years: number, celsius: number): void {
    const used = years / retentionAt(celsius).years;
    for (let page = 0; page < this.geometry.pages; page++) {
      this.ages[page] += Math.max(1, this.erases[page] / this.ratedCycles) * used;
      if (this.ages[page] > 1) this.#setZeros(page, DRAW.retention, fadedShare(this.ages[page]));
    }
  }

  /** Takes a page well past its life without the erases being performed. Its next one fails. */
  wearOut(page: number): void {
    this.erases[page] = Math.max(this.erases[page], 2 * this.#wearOutOf(page).life);
  }

  /** How many of a page's bits wear holds at 0. None ever within the rating. */
  stuckBits(page: number): number {
    return this.erases[page] <= this.ratedCycles
      ? 0
      : stuckBitCount(this.erases[page], this.#wearOutOf(page).life);
  }

  /** The page to blame for an erase of this range that failed. */
  firstWornPage(range: WordRange): number {
    const pages = pagesOf(this.geometry, range);
    return pages.find((page) => this.stuckBits(page) > 0) ?? pages[0];
  }

  #wearOutOf(page: number): WearOut {
    let known = this.#wearOut.get(page);
    if (!known) this.#wearOut.set(page, (known = { life: pageLife(this.seed, page, this.ratedCycles) }));
    return known;
  }

  #holdStuckBits(page: number): number {
    const count = this.stuckBits(page);
    if (count === 0) return 0;
    const { pageWords } = this.geometry;
    const order = (this.#wearOutOf(page).stuckOrder ??= stuckBitOrder(this.seed, page, pageWords * 32));
    for (let index = 0; index < count; index++)
      this.words[page * pageWords + (order[index] >>> 5)] &= ~(1 << order[index]);
    return count;
  }

  #setZeros(page: number, draw: number, share: number): void {
    const cells = this.read(pageRange(this.geometry, page));
    const hash = hashOf(this.seed, draw, page, this.erases[page]);
    for (let index = 0; index < cells.length; index++)
      cells[index] |= drawBits(~cells[index], hash, index, share);
    this.#holdStuckBits(page);
  }

  #check(start: number, end: number): void {
    if (!Number.isInteger(start) || start < 0 || end > this.words.length) {
      throw new RangeError(`words ${start} to ${end - 1} are not all in a ${this.geometry.density}`);
    }
  }
}

/** Those of the `candidates` bits of a page's word whose draw falls below `share`. */
function drawBits(candidates: number, hash: number, wordInPage: number, share: number): number {
  let drawn = 0;
  for (let rest = candidates; rest !== 0; rest &= rest - 1) {
    const lowest = rest & -rest;
    if (chance(hash, wordInPage * 32 + 31 - Math.clz32(lowest)) < share) drawn |= lowest;
  }
  return drawn;
}
