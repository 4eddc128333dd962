import { DENSITIES, type Density } from '../chip/dies';
import { geometryOf } from '../chip/geometry';
import { modesOfIcb, startsWithIcb } from '../chip/icb';
import {
  checkImage,
  checkImages,
  faultOn,
  misorderingOf,
  type SectionImage,
} from '../chip/image/image-check';
import { isStandIn } from '../chip/image/stand-in';
import { DEFAULT_MODE, sectionsOf } from '../chip/modes';
import { fullestPartOf } from '../chip/part';
import type { FlashImage } from './flash-image';
import { hasStandIn } from './pof';
import { isContentFile, type ContentFile, type FlashFile, type PofFile } from './read-file';

const SMALLEST_PAGE_WORDS = geometryOf(DENSITIES[0]).pageWords;

/** The densities whose whole array a content file is, by its length and its ICB; none for a single section. */
export function wholeFlashDensities(file: FlashFile): Density[] {
  if (!isContentFile(file)) return [];
  const { words } = file.contents;
  return DENSITIES.filter((density) => {
    const geometry = geometryOf(density);
    return words.length === geometry.words && startsWithIcb(geometry, words);
  });
}

/** Each with what the file's own part would hold against it. */
export function imagesOfFlash({ part, words, sections }: FlashImage): SectionImage[] {
  return checkImages(words, sections).map((image) => ({ ...image, fault: faultOn(part, image) }));
}

/** The sections of a file that holds a whole flash: a .pof, or a dump. Null for any other. */
export function wholeFlashIn(
  file: PofFile | ContentFile,
): Pick<FlashImage, 'part' | 'sections' | 'words'> | null {
  if (file.kind === 'pof') return file;
  const { words } = file.contents;
  // Densities of one size have their images in the same places.
  const density = wholeFlashDensities(file).at(-1);
  if (!density) return null;
  const part = fullestPartOf(density);
  return { part, words, sections: sectionsOf(part, modesOfIcb(part, words).at(0) ?? DEFAULT_MODE) };
}

/** The configuration images in a file: those of a whole flash, a bare one, or none in a file of user data. */
export function imagesOfFile(file: PofFile | ContentFile): SectionImage[] {
  if (file.kind === 'pof') return imagesOfFlash(file);
  const whole = wholeFlashIn(file);
  if (whole) return checkImages(whole.words, whole.sections);
  const image = checkImage(file.contents.words);
  const isImage = file.scope === 'image' || (image.state !== 'unchecked' && image.state !== 'blank');
  return isImage ? [{ section: null, ...image }] : [];
}

/** The Programmer's table asks at every change, and checking an image takes milliseconds. */
const scopes = new WeakMap<ContentFile, ContentScope>();

type ContentScope = 'flash' | 'image' | 'data';

/** What a file of contents holds by its bits, whatever its format. An image in a wrong bit order is one too. */
export function scopeOf(file: ContentFile): ContentScope {
  const find = (): ContentScope => {
    if (wholeFlashIn(file)) return 'flash';
    return imagesOfFile(file).length > 0 || misorderingOf(file.contents.words) ? 'image' : 'data';
  };
  const scope = scopes.get(file) ?? find();
  scopes.set(file, scope);
  return scope;
}

/** Whether the file would leave a real board without a design. */
export function holdsStandInImage(file: PofFile | ContentFile): boolean {
  if (file.kind === 'pof') return hasStandIn(file);
  const { words } = file.contents;
  // A dump need not show where its images are, but each starts on a page.
  for (let start = 0; start < words.length; start += SMALLEST_PAGE_WORDS)
    if (isStandIn(words.subarray(start))) return true;
  return false;
}

/** One for each image that is damaged, or that the file's own part would refuse. */
export function imageWarningsOf(file: PofFile | ContentFile, images: readonly SectionImage[]): string[] {
  return images.flatMap((image) => {
    const { fault } = image;
    const subject = image.section ? `${image.section} of ${file.name}` : file.name;
    return fault && image.state !== 'blank' ? `${subject} will not boot: ${fault}.` : [];
  });
}
