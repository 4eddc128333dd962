import type { MemoryData } from '@shared/api/memory';
import type { Subject } from '@shared/api/subjects';
import { wordsFromBytes, wordsIn } from '@shared/chip/flash/words';
import { addressIn, contains, geometryOf, offsetIn, type Span } from '@shared/chip/geometry';
import { originOf } from '@shared/features/memory/addresses';
import { compareMemories, type Comparison } from '@shared/features/memory/compare';
import type { Memory } from '@shared/features/memory/memory';

export const ROW_WORDS = 4;

export interface Pane extends Memory, Omit<MemoryData, 'bytes'> {
  subject: Subject;
  /** The words that are listed. */
  span: Span;
}

/** One memory, or two lined up word for word. An `index` counts words from the top of it. */
export interface Listing {
  panes: Pane[];
  length: number;
  comparison: Comparison | null;
  /** 1 at each index where the panes differ. */
  differs: Uint8Array;
}

export function listingOf(subjects: Subject[], loaded: MemoryData[], section?: string): Listing {
  const panes = loaded.map(({ bytes, ...data }, side) => ({
    ...data,
    words: wordsFromBytes(bytes),
    subject: data.entry ? { kind: 'entry' as const, id: data.entry.id } : subjects[side],
    span: { start: 0, length: bytes.length / 4 },
  }));
  const comparison = panes.length > 1 ? compareMemories(panes[0], panes[1], section) : null;
  const length = comparison?.length ?? panes[0].words.length;
  const differs = new Uint8Array(length);
  for (const index of comparison?.differences ?? []) differs[index] = 1;
  comparison?.spans.forEach((span, side) => (panes[side].span = span));
  return { panes, length, comparison, differs };
}

/** The pane whose addresses and pages speak for the listing. */
export function leadingPane({ panes }: Listing): Pane {
  return (
    panes.find(({ layout }) => layout) ?? panes.reduce((a, b) => (b.words.length > a.words.length ? b : a))
  );
}

/** -1 for a word in the gap of a section that is in two pieces. */
export function indexOfAddress({ span }: Pane, address: number): number {
  return span.gap && contains(span.gap, address) ? -1 : offsetIn(span, address);
}

/** So many of the listed words from `index` on, or fewer where the pane's own end. */
export function listedWords({ words, span }: Pane, index: number, count: number): Uint32Array {
  return (span.gap ? wordsIn(words, span) : words.subarray(span.start)).subarray(index, index + count);
}

export function indexOfPage(pane: Pane, page: number): number {
  return indexOfAddress(pane, pane.layout ? page * geometryOf(pane.layout.part.density).pageWords : 0);
}

/** The wanted page, or else the first difference, or else the first word of the UFM. */
export function openingIndex(listing: Listing, page?: number): number {
  const pane = leadingPane(listing);
  if (page !== undefined) return indexOfPage(pane, page);
  return listing.comparison?.differences.at(0) ?? indexOfAddress(pane, originOf(pane));
}

export function differingPages({ layout, span }: Pane, comparison: Comparison | null): number[] {
  if (!layout || !comparison) return [];
  const { pageWords } = geometryOf(layout.part.density);
  const pages = new Set<number>();
  for (const index of comparison.differences) pages.add(Math.floor(addressIn(span, index) / pageWords));
  return [...pages];
}

/** The lines of a listing: its rows of words, with a heading ahead of each page. */
export class Lines {
  readonly count: number;
  /** Null for bare contents, which have no pages. */
  readonly #pageRows: number | null;

  constructor({ panes, length }: Listing) {
    const sizes = panes.flatMap(({ layout }) => (layout ? geometryOf(layout.part.density).pageWords : []));
    this.#pageRows = sizes.length > 0 ? Math.min(...sizes) / ROW_WORDS : null;
    this.count = this.lineOf(length - 1) + 1;
  }

  lineOf(index: number): number {
    const row = Math.floor(index / ROW_WORDS);
    return this.#pageRows ? row + Math.floor(row / this.#pageRows) + 1 : row;
  }

  /** `top` is the index of the first word on the line, or under the heading. */
  at(line: number): { top: number; isHeading: boolean } {
    if (!this.#pageRows) return { top: line * ROW_WORDS, isHeading: false };
    const page = Math.floor(line / (this.#pageRows + 1));
    const isHeading = line % (this.#pageRows + 1) === 0;
    return { top: (line - page - (isHeading ? 0 : 1)) * ROW_WORDS, isHeading };
  }
}
