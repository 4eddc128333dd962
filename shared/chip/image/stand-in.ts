import { hasBytesAt } from '../../base/bytes';
import { extendHash, hashOf } from '../flash/seeded';
import { blankWords, bytesOf } from '../flash/words';

const STAND_IN_BANNER = new TextEncoder().encode('UFM Studio stand-in: practice only. ');

/** How much of its section a stand-in fills. */
export const STAND_IN_SHARE = 0.8;

/** Filler in place of a bitstream, which only Quartus can build. It says so in its first bytes. */
export function standInImage(sectionWords: number, seed: number): Uint32Array {
  const image = blankWords(sectionWords);
  const hash = hashOf(seed);
  for (let index = 0; index < sectionWords * STAND_IN_SHARE; index++) image[index] = extendHash(hash, index);
  bytesOf(image).set(STAND_IN_BANNER);
  return image;
}

export function isStandIn(image: Uint32Array): boolean {
  return hasBytesAt(bytesOf(image), 0, [...STAND_IN_BANNER]);
}
