import {
  contains,
  geometryOf,
  overlaps,
  pagesOf,
  SECTOR_NAMES,
  type SectorName,
  type WordRange,
} from '../../chip/geometry';
import { sectionsOf, type Mode } from '../../chip/modes';
import { usableSectors, type Part } from '../../chip/part';

export const ACCESS_MODES = ['read-write', 'read-only', 'hidden'] as const;
export type AccessMode = (typeof ACCESS_MODES)[number];
export const ACCESS_TITLES: Record<AccessMode, string> = {
  'read-write': 'Read and write',
  'read-only': 'Read only',
  hidden: 'Hidden',
};
export type Access = Partial<Record<SectorName, AccessMode>>;

/** What a sector is for in one configuration mode. */
export interface SectorRole {
  sector: SectorName;
  role: 'UFM' | 'CFM';
  /** Which configuration image it holds. */
  image: 1 | 2 | null;
  /** Its place in the flash array. */
  cells: WordRange;
}

/** A sector as the data port sees it. `start` and `length` are in words. */
export interface MappedSector extends SectorRole, WordRange {
  /** Its position among the visible sectors, from 1. The sp, wp and se fields all go by this. */
  id: number;
  access: Exclude<AccessMode, 'hidden'>;
}

/** The sectors that the core can expose. */
export function sectorRoles(part: Part, mode: Mode): SectorRole[] {
  const images = sectionsOf(part, mode).filter(({ name }) => name !== 'UFM');
  return usableSectors(part).map(({ name, start, length }) => {
    const holder = images.find((section) => overlaps(section, { start, length }));
    const image = holder ? (holder.name === 'CFM0' ? 1 : 2) : null;
    return { sector: name, role: holder ? 'CFM' : 'UFM', image, cells: { start, length } };
  });
}

/** The visible sectors, end to end from word 0. A sector that `access` does not name is read-write. */
export class AddressMap {
  readonly sectors: MappedSector[] = [];
  readonly words: number;
  readonly pageWords: number;
  private readonly pageShift: number;
  private readonly pageCells: Int32Array;
  private readonly afterSeams = new Set([0]);

  constructor(part: Part, mode: Mode, access: Access = {}) {
    const geometry = geometryOf(part.density);
    let start = 0;
    for (const role of sectorRoles(part, mode)) {
      const sectorAccess = access[role.sector] ?? 'read-write';
      if (sectorAccess === 'hidden') continue;
      const previous = this.sectors.at(-1);
      if (previous && SECTOR_NAMES.indexOf(role.sector) > SECTOR_NAMES.indexOf(previous.sector) + 1)
        this.afterSeams.add(start);
      this.sectors.push({
        ...role,
        id: this.sectors.length + 1,
        access: sectorAccess,
        start,
        length: role.cells.length,
      });
      start += role.cells.length;
    }
    this.words = start;
    this.pageWords = geometry.pageWords;
    this.pageShift = Math.log2(geometry.pageWords);
    this.pageCells = Int32Array.from(
      this.sectors.flatMap(({ cells }) => pagesOf(geometry, cells)),
      (page) => page * geometry.pageWords,
    );
  }

  /** A core without a writable sector has no control port, and no `write`. */
  get isWritable(): boolean {
    return this.sectors.some(({ access }) => access === 'read-write');
  }

  sectorAt(address: number): MappedSector | undefined {
    return this.sectors.find((sector) => contains(sector, address));
  }

  /** The place in the flash array of an address that is in range. */
  cellAt(address: number): number {
    return this.pageCells[address >>> this.pageShift] + (address & (this.pageWords - 1));
  }

  /** Whether a burst reaches this address by a jump: from the last word, or over a sector that is left out. */
  followsSeam(address: number): boolean {
    return this.afterSeams.has(address);
  }
}
