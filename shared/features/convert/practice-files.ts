// Tells a practice file from a real build, in any format that can hold a design.

import { UfmError } from '../../base/errors';
import { checkImage } from '../../chip/image/image-check';
import { creatorOf, magicOf } from '../../formats/container';
import { holdsStandInImage, imagesOfFile } from '../../formats/file-images';
import { playerKindUnlessFlashData } from '../../formats/player-kind';
import { OUR_CREATOR } from '../../formats/pof';
import { readFlashFile, type FlashFile } from '../../formats/read-file';
import { SourceText } from '../../formats/source-text';
import { designInOurSvf, type Design } from '../../routes/jtag/svf/design';

const FEWEST_IMAGE_WORDS = 1024;

function tryReading(name: string, bytes: Uint8Array): FlashFile | null {
  try {
    return readFlashFile(name, bytes);
  } catch (error) {
    if (error instanceof UfmError) return null;
    throw error;
  }
}

/** A programming file that is not ours counts as real, whatever can be read of it. */
export function designIn(name: string, bytes: Uint8Array): Design {
  if (bytes.length === 0) return 'none';
  // Without a name, the content alone decides.
  if (playerKindUnlessFlashData('', bytes)) return designInOurSvf(new SourceText(name, bytes).text) ?? 'real';
  const file = tryReading(name, bytes);
  if (!file || file.kind === 'sof') return magicOf(bytes) ? 'real' : 'none';
  if (holdsStandInImage(file)) return 'stand-in';
  if (imagesOfFile(file).some(({ state }) => state !== 'blank')) return 'real';
  if (file.kind === 'pof') return creatorOf(file) === OUR_CREATOR ? 'none' : 'real';
  // An encrypted image looks like any other data.
  const { words } = file.contents;
  return file.kind === 'rpd' && words.length >= FEWEST_IMAGE_WORDS && checkImage(words).fault === null
    ? 'real'
    : 'none';
}

export function holdsStandIn(name: string, bytes: Uint8Array): boolean {
  return designIn(name, bytes) === 'stand-in';
}

/** A real build that another program wrote. What was read from a device here can be read again. */
export function isForeignBuild(name: string, bytes: Uint8Array): boolean {
  if (playerKindUnlessFlashData('', bytes)) return designInOurSvf(new SourceText(name, bytes).text) === null;
  if (!magicOf(bytes)) return false;
  const file = tryReading(name, bytes);
  return file?.kind !== 'pof' || (creatorOf(file) !== OUR_CREATOR && !holdsStandInImage(file));
}
