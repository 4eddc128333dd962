import { hex } from '../../base/figures';
import { DENSITIES, type Density } from '../dies';
import {
  BLANK,
  isBlank,
  reverseBits,
  reverseBitsOfEachByte,
  swapBytes,
  usedLength,
  wordsIn,
} from '../flash/words';
import { geometryOf } from '../geometry';
import { imageSectionsOf, type ImageName, type Section } from '../modes';
import type { Part, Supply } from '../part';
import { HEADER_WORDS, headerOf, readBitstream } from './bitstream';
import { isStandIn, readStandIn } from './stand-in';

/** What an image's bits tell of it. What they do not tell is null. */
export interface ImageCheck {
  /** `unchecked` has no sync word: it is encrypted, or no image at all. */
  state: 'good' | 'damaged' | 'blank' | 'stand-in' | 'unchecked';
  density: Density | null;
  supply: Supply | null;
  usercode: number | null;
  compressed: boolean | null;
  memoryInit: boolean | null;
  /** The byte of the image at which its first bad frame starts. */
  faultOffset: number | null;
  /** Why no device would boot from it, in words that follow "it will not boot:". */
  fault: string | null;
}

export interface SectionImage extends ImageCheck {
  /** Null for an image in a file of its own. */
  section: ImageName | null;
}

const UNKNOWN = {
  density: null,
  supply: null,
  usercode: null,
  compressed: null,
  memoryInit: null,
  faultOffset: null,
};

/** Real compressed images fill over a third of their section, and none has as many as 100 blank words in a row. */
const LEAST_SHARE = 0.2;
const LONGEST_BLANK_RUN = 256;

const MISORDERINGS = {
  'the bits of each byte are reversed': reverseBitsOfEachByte,
  'the bytes of each word are swapped': swapBytes,
  'the bits of each word are reversed': reverseBits,
};

/** Blank flash right after the damage shows that the writing stopped there. */
function describeDamage(image: Uint32Array, { offset, end }: { offset: number; end: number }): string {
  const after = image.subarray(Math.ceil(end / 4) + 4).subarray(0, LONGEST_BLANK_RUN);
  const isLast = image[Math.ceil(end / 4) - 1] !== BLANK && usedLength(image) * 4 >= end;
  const place = `from byte ${hex(offset, 1)}`;
  return !isLast && isBlank(after)
    ? `it is only partly written, and fails its check ${place}`
    : `it is damaged, and fails its check ${place}`;
}

export function checkBitstream(image: Uint32Array, lineWords?: readonly number[]): ImageCheck | null {
  const bitstream = readBitstream(image, lineWords);
  if (!bitstream) return null;
  const { header, fault } = bitstream;
  const known = { ...UNKNOWN, ...header };
  if (fault) {
    // The sync word is the same with its bytes swapped, so that slip looks like a damaged header.
    const cause = (!header && misorderingOf(image)) || describeDamage(image, fault);
    return { state: 'damaged', ...known, faultOffset: fault.offset, fault: cause };
  }
  if (known.density) return { state: 'good', ...known, fault: null };
  return { state: 'unchecked', ...known, fault: 'it was built for a chip that is not emulated' };
}

/** A stand-in that stands for no design in particular is seeded with its own address. */
function usercodeOfStandIn(seed: number): number | null {
  const isAddress = DENSITIES.some((density) =>
    geometryOf(density).sectors.some(({ name, start }) => name.startsWith('CFM') && start === seed),
  );
  return isAddress ? null : seed;
}

export function checkStandIn(image: Uint32Array): ImageCheck | null {
  const standIn = readStandIn(image);
  if (!standIn) return null;
  const { seed, faultOffset, isTooLong } = standIn;
  if (faultOffset === null)
    return { state: 'stand-in', ...UNKNOWN, usercode: usercodeOfStandIn(seed), fault: null };
  const fault = isTooLong
    ? 'it was made for a larger section, and its end is missing'
    : describeDamage(image, { offset: faultOffset, end: faultOffset + 4 });
  return { state: 'damaged', ...UNKNOWN, faultOffset, fault };
}

/** How the words of an image with no header would have to be reordered to show one; or null. */
export function misorderingOf(image: Uint32Array): string | null {
  for (const [fault, reorder] of Object.entries(MISORDERINGS)) {
    const start = image.subarray(0, HEADER_WORDS).map(reorder);
    if (headerOf(start) || isStandIn(start)) return fault;
  }
  return null;
}

/** An encrypted image shows no header, so anything of a likely shape gets the benefit of the doubt. */
function uncheckedFault(image: Uint32Array, used: number): string | null {
  const isUnlikely = image[0] === BLANK || used < image.length * LEAST_SHARE;
  return misorderingOf(image) ?? (isUnlikely ? 'it has no header' : null);
}

/** `image` is a whole section. */
export function checkImage(image: Uint32Array): ImageCheck {
  const checked = checkStandIn(image) ?? checkBitstream(image);
  if (checked) return checked;
  const used = usedLength(image);
  if (used === 0) return { state: 'blank', ...UNKNOWN, fault: 'it is blank' };
  return { state: 'unchecked', ...UNKNOWN, fault: uncheckedFault(image, used) };
}

/** `words` is the whole flash array. */
export function checkImages(
  words: Uint32Array,
  sections: readonly Section[],
): (SectionImage & { section: ImageName })[] {
  return imageSectionsOf(sections).map((section) => ({
    section: section.name,
    ...checkImage(wordsIn(words, section)),
  }));
}

/** Why this part would refuse the image, as far as the bits tell. That it checks the IDCODE is inferred, not seen. */
export function faultOn(part: Part, { density, supply, fault }: ImageCheck): string | null {
  if (density && density !== part.density)
    return `it was built for a ${density}, and this is a ${part.density}`;
  if (density && supply !== part.supply)
    return `it was built for a ${supply}-supply ${density}, and this one has a ${part.supply} supply`;
  return fault;
}
