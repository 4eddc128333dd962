import { formatBytes } from '../base/figures';
import type { Device } from '../chip/device';
import { blankWords, placeWords, wordsIn } from '../chip/flash/words';
import { ufmOf, type Section } from '../chip/modes';
import { fitContents, type FittedWords } from './contents';
import type { ContentFile, PofFile } from './read-file';

/** A file's data laid over one device's flash array. */
export interface Source {
  sections: readonly Section[];
  words: Uint32Array;
  warnings: string[];
}

/** Nothing where either does not name its package. */
export function packageWarnings(file: PofFile, { part, name }: Device): string[] {
  if (!part.packageCode || !file.part.packageCode || part.packageCode === file.part.packageCode) return [];
  return [
    `${file.name} is for a ${file.part.name}, but ${name} is a ${part.name}. JTAG cannot tell packages apart, ` +
      'so a real board takes the file too, and its design then drives the wrong pins.',
  ];
}

function sourceOfPof(file: PofFile, device: Device): Source {
  const warnings = [...file.warnings, ...packageWarnings(file, device)];
  return { sections: file.sections, words: file.words, warnings };
}

/** A content file as the words of one section. `imageAdvice` tells what to do with an image that is given as user data. */
export function sectionFromContents(
  file: ContentFile,
  section: Section,
  arrayWords: number,
  imageAdvice = '',
): FittedWords {
  const { name, contents, scope } = file;
  if (scope === 'flash' && contents.words.length === arrayWords) {
    const note = `${name} holds the whole flash; only its ${section.name} is used.`;
    return { words: wordsIn(contents.words, section), warnings: [...file.warnings, note] };
  }
  const { words, warnings } = fitContents(name, contents, section);
  if (scope === 'flash')
    warnings.unshift(`${name} holds the whole flash of another density, not one section.`);
  else if (file.kind === 'rpd' && section.name !== 'UFM' && contents.words.length !== section.length) {
    const [own, wanted] = [contents.words.length, section.length].map((length) => formatBytes(length * 4));
    warnings.unshift(
      `${name} is ${own} long, and ${section.name} is ${wanted}. Its own file is named *_${section.name.toLowerCase()}_auto.rpd.`,
    );
  }
  if (scope === 'image' && section.name === 'UFM') {
    warnings.unshift(
      `${name} holds a configuration image, not user data. The UFM's file is named *_ufm_auto.rpd.${imageAdvice}`,
    );
  }
  return { words, warnings: [...file.warnings, ...warnings] };
}

export function sourceOf(file: PofFile | ContentFile, device: Device): Source {
  if (file.kind === 'pof') return sourceOfPof(file, device);
  const ufm = ufmOf(device.sections);
  const words = blankWords(device.flash.words.length);
  const advice =
    ' To program it as an image, use "--sections CFM0|CFM1", or tick that line in the Programmer.';
  const fitted = sectionFromContents(file, ufm, words.length, advice);
  placeWords(words, ufm, fitted.words);
  return { sections: [ufm], words, warnings: fitted.warnings };
}
