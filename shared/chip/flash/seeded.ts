/** The MurmurHash3 finaliser. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

export function extendHash(hash: number, key: number): number {
  return mix(((hash ^ key) + 0x9e3779b9) | 0);
}

/** Chance is drawn from coordinates, not from a stream, so results depend neither on order nor on batching. */
export function hashOf(...keys: number[]): number {
  return keys.reduce(extendHash, 0);
}

/** A number between 0 and 1, for the coordinates hashed so far and one more. */
export function chance(hash: number, key: number): number {
  return (extendHash(hash, key) + 0.5) / 2 ** 32;
}
