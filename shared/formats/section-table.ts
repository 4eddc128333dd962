import { hexDigits, sum } from '../base/figures';
import { sectorsIn, type Geometry } from '../chip/geometry';
import { SECTION_NAMES, type Section } from '../chip/modes';

// Entries look like `mCFM0 0002B800 00118000;`: a kind letter, the name, the offset in bytes, the length in bits.
const ENTRY = /[a-z](\w+) ([0-9A-F]{8}) ([0-9A-F]{8});/gi;

// Quartus 14.0 names images after their page in the converter.
const OLD_NAMES: Record<string, string | undefined> = { Page_0: 'CFM0', Page_1: 'CFM1' };

export function readSectionTable(text: string): Section[] {
  const entries = [...text.matchAll(ENTRY)];
  return SECTION_NAMES.flatMap((name) => {
    const entry = entries.find(([, written]) => (OLD_NAMES[written] ?? written) === name);
    return entry ? [{ name, start: parseInt(entry[2], 16) / 4, length: parseInt(entry[3], 16) / 32 }] : [];
  });
}

export function writeSectionTable(geometry: Geometry, sections: readonly Section[]): string {
  const kinds = { ICB: 'b', CFM0: 'm', CFM1: 'm', UFM: 't' };
  return [{ name: 'ICB' as const, ...geometry.icb }, ...sections]
    .map(
      ({ name, start, length }) => `${kinds[name]}${name} ${hexDigits(start * 4)} ${hexDigits(length * 32)};`,
    )
    .join('');
}

export function isWholeSectors(geometry: Geometry, section: Section): boolean {
  const sectors = sectorsIn(geometry, section);
  return sectors[0]?.start === section.start && section.length === sum(sectors.map(({ length }) => length));
}
