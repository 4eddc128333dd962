import { counted, formatBytes, hex, sum } from '../base/figures';
import { blankWords, bytesOf, isBlank, wordsFromBytes, wordsIn } from '../chip/flash/words';
import { sizeOf } from '../chip/geometry';
import type { Section } from '../chip/modes';

/** More than the largest flash. Bytes addressed beyond it are counted, never stored. */
export const MAX_CONTENT_BYTES = 2 * 1024 * 1024;

/** From a byte address up to, not including, another. */
type ByteRun = [start: number, end: number];

/** Data for one section, from address 0: what a .hex, .mif, .dat, .bin or .rpd holds. */
interface Contents {
  /** Up to the last byte that is defined and stored. Gaps are ones. */
  words: Uint32Array;
  /** The bytes that the file defines, sorted and disjoint. */
  runs: ByteRun[];
}

export function contentsOfBytes(bytes: Uint8Array): Contents {
  return { words: wordsFromBytes(bytes.subarray(0, MAX_CONTENT_BYTES)), runs: [[0, bytes.length]] };
}

export function definedBytesFrom({ runs }: Contents, address: number): number {
  return sum(runs.map(([start, end]) => Math.max(0, end - Math.max(start, address))));
}

/** Gathers the scattered records of a text file. */
export class ContentsBuilder {
  readonly #words = blankWords(MAX_CONTENT_BYTES / 4);
  /** A write past the end of a typed array is dropped, which is just what an excess byte needs. */
  readonly bytes = bytesOf(this.#words);
  readonly #runs: ByteRun[] = [];

  markDefined(start: number, length: number): void {
    const last = this.#runs[this.#runs.length - 1] as ByteRun | undefined;
    if (last && start >= last[0] && start <= last[1]) last[1] = Math.max(last[1], start + length);
    else this.#runs.push([start, start + length]);
  }

  setWord(address: number, word: number): void {
    if (address < this.#words.length) this.#words[address] = word;
    this.markDefined(address * 4, 4);
  }

  finish(): Contents {
    const unsorted = this.#runs.splice(0).sort((a, b) => a[0] - b[0]);
    for (const [start, end] of unsorted) this.markDefined(start, end - start);
    const end = this.#runs.findLast(([start]) => start < MAX_CONTENT_BYTES)?.[1] ?? 0;
    return { words: this.#words.slice(0, Math.ceil(end / 4)), runs: this.#runs };
  }
}

/** Says how many bytes lie beyond `limit`, or nothing where all fit. */
export function excessWarning(fileName: string, contents: Contents, limit: number, place: string): string[] {
  const excess = definedBytesFrom(contents, limit);
  if (excess === 0) return [];
  const warning = `${fileName}: ${counted(excess, 'byte')} beyond the end of ${place} (${formatBytes(limit)}) ignored.`;
  const [first] = contents.runs[0];
  if (first < limit) return [warning];
  return [
    `${warning} That is all its data: it starts at ${hex(first)}, which looks like a processor's base address. ` +
      'Generate the file with addresses from 0.',
  ];
}

/** Data for one section, and what the user should know about the fit. */
export interface FittedWords {
  words: Uint32Array;
  warnings: string[];
}

/** User guide, 4.3: a short file leaves ones, and the excess of a long one is ignored. */
export function fitContents(fileName: string, contents: Contents, section: Section): FittedWords {
  const { gap, start, length } = section;
  const gapInFile = gap && { ...gap, start: gap.start - start };
  // A dump of the whole span holds the gap too, as blank words.
  if (gapInFile && contents.words.length === length && isBlank(wordsIn(contents.words, gapInFile)))
    return { words: wordsIn(contents.words, { start: 0, length, gap: gapInFile }), warnings: [] };
  const words = blankWords(sizeOf(section));
  words.set(contents.words.subarray(0, words.length));
  return { words, warnings: excessWarning(fileName, contents, words.length * 4, section.name) };
}

/** What a reader of one content format returns. */
export interface ContentsReading {
  contents: Contents;
  /** How the file was understood, in a few words: `byte-addressed`. */
  dialect: string;
  warnings: string[];
}
