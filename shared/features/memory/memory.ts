import { UfmError } from '../../base/errors';
import type { Density } from '../../chip/dies';
import { isBlank, wordsIn } from '../../chip/flash/words';
import { contains, geometryOf, pageRange, type WordRange } from '../../chip/geometry';
import type { Section } from '../../chip/modes';
import type { Part } from '../../chip/part';
import type { ContentFile, PofFile } from '../../formats/read-file';

export interface Layout {
  part: Part;
  sections: readonly Section[];
}

/** Words to look at or compare: a whole flash array, or bare contents, which have no layout. */
export interface Memory {
  name: string;
  words: Uint32Array;
  layout: Layout | null;
}

export function memoryOf(file: PofFile | ContentFile): Memory {
  const { name } = file;
  if (file.kind !== 'pof') return { name, words: file.contents.words, layout: null };
  return { name, words: file.words, layout: { part: file.part, sections: file.sections } };
}

export function wholeOf({ words }: Memory): WordRange {
  return { start: 0, length: words.length };
}

export function sectionAt({ layout }: Memory, address: number): Section | undefined {
  return layout?.sections.find((section) => contains(section, address));
}

/** For each page, whether any bit of it is programmed. */
export function programmedPages(words: Uint32Array, density: Density): boolean[] {
  const geometry = geometryOf(density);
  return Array.from(
    { length: geometry.pages },
    (_, page) => !isBlank(wordsIn(words, pageRange(geometry, page))),
  );
}

/** Why a word cannot be changed by itself, or null where it can. */
export function writeRefusal(memory: Memory, address: number): string | null {
  const { name, layout } = memory;
  if (!contains(wholeOf(memory), address)) return `That address is beyond the end of ${name}.`;
  if (!layout || sectionAt(memory, address)) return null;
  return contains(geometryOf(layout.part.density).icb, address)
    ? 'The ICB changes only when a whole .pof is programmed. Choose a word of the UFM or the CFM.'
    : `${name} does not use this page. Choose a word of the UFM or the CFM.`;
}

export function checkWritable(memory: Memory, address: number): void {
  const refusal = writeRefusal(memory, address);
  if (refusal) throw new UfmError('usage', refusal);
}
