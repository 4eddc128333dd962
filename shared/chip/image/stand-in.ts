// Filler in place of a bitstream, which only Quartus can build: a banner, then words that follow from a seed. Any
// one of them gives the seed back, so the filler is its own check. Libraries hold stand-ins: never change them.

import { utf8Of } from '../../base/bytes';
import { extendHash, hashOf, retractHash } from '../flash/seeded';
import { blankWords, wordsFromBytes } from '../flash/words';
import { SYNC_WORD } from './bitstream';

export const STAND_IN_BANNER = wordsFromBytes(utf8Of('UFM Studio stand-in: practice only. '));

export const STAND_IN_NOTE =
  'For practice only: a configuration image is a stand-in, from which no real board can boot.';

/** How much of its section a stand-in fills. */
const SHARE = 0.8;
/** The words whose majority gives the seed. */
const SEED_WITNESSES = 15;

export interface StandIn {
  seed: number;
  /** In bytes: the first word that is not what the seed gives. */
  faultOffset: number | null;
  /** The filler goes on where it should end. */
  isTooLong: boolean;
}

function fillerWords(sectionWords: number): number {
  return Math.ceil(sectionWords * SHARE);
}

export function standInImage(sectionWords: number, seed: number): Uint32Array {
  const image = blankWords(sectionWords);
  const hash = hashOf(seed);
  for (let index = 0; index < fillerWords(sectionWords); index++) {
    const word = extendHash(hash, index);
    // A real chip would take what follows a sync word for a design, and random bits can damage a board.
    image[index] = word === SYNC_WORD ? 0 : word;
  }
  image.set(STAND_IN_BANNER);
  return image;
}

/** Most of the banner is enough, so that a damaged stand-in is still known as one. */
export function isStandIn(image: Uint32Array): boolean {
  return STAND_IN_BANNER.filter((word, index) => image[index] === word).length > STAND_IN_BANNER.length / 2;
}

function commonestHash(image: Uint32Array): number {
  const first = STAND_IN_BANNER.length;
  const hashes = image
    .subarray(first, first + SEED_WITNESSES)
    .map((word, index) => retractHash(word, first + index));
  const votes = (hash: number): number => hashes.filter((other) => other === hash).length;
  return [...hashes].sort((a, b) => votes(b) - votes(a)).at(0) ?? 0;
}

/** `image` is a whole section. Null where it holds no stand-in. */
export function readStandIn(image: Uint32Array): StandIn | null {
  if (!isStandIn(image)) return null;
  const hash = commonestHash(image);
  const end = fillerWords(image.length);
  let index = 0;
  while (index < STAND_IN_BANNER.length && image[index] === STAND_IN_BANNER[index]) index++;
  while (index >= STAND_IN_BANNER.length && index < end) {
    const word = extendHash(hash, index);
    if (image[index] !== word && word !== SYNC_WORD) break;
    index++;
  }
  const isTooLong = index === end && image[end] === extendHash(hash, end);
  return { seed: retractHash(hash, 0), faultOffset: index < end || isTooLong ? index * 4 : null, isTooLong };
}
