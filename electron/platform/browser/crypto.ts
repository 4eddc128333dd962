import { sha256 as algorithm } from '@noble/hashes/sha2.js';
import { utf8Of } from '@shared/base/bytes';

/** The browser's own hash is of no use here: it answers later, and not at all on a plain `http:` page. */
export function sha256(...pieces: (Uint8Array | string)[]): Uint8Array {
  const hash = algorithm.create();
  for (const piece of pieces) hash.update(typeof piece === 'string' ? utf8Of(piece) : piece);
  return hash.digest();
}

export function randomWord(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}
