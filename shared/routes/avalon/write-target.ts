import type { WordRange } from '../../chip/geometry';
import type { AddressMap, MappedSector } from './address-map';
import type { ControlRegister } from './control-register';
import type { Refusal } from './core-events';
import { NO_SECTOR } from './registers';

/** What a program or an erase is to change. `cells` is its place in the flash array. */
export interface WriteTarget {
  address: number;
  cells: WordRange;
  sector: MappedSector;
}

export interface RefusedWrite {
  refusal: Refusal;
  address: number | null;
  sector: MappedSector | null;
}

function sectorRefusal({ id, access }: MappedSector, control: ControlRegister): Refusal | null {
  if (access === 'read-only') return 'read-only';
  return control.protects(id) ? 'write-protected' : null;
}

export function programTarget(
  map: AddressMap,
  control: ControlRegister,
  address: number,
  isOneWord: boolean,
): WriteTarget | RefusedWrite {
  const sector = map.sectorAt(address);
  if (!sector) return { refusal: 'out-of-range', address, sector: null };
  const refusal = sectorRefusal(sector, control) ?? (isOneWord ? null : 'burst-count');
  return refusal
    ? { refusal, address, sector }
    : { address, cells: { start: map.cellAt(address), length: 1 }, sector };
}

export function eraseTarget(map: AddressMap, control: ControlRegister): WriteTarget | RefusedWrite {
  const { sectorId, pageAddress } = control;
  const isPage = sectorId === NO_SECTOR;
  const asked = isPage ? pageAddress : null;
  const sector = isPage ? map.sectorAt(pageAddress) : map.sectors.find(({ id }) => id === sectorId);
  if (!sector) return { refusal: isPage ? 'out-of-range' : 'no-such-sector', address: asked, sector: null };
  const refusal = sectorRefusal(sector, control);
  if (refusal) return { refusal, address: asked, sector };
  if (!isPage) return { address: sector.start, cells: sector.cells, sector };
  const address = pageAddress - (pageAddress % map.pageWords);
  return { address, cells: { start: map.cellAt(address), length: map.pageWords }, sector };
}
