import { UfmError } from '../../base/errors';
import { matchName } from '../../base/names';
import type { Device } from '../../chip/device';
import { findPage, findSector, pageName, pageRange, sectorsIn, type WordRange } from '../../chip/geometry';
import { ufmOf } from '../../chip/modes';

/** A page, a sector, or with neither given the whole UFM. Pages count from 0 within their sector. */
export interface ScopeChoice {
  sector?: string;
  page?: number;
}

interface Scope {
  title: string;
  /** What each erase command clears. */
  units: WordRange[];
}

export function scopeOf(device: Device, { sector: sectorName, page }: ScopeChoice): Scope {
  const { geometry } = device.flash;
  if (sectorName === undefined || (page === undefined && matchName(['UFM'], sectorName))) {
    if (page !== undefined)
      throw new UfmError('usage', 'Pages count within their sector. Name the sector too.');
    return { title: 'UFM', units: sectorsIn(geometry, ufmOf(device.sections)) };
  }
  const sector = findSector(geometry, sectorName, `A ${geometry.density}`);
  if (page === undefined) return { title: `sector ${sector.name}`, units: [sector] };
  const inArray = findPage(sector, page);
  return { title: pageName(geometry, inArray), units: [pageRange(geometry, inArray)] };
}
