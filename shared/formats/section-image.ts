import { UfmError } from '../base/errors';
import { grouped, listed } from '../base/figures';
import { matchName } from '../base/names';
import type { Device } from '../chip/device';
import { DENSITIES } from '../chip/dies';
import { blankWords, isBlank, wordsIn } from '../chip/flash/words';
import { checkImage, faultOn, misorderingOf, type ImageCheck } from '../chip/image/image-check';
import {
  describeMode,
  findSection,
  imageSectionsOf,
  isCompressedMode,
  modesOf,
  sectionsOf,
  type ImageSection,
} from '../chip/modes';
import { fullestPartOf } from '../chip/part';
import { definedBytesFrom, type FittedWords } from './contents';
import { wholeFlashIn } from './file-images';
import type { ContentFile, PofFile } from './read-file';

export interface ImageChoice {
  /** The section of a whole-flash file that holds the image. By default the one that is to be written. */
  from?: string;
  /** Takes data with no header for an image, which cannot be told from other data. */
  isEncrypted?: boolean;
}

export interface FittedImage extends FittedWords {
  /** How many words the file gives. The rest of `words` is blank. */
  length: number;
  /** How a message names it. */
  subject: string;
  /** Null for a bare image. */
  from: string | null;
  /** Why the device will not boot from it, in words that follow "it will not boot:". */
  fault: string | null;
}

interface Source {
  subject: string;
  from: string | null;
  words: Uint32Array;
  bytes: number;
}

function sourceIn(file: PofFile | ContentFile, section: ImageSection, from?: string): Source {
  const whole = wholeFlashIn(file);
  if (!whole) {
    if (from !== undefined)
      throw new UfmError('usage', `${file.name} holds no sections to choose from. Name none.`);
    const { contents } = file as ContentFile;
    const bytes = contents.words.byteLength + definedBytesFrom(contents, contents.words.byteLength);
    return { subject: file.name, from: null, words: contents.words, bytes };
  }
  const images = imageSectionsOf(whole.sections);
  // A file with one image has nothing to choose from.
  const wanted = from ?? (images.length === 1 ? images[0].name : section.name);
  if (matchName(['UFM'], wanted))
    throw new UfmError(
      'not-an-image',
      `The UFM of ${file.name} is no configuration image. Take CFM0 or CFM1.`,
    );
  const own = findSection(images, wanted, file.name);
  const words = wordsIn(whole.words, own);
  const subject = `${own.name} of ${file.name}`;
  const other = images.find((image) => !isBlank(wordsIn(whole.words, image)));
  if (other && isBlank(words))
    throw new UfmError(
      'not-an-image',
      `${subject} is blank. Its design is in ${other.name}: take that one (on the command line, "--from ${other.name}").`,
    );
  return { subject, from: own.name, words, bytes: words.byteLength };
}

/** Quartus writes an image as long as its section, so a length tells what it was built for. */
function originOf(bytes: number, { part, configuration }: Device): string | null {
  const fits = (sections: readonly ImageSection[]): boolean => sections[0].length * 4 === bytes;
  const { mode } = configuration;
  if (fits(imageSectionsOf(sectionsOf(part, mode)))) return null;
  const otherMode = modesOf(part).find((each) => fits(imageSectionsOf(sectionsOf(part, each))));
  if (otherMode) return `a ${part.density} in the mode "${describeMode(otherMode)}"`;
  const densities = DENSITIES.filter((density) => {
    const other = fullestPartOf(density);
    return modesOf(other).some((each) => fits(imageSectionsOf(sectionsOf(other, each))));
  });
  return densities.length > 0 ? `a ${listed(densities, 'or')}` : null;
}

function requireImage(
  { subject, from }: Source,
  words: Uint32Array,
  { state, usercode, fault }: ImageCheck,
  isVouchedFor: boolean,
): void {
  const showsItself =
    state !== 'blank' && (state !== 'unchecked' || usercode !== null || misorderingOf(words));
  if (showsItself || (state === 'unchecked' && !fault && (isVouchedFor || from !== null))) return;
  const cause = state === 'blank' ? 'it is blank' : 'it has no header';
  const unless = fault
    ? ''
    : ' Only an encrypted image has none; an update takes one with "Encrypted image" ticked, or with "--encrypted".';
  throw new UfmError(
    'not-an-image',
    `${subject} is no configuration image: ${cause}.${unless} Choose the .pof of a build, or its *_cfm0_auto.rpd or *_cfm1_auto.rpd. Nothing was erased.`,
  );
}

/** Quartus never pairs them otherwise, so what a chip makes of that is not known. */
function compressionWarnings({ subject }: Source, { compressed }: ImageCheck, device: Device): string[] {
  const { mode } = device.configuration;
  if (compressed === null || compressed === isCompressedMode(mode)) return [];
  return [
    `${subject} is ${compressed ? '' : 'not '}compressed, but ${device.name} is set to ${describeMode(mode)}. ` +
      'A real chip may not load it. Build it for that mode.',
  ];
}

/**
 * One image of a file, as the words of a device's section. What cannot be an image there is refused. An image that
 * merely will not boot is let through, as a board would take it.
 */
export function imageForSection(
  file: PofFile | ContentFile,
  device: Device,
  section: ImageSection,
  { from, isEncrypted = false }: ImageChoice = {},
): FittedImage {
  const source = sourceIn(file, section, from);
  const { subject, bytes } = source;
  const origin = originOf(bytes, device);
  const words = blankWords(section.length);
  words.set(source.words.subarray(0, words.length));
  const check = checkImage(words);
  requireImage(source, words, check, isEncrypted || (file.kind !== 'pof' && file.scope === 'image'));
  if (bytes > words.byteLength)
    throw new UfmError(
      'too-large',
      `${subject} is too long: it has ${grouped(bytes)} bytes, and ${section.name} of ${device.name} holds ${grouped(words.byteLength)}. ` +
        `${origin ? `That is the length of an image for ${origin}. ` : ''}` +
        `Build it for a ${device.part.density} in the mode "${describeMode(device.configuration.mode)}". Nothing was erased.`,
    );
  // Only a real image names its density in a header.
  const isForAnother = origin && check.fault && !check.density && !misorderingOf(words);
  const fault = isForAnother ? `by its length, it was built for ${origin}` : faultOn(device.part, check);
  const warnings = [...file.warnings, ...(fault ? [] : compressionWarnings(source, check, device))];
  return { words, length: source.words.length, subject, from: source.from, fault, warnings };
}

/** With the one that it will not boot, if so. */
export function allWarningsOn({ warnings, subject, fault }: FittedImage): string[] {
  return [...warnings, ...(fault ? [`${subject} will not boot: ${fault}.`] : [])];
}
