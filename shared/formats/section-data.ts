import { formatBytes } from '../base/figures';
import type { Device } from '../chip/device';
import { blankWords, placeWords, wordsIn } from '../chip/flash/words';
import { ufmOf, type Section } from '../chip/modes';
import { fitContents, type FittedWords } from './contents';
import type { ContentFile, PofFile } from './read-file';

/** A file's data laid over one device's flash array. */
interface Source {
  sections: readonly Section[];
  words: Uint32Array;
  warnings: string[];
}

function sourceOfPof(file: PofFile, { part, name }: Device): Source {
  const warnings = [...file.warnings];
  if (part.packageCode && file.part.packageCode && part.packageCode !== file.part.packageCode) {
    warnings.push(
      `${file.name} is for a ${file.part.name}, but ${name} is a ${part.name}. JTAG cannot tell packages apart, ` +
        'so a real board takes the file too, and its design then drives the wrong pins.',
    );
  }
  return { sections: file.sections, words: file.words, warnings };
}

/** A content file as the words of one section. */
export function sectionFromContents(file: ContentFile, section: Section, arrayWords: number): FittedWords {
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
      `${name} holds a configuration image, not user data. The UFM's file is named *_ufm_auto.rpd.`,
    );
  }
  return { words, warnings: [...file.warnings, ...warnings] };
}

export function sourceOf(file: PofFile | ContentFile, device: Device): Source {
  if (file.kind === 'pof') return sourceOfPof(file, device);
  const ufm = ufmOf(device.sections);
  const words = blankWords(device.flash.words.length);
  const fitted = sectionFromContents(file, ufm, words.length);
  placeWords(words, ufm, fitted.words);
  return { sections: [ufm], words, warnings: fitted.warnings };
}
