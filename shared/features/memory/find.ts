import { matchBytes } from '../../chip/flash/match-bytes';

/** The offsets, in order, at which `pattern` stands on a multiple of `alignment`. */
export function findAll(bytes: Uint8Array, pattern: Uint8Array, alignment = 1): number[] {
  const offsets: number[] = [];
  matchBytes(bytes, pattern, (offset) => offset % alignment === 0 && offsets.push(offset)).next();
  return offsets;
}

/** The index in `sorted` of the nearest value after or before `from`, going round at the ends; -1 if it is empty. */
export function stepThrough(sorted: readonly number[], from: number, direction: 1 | -1): number {
  if (sorted.length === 0) return -1;
  if (direction === 1)
    return Math.max(
      0,
      sorted.findIndex((value) => value > from),
    );
  const index = sorted.findLastIndex((value) => value < from);
  return index < 0 ? sorted.length - 1 : index;
}
