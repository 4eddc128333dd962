import { UfmError } from '../../base/errors';
import { hex } from '../../base/figures';
import { quoted } from '../../base/names';
import { addressOfAvalonWord, avalonWordOf } from '../../chip/avalon-address';
import { findPage, findSector, geometryOf, pageNameAt, pageRange } from '../../chip/geometry';
import { sectionAt, type Memory } from './memory';

// An `address` is the index of a word in `Memory.words`. What people see is the IP core's address
// instead, and a byte address is four times an Avalon word address (user guide, 5.3.1).

export type AddressUnit = 'byte' | 'word';

/** Where the UFM starts. */
export function originOf({ layout }: Memory): number {
  return layout ? geometryOf(layout.part.density).sectors[0].start : 0;
}

/** Null where the Avalon port does not reach. */
export function avalonAddress({ layout }: Memory, address: number): number | null {
  return layout ? avalonWordOf(layout.part, address) : address;
}

/** `UFM0 page 3 · section UFM`, where `address` is the first word of a page. */
export function pageHeading(memory: Memory, address: number): string | null {
  if (!memory.layout || address >= memory.words.length) return null;
  const geometry = geometryOf(memory.layout.part.density);
  if (address % geometry.pageWords !== 0) return null;
  const section = sectionAt(memory, address);
  const page = pageNameAt(geometry, address);
  return section ? `${page} · section ${section.name}` : page;
}

export function describeAddress(memory: Memory, address: number): string {
  const word = avalonAddress(memory, address);
  const place =
    word === null
      ? `array offset ${hex(address * 4, 6)}`
      : `byte ${hex(word * 4, 6)}, Avalon word ${hex(word, 5)}`;
  if (!memory.layout) return place;
  const geometry = geometryOf(memory.layout.part.density);
  return `${pageNameAt(geometry, address)}, ${place}`;
}

function namedAddress({ name, layout }: Memory, sectorName: string, page: number): number {
  if (!layout) throw new UfmError('usage', `${name} is bare contents, without sectors. Give an address.`);
  if (sectorName === 'ICB') return 0;
  const geometry = geometryOf(layout.part.density);
  const sector = sectorName === 'UFM' ? geometry.sectors[0] : findSector(geometry, sectorName, name);
  return pageRange(geometry, findPage(sector, page)).start;
}

/** Reads a hexadecimal address, a sector, or a sector and page: `UFM0 3`. */
export function parseAddress(memory: Memory, text: string, unit: AddressUnit): number {
  const typed = text.trim().toUpperCase();
  const named = /^(ICB|UFM\d?|CFM\d)(?:\s+(?:PAGE\s*)?(\d+))?$/.exec(typed);
  if (named) return namedAddress(memory, named[1], Number(named.at(2) ?? 0));
  const digits = /^(?:0X)?([0-9A-F]+)H?$/.exec(typed.replaceAll('_', ''));
  if (!digits) {
    throw new UfmError(
      'usage',
      `${quoted(text)} is not an address. Give hexadecimal digits (1F00), or a sector and page (UFM0 3).`,
    );
  }
  const perWord = unit === 'byte' ? 4 : 1;
  const word = Math.floor(parseInt(digits[1], 16) / perWord);
  const address = memory.layout ? addressOfAvalonWord(memory.layout.part, word) : word;
  if (address < memory.words.length) return address;
  const words = (avalonAddress(memory, memory.words.length - 1) ?? 0) + 1;
  const last = hex(Math.max(0, words * perWord - 1), 1);
  throw new UfmError(
    'usage',
    `${quoted(text)} is beyond ${memory.name}, whose last ${unit} address is ${last}.`,
  );
}
