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

/** The reverse of `extendHash`: the hash that, extended by `key`, gave `extended`. */
export function retractHash(extended: number, key: number): number {
  const twice = Math.imul(extended ^ (extended >>> 16), 0x7ed1b41d);
  const once = Math.imul(twice ^ (twice >>> 13) ^ (twice >>> 26), 0xa5cb9243);
  return (((once ^ (once >>> 16)) - 0x9e3779b9) ^ key) >>> 0;
}
