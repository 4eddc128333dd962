import { UfmError } from '../../base/errors';
import { counted } from '../../base/figures';
import { info, warning } from '../../bench/messages';
import { wordsDone, type JobReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import type { Configuration } from '../../chip/device-state';
import { blankWords, differenceOf, isBlank, needsErase, placeWords, wordsIn } from '../../chip/flash/words';
import { pageAt, pageRange, pagesOf, wholeArray } from '../../chip/geometry';
import { icbAsProgrammed } from '../../chip/icb';
import { imageSectionsOf, ufmOf } from '../../chip/modes';
import { hasFeaturesOf, type Part } from '../../chip/part';
import type { ContentFile, PofFile } from '../../formats/read-file';
import { sectionFromContents } from '../../formats/section-data';
import {
  erasing,
  performOperations,
  programming,
  reportOfWork,
  secondsOf,
  type DirectOperation,
} from './operations';

/** Contents for a device to take on, without their wear. */
export interface FlashState {
  words: Uint32Array;
  configuration: Configuration;
  warnings?: string[];
}

export function takesImageOf(device: Part, image: Part): boolean {
  return image.idcode === device.idcode && hasFeaturesOf(device, image);
}

/** What the device would hold after programming the whole of a file. */
export function stateAfter(device: Device, file: PofFile | ContentFile): FlashState {
  const { flash, part, name } = device;
  if (file.kind !== 'pof') {
    const ufm = ufmOf(device.sections);
    const { words: data, warnings } = sectionFromContents(file, ufm, flash.words.length);
    const words = flash.words.slice();
    placeWords(words, ufm, data);
    return { words, configuration: device.configuration, warnings };
  }
  if (!takesImageOf(part, file.part)) {
    throw new UfmError(
      'wrong-device',
      `${file.name} is for a ${file.part.name}, but ${name} is a ${part.name}. Choose an image of that part.`,
    );
  }
  const words = file.words.slice();
  if (!isBlank(wordsIn(words, flash.geometry.icb))) words.set(icbAsProgrammed(flash.geometry, words));
  const finishedImages = imageSectionsOf(file.sections).map((section) => section.name);
  const { modes, usercode, options } = file;
  const secured = options?.verifyProtect ?? false;
  return {
    words,
    configuration: { mode: modes[0], usercode, secured, finishedImages, ...(options && { options }) },
  };
}

/** Only the pages that differ, under the flash's own rules: a bit that must become 1 costs its page an erase. */
function operationsFor({ flash }: Device, words: Uint32Array): DirectOperation[] {
  const { geometry } = flash;
  const blank = blankWords(geometry.pageWords);
  return pagesOf(geometry, wholeArray(geometry)).flatMap((page) => {
    const range = pageRange(geometry, page);
    const [cells, wanted] = [flash.read(range), wordsIn(words, range)];
    if (!differenceOf(cells, wanted)) return [];
    const mustErase = needsErase(cells, wanted);
    const program = programming(
      range.start,
      wanted,
      differenceOf(mustErase ? blank : cells, wanted)?.count ?? 0,
    );
    return mustErase ? [erasing(range), program] : [program];
  });
}

/** `powerLossPoint` says how far into a job of so many seconds the power fails. */
export function restoreState(
  device: Device,
  { words, configuration, warnings = [] }: FlashState,
  powerLossPoint: (seconds: number) => number = () => Infinity,
): JobReport {
  const { geometry } = device.flash;
  const operations = operationsFor(device, words);
  const { steps } = performOperations(device, operations, powerLossPoint(secondsOf(operations)));
  if (steps.every(({ state }) => state === 'done')) {
    device.restoreConfiguration(configuration, words);
    device.boot();
  }
  // A stuck bit does no harm where the contents have a 0 too.
  const difference = differenceOf(device.flash.words, words);
  const wornPage = difference ? pageAt(geometry, difference.first) : undefined;
  const erased = counted(wordsDone(steps, 'erase') / geometry.pageWords, 'page');
  const summary = `Erased ${erased} and programmed ${counted(wordsDone(steps, 'program'), 'word')}. Wear is never taken back.`;
  return reportOfWork(device, { steps, wornPage }, [...warnings.map(warning), info(null, summary)]);
}
