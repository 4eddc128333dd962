import { checkChoice } from '../base/choice';
import { UfmError } from '../base/errors';
import { listed } from '../base/figures';
import { matchName, quoted } from '../base/names';
import { DENSITIES, DIES, type Density } from './dies';

/** In address order. */
export const SECTOR_NAMES = ['UFM1', 'UFM0', 'CFM2', 'CFM1', 'CFM0'] as const;
export type SectorName = (typeof SECTOR_NAMES)[number];

/** A run of 32-bit words, counted from the start of the flash array. */
export interface WordRange {
  start: number;
  length: number;
}

/** A range that may be in two pieces. `length` runs from its first word to its last, over the gap. */
export interface Span extends WordRange {
  gap?: WordRange;
}

export interface Sector extends WordRange {
  name: SectorName;
  firstPage: number;
  pages: number;
}

export interface Geometry {
  density: Density;
  pageWords: number;
  /** Every page of the array, the ICB page and any unused ones included. */
  pages: number;
  words: number;
  /** The initialisation configuration bits: one page ahead of the sectors. */
  icb: WordRange;
  /** Only those that the density has. */
  sectors: readonly Sector[];
}

export function geometryOf(density: Density): Geometry {
  checkChoice('a density', density, DENSITIES);
  const { pageKilobits, sectorPages, unusedPages } = DIES[density];
  const pageWords = (pageKilobits * 1024) / 32;
  const sectors: Sector[] = [];
  let firstPage = 1 + unusedPages;
  SECTOR_NAMES.forEach((name, index) => {
    const pages = sectorPages[index];
    if (pages > 0)
      sectors.push({ name, firstPage, pages, start: firstPage * pageWords, length: pages * pageWords });
    firstPage += pages;
  });
  const icb = { start: 0, length: pageWords };
  return { density, pageWords, pages: firstPage, words: firstPage * pageWords, icb, sectors };
}

export function endOf(range: WordRange): number {
  return range.start + range.length;
}

export function piecesOf({ start, length, gap }: Span): WordRange[] {
  if (!gap) return [{ start, length }];
  return [
    { start, length: gap.start - start },
    { start: endOf(gap), length: start + length - endOf(gap) },
  ];
}

/** How many words it holds. */
export function sizeOf({ length, gap }: Span): number {
  return length - (gap?.length ?? 0);
}

/** How many of its words come before an address. */
export function offsetIn({ start, gap }: Span, address: number): number {
  return address - start - (gap && address >= endOf(gap) ? gap.length : 0);
}

/** The reverse of `offsetIn`. */
export function addressIn({ start, gap }: Span, offset: number): number {
  return start + offset + (gap && start + offset >= gap.start ? gap.length : 0);
}

export function contains(span: Span, address: number): boolean {
  return address >= span.start && address < endOf(span) && !(span.gap && contains(span.gap, address));
}

export function overlaps(a: Span, b: Span): boolean {
  if (a.gap || b.gap) return piecesOf(a).some((one) => piecesOf(b).some((other) => overlaps(one, other)));
  return a.start < endOf(b) && b.start < endOf(a);
}

export function wholeArray(geometry: Geometry): WordRange {
  return { start: 0, length: geometry.words };
}

export function pageRange(geometry: Geometry, page: number): WordRange {
  return { start: page * geometry.pageWords, length: geometry.pageWords };
}

export function pageAt(geometry: Geometry, address: number): number {
  return Math.floor(address / geometry.pageWords);
}

/** The numbers of the pages that a range touches. */
export function pagesOf(geometry: Geometry, range: Span): number[] {
  if (range.gap) return piecesOf(range).flatMap((piece) => pagesOf(geometry, piece));
  const first = pageAt(geometry, range.start);
  return Array.from({ length: pageAt(geometry, endOf(range) - 1) - first + 1 }, (_, index) => first + index);
}

export function sectorAt(geometry: Geometry, address: number): Sector | undefined {
  return geometry.sectors.find((sector) => contains(sector, address));
}

export function sectorsIn(geometry: Geometry, range: Span): Sector[] {
  return geometry.sectors.filter((sector) => overlaps(sector, range));
}

/** `UFM0 page 3`: pages count from 0 within their sector. */
export function pageName(geometry: Geometry, page: number): string {
  const sector = sectorAt(geometry, page * geometry.pageWords);
  if (sector) return `${sector.name} page ${page - sector.firstPage}`;
  return page === 0 ? 'ICB' : `unused page ${page}`;
}

export function pageNameAt(geometry: Geometry, address: number): string {
  return pageName(geometry, pageAt(geometry, address));
}

/** The sector that a user has typed, or all of a kind: "UFM" stands for UFM1 and UFM0. */
export function sectorsMeantBy(text: string): SectorName[] {
  return SECTOR_NAMES.filter((name) => matchName([name, name.slice(0, -1)], text));
}

/** Finds a sector by a name that a user typed. `owner` names the file or device for the error. */
export function findSector({ sectors }: Geometry, text: string, owner: string): Sector {
  const found = sectors.filter(({ name }) => sectorsMeantBy(text).includes(name));
  if (found.length === 1) return found[0];
  const names = listed(
    (found.length > 0 ? found : sectors).map(({ name }) => name),
    'or',
  );
  throw new UfmError(
    'usage',
    found.length > 0
      ? `${quoted(text)} can mean more than one sector. Use ${names}.`
      : `${owner} has no sector ${quoted(text)}. Use ${names}.`,
  );
}

/** The number in the whole array of a page that a user counted within its sector. */
export function findPage({ name, firstPage, pages }: Sector, index: number): number {
  if (index < pages) return firstPage + index;
  throw new UfmError('usage', `${name} has no page ${index}. Use 0 to ${pages - 1}.`);
}
