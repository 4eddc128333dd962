import { UfmError } from '../../base/errors';
import { counted, formatBytes } from '../../base/figures';
import { explainDifference, type Explanation } from '../../chip/flash/explain-difference';
import { blankWords, countOnes, usedLength, wordsIn } from '../../chip/flash/words';
import { contains, geometryOf, sizeOf, type Span } from '../../chip/geometry';
import { icbAsFiled } from '../../chip/icb';
import { findSection } from '../../chip/modes';
import { wholeOf, type Memory } from './memory';

export interface Comparison {
  /** The section that was compared; null for the whole of both. */
  section: string | null;
  /** Where the compared words lie in each side. */
  spans: [Span, Span];
  length: number;
  /** Of every word that differs, its distance from the start. */
  differences: number[];
  explanation: Explanation | null;
  warnings: string[];
}

type Pair<Item> = [Item, Item];

/** Unchanged by any slip of bit or byte order. */
function programmedBits(words: Uint32Array): number {
  let count = 0;
  for (const word of words) count += countOnes(~word);
  return count;
}

/**
 * Bare contents as long as the whole array are a dump of it, and those as long as a section, like an .rpd, are that
 * section: of several, the one most like them. Any others are UFM data.
 */
function defaultSection([a, b]: Pair<Memory>): string | null {
  const [flash, bare] = a.layout ? [a, b] : [b, a];
  if (!flash.layout || bare.layout || a.words.length === b.words.length) return null;
  const bits = programmedBits(bare.words);
  const distance = (section: Span): number => Math.abs(programmedBits(wordsIn(flash.words, section)) - bits);
  const fitting = flash.layout.sections.filter((section) => sizeOf(section) === bare.words.length);
  return fitting.sort((one, other) => distance(one) - distance(other)).at(0)?.name ?? 'UFM';
}

function rangeOf(memory: Memory, other: Memory, section: string | null): Span {
  const isDump = memory.words.length === other.words.length;
  const layout = memory.layout ?? (isDump ? other.layout : null);
  return section !== null && layout ? findSection(layout.sections, section, memory.name) : wholeOf(memory);
}

function fitWarnings(memory: Memory, range: Span, length: number, section: string | null): string[] {
  const excess = usedLength(wordsIn(memory.words, range)) - length;
  if (excess <= 0) return [];
  return [
    `${memory.name}: ${counted(excess * 4, 'byte')} beyond the end of ${section} (${formatBytes(length * 4)}) ignored. ` +
      'Check that it is the file of this section.',
  ];
}

/** A slip in one section leaves the others equal, so failing the whole, the sections that differ are tried. */
function explainSides(
  [a, b]: Pair<Uint32Array>,
  differences: number[],
  parts: readonly Span[],
): Explanation | null {
  if (differences.length === 0) return null;
  const touched = parts.filter((part) => differences.some((at) => contains(part, at)));
  const coversAll = differences.every((at) => touched.some((part) => contains(part, at)));
  const each = coversAll ? touched.map((part) => explainDifference(wordsIn(a, part), wordsIn(b, part))) : [];
  return each[0] && each.every((found) => found?.text === each[0]?.text) ? each[0] : explainDifference(a, b);
}

/** The shorter side counts as padded with ones. The ICB's done words, which no file holds, never differ. */
export function compareMemories(a: Memory, b: Memory, wantedSection?: string): Comparison {
  const layout = a.layout ?? b.layout;
  if (wantedSection !== undefined && !layout) {
    throw new UfmError('usage', `Neither ${a.name} nor ${b.name} has sections. Compare them without one.`);
  }
  const section = wantedSection?.trim().toUpperCase() ?? defaultSection([a, b]);
  const sides = [a, b].map((memory) => ({ memory, range: rangeOf(memory, memory === a ? b : a, section) }));
  // As in programming, contents end where their section does.
  const bounding = sides.filter(({ memory }) => !layout || memory.layout);
  const length = Math.max(...bounding.map(({ range }) => sizeOf(range)));
  const wholeLayout = section === null ? layout : null;

  const [left, right] = sides.map(({ memory, range }) => {
    const words = blankWords(length);
    words.set(wordsIn(memory.words, range).subarray(0, length));
    if (wholeLayout) {
      const { density } = (memory.layout ?? wholeLayout).part;
      words.set(icbAsFiled(geometryOf(density), words));
    }
    return words;
  });
  const differences: number[] = [];
  for (let index = 0; index < length; index++) if (left[index] !== right[index]) differences.push(index);

  const warnings = sides.flatMap(({ memory, range }) => fitWarnings(memory, range, length, section));
  if (a.layout && b.layout && section === null && a.words.length !== b.words.length) {
    warnings.push(
      `${a.name} is a ${a.layout.part.density} and ${b.name} a ${b.layout.part.density}, so their sectors do not line up. Compare one section.`,
    );
  }
  return {
    section,
    spans: [sides[0].range, sides[1].range],
    length,
    differences,
    explanation: explainSides([left, right], differences, wholeLayout?.sections ?? []),
    warnings,
  };
}
