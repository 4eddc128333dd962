import type { Command } from 'commander';
import { counted, hex } from '@shared/base/figures';
import { BLANK } from '@shared/chip/flash/words';
import { addressIn } from '@shared/chip/geometry';
import { describeAddress } from '@shared/features/memory/addresses';
import { compareMemories, type Comparison } from '@shared/features/memory/compare';
import { memoryOf, type Memory } from '@shared/features/memory/memory';
import type { ReadOptions } from '@shared/formats/formats';
import { define, withDialectOptions } from '../options';
import type { Session } from '../session';
import { table } from '../tables';

const DIFFERENCES_LISTED = 10;

interface ListedDifference {
  /** In bytes from the start of what was compared. */
  offset: number;
  place: string;
  a: string;
  b: string;
}

function firstDifferences(a: Memory, b: Memory, { differences, spans }: Comparison): ListedDifference[] {
  return differences.slice(0, DIFFERENCES_LISTED).map((index) => {
    const [inA, inB] = spans.map((span) => addressIn(span, index));
    return {
      offset: index * 4,
      place: a.layout && inA < a.words.length ? describeAddress(a, inA) : describeAddress(b, inB),
      a: hex(a.words.at(inA) ?? BLANK),
      b: hex(b.words.at(inB) ?? BLANK),
    };
  });
}

export function addCompareCommand(program: Command, session: Session): void {
  withDialectOptions(
    define(
      program,
      'compare <a> <b>',
      'compare two files, images or devices; status 1 where they differ',
      'ufm compare board golden',
      'ufm compare device:board top_cfm0.rpd --section CFM0',
    ).option('--section <name>', 'UFM, CFM0 or CFM1 (default: everything, or UFM against bare contents)'),
  ).action((first: string, second: string, options: ReadOptions & { section?: string }) => {
    const files = [first, second].map((text) => session.service.catalogue.loadNamed(text, options));
    const [a, b] = files.map(memoryOf);
    const comparison = compareMemories(a, b, options.section);
    const { differences, explanation, section, length } = comparison;
    const warnings = [...files.flatMap((file) => file.warnings), ...comparison.warnings];
    const listed = firstDifferences(a, b, comparison);
    const report = {
      equal: differences.length === 0,
      words: differences.length,
      explanation: explanation?.kind ?? null,
      detail: explanation?.text ?? null,
      section,
      comparedWords: length,
      firstDifferences: listed,
      warnings,
    };
    const scope = `${counted(length, 'word')}${section ? ` of ${section}` : ''}`;
    session.warn(warnings);
    if (report.equal)
      return session.print({ ok: true, ...report }, () => [
        `${a.name} and ${b.name} are equal in all ${scope}.`,
      ]);
    const next = explanation?.text ?? 'The Memory view of the window steps through the differences.';
    session.fail(
      {
        code: 'verify-failed',
        message: `${a.name} and ${b.name} differ in ${counted(differences.length, 'word')}, out of ${scope}. ${next}`,
      },
      report,
      () => table([['Place', a.name, b.name], ...listed.map((row) => [row.place, row.a, row.b])]),
    );
  });
}
