import { UfmError } from '../base/errors';
import { listed } from '../base/figures';
import { wordsIn } from '../chip/flash/words';
import { geometryOf } from '../chip/geometry';
import { icbAsFiled, modesOfIcb } from '../chip/icb';
import { checkImage } from '../chip/image/image-check';
import { sectionsOf, type Mode } from '../chip/modes';
import type { Part } from '../chip/part';
import { wholeFlashDensities } from './file-images';
import { filedUsercode, type FlashImage } from './flash-image';
import { modesFitting } from './pof';
import type { ContentFile } from './read-file';

interface DumpChoice {
  /** For an ICB that shows none. */
  statedMode?: Mode;
  /** The next step after a refusal, where the user cannot name another part or mode. */
  cure?: string;
}

/** A dump of the whole array as an image. It names no part, and its ICB tells the mode unless it is an unusual one. */
export function imageOfDump(file: ContentFile, part: Part, { statedMode, cure }: DumpChoice): FlashImage {
  const densities = wholeFlashDensities(file);
  if (!densities.includes(part.density)) {
    throw new UfmError(
      'bad-part',
      `${file.name} holds the whole flash of a ${listed(densities, 'or')}, not of a ${part.density}. ${cure ?? 'Name such a part.'}`,
    );
  }
  const words = file.contents.words.slice();
  words.set(icbAsFiled(geometryOf(part.density), words));
  const icbMode = modesOfIcb(part, words).at(0);
  const found = icbMode ? modesFitting(part, sectionsOf(part, icbMode), words) : [];
  const modes = found.length === 0 && statedMode ? [statedMode] : found;
  if (modes.length === 0) {
    throw new UfmError(
      'bad-mode',
      `The ICB of ${file.name} shows no configuration mode of a ${part.name}. ${cure ?? 'Check the part, or name the mode.'}`,
    );
  }
  const sections = sectionsOf(part, modes[0]);
  const usercode = filedUsercode(checkImage(wordsIn(words, sections[0])).usercode);
  return { part, modes, usercode, sections, words };
}
