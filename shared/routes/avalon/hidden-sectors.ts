import { listed } from '../../base/figures';
import { contains } from '../../chip/geometry';
import type { Part } from '../../chip/part';
import { AddressMap, type MappedSector } from './address-map';
import type { CoreParameters } from './parameters';

/** The way to let a core write to a sector. The sectors of one image share their access mode. */
export function howToOpen({ sector, image }: MappedSector, map: AddressMap): string {
  const group = map.sectors.filter(
    (each) => each.sector === sector || (image !== null && each.image === image),
  );
  const flags = group.map((each) => `--access ${each.sector}=read-write`).join(' ');
  return `Change its access mode in the parameters, or with "${flags}"`;
}

/**
 * A hidden sector has no address and no ID. This tells a user who has taken them from a map that shows every sector.
 * Each answer is whole sentences, or empty where no hidden sector is to blame.
 */
export class HiddenSectors {
  readonly #wholeMap: AddressMap;
  readonly #hidden: MappedSector[];

  constructor(part: Part, { mode, access }: CoreParameters) {
    this.#wholeMap = new AddressMap(part, mode);
    this.#hidden = this.#wholeMap.sectors.filter(({ sector }) => access[sector] === 'hidden');
  }

  atAddress(address: number): string {
    return this.#explain((sector) => contains(sector, address));
  }

  withId(id: number): string {
    return this.#explain((sector) => sector.id === id);
  }

  named(name: string): string {
    return this.#explain(({ sector }) => sector === name);
  }

  #explain(isMeant: (sector: MappedSector) => boolean): string {
    const meant = this.#wholeMap.sectors.find(isMeant);
    if (!meant) return '';
    if (this.#hidden.includes(meant))
      return `${meant.sector} is hidden in this core. ${howToOpen(meant, this.#wholeMap)}.`;
    const before = this.#hidden.filter(({ start }) => start < meant.start).map(({ sector }) => sector);
    if (before.length === 0) return '';
    return `${meant.sector} has moved down, since this core keeps ${listed(before)} hidden. "ufm bus map" with the same --access shows where it is.`;
  }
}
