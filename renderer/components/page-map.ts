import { counted, hex } from '@shared/base/figures';
import { avalonWordOf } from '@shared/chip/avalon-address';
import { geometryOf, pageName, piecesOf, sectorsIn, type Geometry } from '@shared/chip/geometry';
import type { Section } from '@shared/chip/modes';
import type { Part } from '@shared/chip/part';
import { RATED_CYCLES } from '@shared/chip/timing';

export const PAGE_STATES = {
  blank: 'blank',
  programmed: 'programmed',
  toErase: 'will be erased',
  busy: 'in progress',
  differing: 'differs',
  worn: 'past its rating',
  wornOut: 'worn out',
  interrupted: 'interrupted',
} as const;
export type PageState = keyof typeof PAGE_STATES;

export interface PageMarks {
  programmed: readonly boolean[];
  erases?: readonly number[];
  toErase?: readonly number[];
  busy?: readonly number[];
  differing?: readonly number[];
  wornOut?: readonly number[];
  interrupted?: readonly number[];
}

interface PageRow {
  /** Only on the first sector of each section, or piece of one. */
  section: string;
  sector: string;
  pages: number[];
}

export function pageRows(geometry: Geometry, sections: readonly Section[]): PageRow[] {
  const rows = geometry.sectors.map((sector) => {
    const section = sections.find((candidate) => sectorsIn(geometry, candidate).includes(sector));
    const pages = Array.from({ length: sector.pages }, (_, index) => sector.firstPage + index);
    const label =
      section && piecesOf(section).some(({ start }) => start === sector.start) ? section.name : '';
    return { section: section ? label : 'unused', sector: sector.name, pages };
  });
  return [{ section: 'ICB', sector: '', pages: [0] }, ...rows];
}

export function statesOf(marks: PageMarks, page: number): PageState[] {
  const listed = (['toErase', 'busy', 'differing', 'wornOut', 'interrupted'] as const).filter((state) =>
    marks[state]?.includes(page),
  );
  const worn = (marks.erases?.[page] ?? 0) > RATED_CYCLES ? (['worn'] as const) : [];
  return [marks.programmed[page] ? 'programmed' : 'blank', ...listed, ...worn];
}

export function describePage(part: Part, marks: PageMarks, page: number): string {
  const geometry = geometryOf(part.density);
  const pageBytes = geometry.pageWords * 4;
  const states = statesOf(marks, page).map((state) => PAGE_STATES[state]);
  const wear = marks.erases ? [counted(marks.erases[page], 'erase')] : [];
  const word = avalonWordOf(part, page * geometry.pageWords);
  const bytes =
    word === null ? 'no Avalon address' : `${hex(word * 4, 6)}–${hex(word * 4 + pageBytes - 1, 6)}`;
  return [pageName(geometry, page), bytes, states.join(', '), ...wear].join(' · ');
}
