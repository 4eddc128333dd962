import { createHash, randomInt } from 'node:crypto';

/** Of the pieces one after another. */
export function sha256(...pieces: (Uint8Array | string)[]): Uint8Array {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest();
}

export function randomWord(): number {
  return randomInt(2 ** 32);
}
