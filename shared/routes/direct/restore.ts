import { UfmError } from '../../base/errors';
import { counted } from '../../base/figures';
import { info, warning } from '../../bench/messages';
import { doneStep, successReport, withWearFailure, type JobReport } from '../../bench/report';
import { boot, spoilImages } from '../../chip/boot';
import { sectionsOfDevice, type Configuration, type Device } from '../../chip/device';
import { differenceOf, isBlank, wordsIn } from '../../chip/flash/words';
import { pageRange } from '../../chip/geometry';
import { icbAsProgrammed } from '../../chip/icb';
import { isImageName, ufmOf } from '../../chip/modes';
import { hasFeaturesOf } from '../../chip/part';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import type { ContentFile, PofFile } from '../../formats/read-file';
import { sectionFromContents } from '../../formats/section-data';

/** Contents for a device to take on, without their wear. */
export interface FlashState {
  words: Uint32Array;
  configuration: Configuration;
  warnings?: string[];
}

/** What the device would hold after programming the whole of a file. */
export function stateAfter(device: Device, file: PofFile | ContentFile): FlashState {
  const { flash, part, name } = device;
  if (file.kind !== 'pof') {
    const ufm = ufmOf(sectionsOfDevice(device));
    const { words: data, warnings } = sectionFromContents(file, ufm, flash.words.length);
    const words = flash.words.slice();
    words.set(data, ufm.start);
    return { words, configuration: device.configuration, warnings };
  }
  if (file.part.idcode !== part.idcode || !hasFeaturesOf(part, file.part)) {
    throw new UfmError(
      'wrong-device',
      `${file.name} is for a ${file.part.name}, but ${name} is a ${part.name}. Choose an image of that part.`,
    );
  }
  const words = file.words.slice();
  if (!isBlank(wordsIn(words, flash.geometry.icb))) words.set(icbAsProgrammed(flash.geometry, words));
  const finishedImages = file.sections.map((section) => section.name).filter(isImageName);
  const { modes, usercode, options } = file;
  const secured = options?.verifyProtect ?? false;
  return {
    words,
    configuration: { mode: modes[0], usercode, secured, finishedImages, ...(options && { options }) },
  };
}

/** Rewrites only the pages that differ, under the flash's own rules: a bit that must become 1 costs its page an erase. */
export function restoreState(device: Device, state: FlashState): JobReport {
  const { flash } = device;
  const { geometry } = flash;
  let erased = 0;
  let written = 0;
  const failedPages: number[] = [];
  for (let page = 0; page < geometry.pages; page++) {
    const range = pageRange(geometry, page);
    const [cells, wanted] = [flash.read(range), wordsIn(state.words, range)];
    if (!differenceOf(cells, wanted)) continue;
    if (wanted.some((word, index) => (word & ~cells[index]) !== 0)) {
      flash.erasePage(page);
      erased++;
    }
    written += differenceOf(cells, wanted)?.count ?? 0;
    flash.program(range.start, wanted);
    if (differenceOf(cells, wanted)) failedPages.push(page);
  }
  device.configuration = { ...state.configuration };
  for (const page of failedPages) spoilImages(device, pageRange(geometry, page));
  boot(device);

  const steps = [
    doneStep(device.name, 'erase', null, erased * geometry.pageWords, erased * ERASE_SECONDS),
    doneStep(device.name, 'program', null, written, written * WORD_PROGRAM_SECONDS.max),
  ].filter(({ words }) => words > 0);
  const summary = `Erased ${counted(erased, 'page')} and programmed ${counted(written, 'word')}. Wear is never taken back.`;
  const messages = [...(state.warnings ?? []).map(warning), info(null, summary)];
  return withWearFailure(flash, failedPages.at(0), successReport(messages, steps));
}
