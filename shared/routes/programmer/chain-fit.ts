// Which rows of the table go with which devices of the chain, where the two differ.

import type { Device } from '../../chip/device';
import { hasFeaturesOf, isMax10Name, parsePart } from '../../chip/part';
import type { ChainRow } from './job';
import { hasWork } from './row-file';

export interface Listing {
  /** Counted from 1 along the table. */
  position: number;
  row: ChainRow;
}

export interface ChainFit {
  /** The rows that have a device, in the order of the chain. */
  matched: (Listing & { device: Device })[];
  /** Rows for which no device is left. */
  spareRows: Listing[];
  /** Devices for which no row is left. */
  unlisted: Device[];
}

/** The bench holds MAX 10 devices only, so rows of other families are taken as present and skipped. */
export function max10Rows(rows: readonly ChainRow[]): Listing[] {
  return rows
    .map((row, index) => ({ position: index + 1, row }))
    .filter(({ row }) => isMax10Name(row.partName));
}

export function hasIdcodeOf({ partName }: ChainRow, { part }: Device): boolean {
  return parsePart(partName).idcode === part.idcode;
}

/** 0 where the ID codes differ. Of two rows for one device, the one that the user has put more into keeps it. */
function claimOf(row: ChainRow, device: Device): number {
  if (!hasIdcodeOf(row, device)) return 0;
  if (!row.file) return hasWork(row) ? 2 : 1;
  return 3 + Number(hasWork(row)) + 2 * Number(hasFeaturesOf(device.part, parsePart(row.partName)));
}

/** For each device, the index of its row: the strongest claims that need no row to move. */
function alignInOrder(claims: number[][], devices: number): (number | undefined)[] {
  // best[r][d] is the most that the rows from r on can claim of the devices from d on.
  const best = Array.from({ length: claims.length + 1 }, () => new Array<number>(devices + 1).fill(0));
  for (let r = claims.length - 1; r >= 0; r--)
    for (let d = devices - 1; d >= 0; d--)
      best[r][d] = Math.max(best[r + 1][d], best[r][d + 1], claims[r][d] + best[r + 1][d + 1]);

  const rowOf = new Array<number | undefined>(devices).fill(undefined);
  for (let r = 0, d = 0; r < claims.length && d < devices;) {
    if (claims[r][d] > 0 && best[r][d] === claims[r][d] + best[r + 1][d + 1]) rowOf[d++] = r++;
    else if (best[r][d] === best[r + 1][d]) r++;
    else d++;
  }
  return rowOf;
}

export function fitToChain(rows: readonly ChainRow[], devices: readonly Device[]): ChainFit {
  const listings = max10Rows(rows);
  const claims = listings.map(({ row }) => devices.map((device) => claimOf(row, device)));
  // In a table of the right length, a row that fits where it stands is meant for that device.
  const rowOf =
    listings.length === devices.length
      ? devices.map((_, d) => (claims[d][d] > 0 ? d : undefined))
      : alignInOrder(claims, devices.length);
  // A row in the wrong place still has its device.
  devices.forEach((_, d) => {
    const free = [...claims.keys()].filter((r) => claims[r][d] > 0 && !rowOf.includes(r));
    rowOf[d] ??= free.sort((a, b) => claims[b][d] - claims[a][d]).at(0);
  });
  return {
    matched: rowOf.flatMap((r, d) => (r === undefined ? [] : { ...listings[r], device: devices[d] })),
    spareRows: listings.filter((_, r) => !rowOf.includes(r)),
    unlisted: devices.filter((_, d) => rowOf[d] === undefined),
  };
}
