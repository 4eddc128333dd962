/** White space, underscores, hyphens and dashes. */
const GAP = '[\\s_\\u2010-\\u2015-]';

/** Gaps are skipped only from the start of a word on. Otherwise "erase" would be found in "header as each". */
function patternOf(word: string): RegExp {
  const letters = [...word].map((letter) => letter.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));
  return new RegExp(`${letters.join('')}|(?<![a-z\\d])${letters.join(`${GAP}*`)}`, 'i');
}

export interface Match {
  start: number;
  end: number;
}

/** What the user seeks. Case, hyphens and spaces do not count, so "blankcheck" finds "Blank-Check". */
export class Query {
  readonly #words: RegExp[];
  readonly #phrase: RegExp;

  constructor(text: string) {
    const words = text.split(new RegExp(GAP)).filter(Boolean);
    this.#words = words.map(patternOf);
    this.#phrase = patternOf(words.join(''));
  }

  get isEmpty(): boolean {
    return this.#words.length === 0;
  }

  /** Whether `text` has the words one after another. */
  isPhraseIn(text: string): boolean {
    return this.#phrase.test(text);
  }

  /** Whether `text` has all the words, in any order. */
  isIn(text: string): boolean {
    return this.isPhraseIn(text) || this.#words.every((word) => word.test(text));
  }

  begins(text: string): boolean {
    return text.search(this.#phrase) === 0;
  }

  /** The phrase, or else the first of the words that `text` has. */
  matchIn(text: string): Match | null {
    for (const pattern of [this.#phrase, ...this.#words]) {
      const found = pattern.exec(text);
      if (found) return { start: found.index, end: found.index + found[0].length };
    }
    return null;
  }
}
