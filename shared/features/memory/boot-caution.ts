import { differenceOf, wordsIn } from '../../chip/flash/words';
import { offsetIn } from '../../chip/geometry';
import { checkImage } from '../../chip/image/image-check';
import { isImageName } from '../../chip/modes';
import { sectionAt, type Memory } from './memory';

/** The warning for writing `words` at `address`, where that breaks a configuration image which is sound so far. */
export function bootCaution(memory: Memory, address: number, words: Uint32Array): string | null {
  const section = sectionAt(memory, address);
  if (!section || !isImageName(section.name)) return null;
  const image = wordsIn(memory.words, section);
  const edited = image.slice();
  edited.set(words, offsetIn(section, address));
  if (!differenceOf(image, edited)) return null;
  const { fault, state } = checkImage(image);
  // An encrypted image cannot be checked here, but the chip checks it.
  const breaks = fault === null && (state === 'unchecked' || checkImage(edited).fault !== null);
  return breaks ? `This changes the design in ${section.name}, which will no longer boot.` : null;
}
