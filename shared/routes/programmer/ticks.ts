import { isImageName, SECTION_NAMES, type ImageName, type SectionName } from '../../chip/modes';

/** The Programmer's tick columns, in their order. */
export const OPERATIONS = [
  'program',
  'verify',
  'blank-check',
  'examine',
  'security',
  'erase',
  'isp-clamp',
] as const;
export type Operation = (typeof OPERATIONS)[number];

export const OPERATION_TITLES: Record<Operation, string> = {
  program: 'Program/Configure',
  verify: 'Verify',
  'blank-check': 'Blank-Check',
  examine: 'Examine',
  security: 'Security Bit',
  erase: 'Erase',
  'isp-clamp': 'ISP CLAMP',
};

/** A tick on the `file` line means the whole flash with its ICB; on a section's line, that section alone. */
export const TICK_LINES = ['file', ...SECTION_NAMES] as const;
export type TickLine = (typeof TICK_LINES)[number];
export type Ticks = Partial<Record<TickLine, Operation[]>>;

/** What a row's file holds, which decides the boxes that it offers. */
export type RowContent = 'nothing' | 'flash' | 'ufm' | 'sram' | 'algorithm' | 'foreign';

const EXCLUSIVE_PAIRS: [Operation, Operation][] = [
  ['examine', 'program'],
  ['examine', 'verify'],
  ['examine', 'blank-check'],
  ['examine', 'security'],
  ['examine', 'erase'],
  ['erase', 'program'],
  ['erase', 'verify'],
  ['erase', 'security'],
];

export function excludes(a: Operation, b: Operation): boolean {
  return EXCLUSIVE_PAIRS.some((pair) => a !== b && pair.includes(a) && pair.includes(b));
}

export function isTicked(ticks: Ticks, line: TickLine, operation: Operation): boolean {
  return ticks[line]?.includes(operation) ?? false;
}

export function hasTicks(ticks: Ticks): boolean {
  return Object.values(ticks).some((operations) => operations.length > 0);
}

export function needsFile(ticks: Ticks): boolean {
  return Object.values(ticks).some((line) => line.includes('program') || line.includes('verify'));
}

/**
 * The images that a file of contents is ticked for. Its own line stands for the UFM alone, and overrules them: a
 * .cdf with no child masks ticks every line, and so does a row that had a .pof before.
 */
export function imageLinesOf(ticks: Ticks): ImageName[] {
  if (ticks.file?.length) return [];
  return SECTION_NAMES.filter(isImageName).filter((line) => ticks[line]?.length);
}

export function appliesToSections(operation: Operation): boolean {
  return operation !== 'security' && operation !== 'isp-clamp';
}

/** Why a column cannot be ticked on a row, or null where it can. */
export function tickRefusal(content: RowContent, operation: Operation): string | null {
  if (operation === 'isp-clamp')
    return 'ISP CLAMP holds I/O pins during programming, and pins are not emulated.';
  if (content === 'foreign') return 'This is not a MAX 10. It is passed through in BYPASS.';
  if (content === 'sram')
    return operation === 'program' ? null : 'A .sof configures the SRAM and holds no flash data.';
  if (content === 'nothing' && ['program', 'verify', 'security'].includes(operation)) {
    return 'This needs a file. Select the row and use Add File.';
  }
  return content === 'ufm' && operation === 'security'
    ? 'The security bit is set together with a .pof.'
    : null;
}

/** One click on a box, with all that Quartus changes along with it. */
export function withTick(
  ticks: Ticks,
  sections: readonly SectionName[],
  line: TickLine,
  operation: Operation,
  ticked: boolean,
): Ticks {
  const result: Ticks = {};
  for (const other of ['file', ...sections] as const) {
    const followsFile = line === 'file' && appliesToSections(operation);
    // Clearing a section clears the file line, but ticking every section does not tick it.
    const affected = other === line || followsFile || (other === 'file' && !ticked);
    const operations = OPERATIONS.filter((candidate) =>
      candidate === operation && affected
        ? ticked
        : isTicked(ticks, other, candidate) && !(ticked && excludes(operation, candidate)),
    );
    if (operations.length > 0) result[other] = operations;
  }
  const securityAlone = isTicked(result, 'file', 'security') && !isTicked(result, 'file', 'program');
  if (!securityAlone) return result;
  // The security bit is only ever set as the last step of programming.
  return withTick(result, sections, 'file', ticked ? 'program' : 'security', ticked);
}

/** `withTick` for a row with a file of contents, whose own line and image lines exclude each other. */
export function withTickOnContents(
  ticks: Ticks,
  sections: readonly SectionName[],
  line: TickLine,
  operation: Operation,
  ticked: boolean,
): Ticks {
  const kept = isImageName(line) ? { ...ticks, file: [] } : ticks;
  return withTick(kept, line === 'file' ? ['UFM'] : sections, line, operation, ticked);
}

/** The same operations on the whole flash, or on the given sections only. */
export function ticksFor(operations: Operation[], sections?: readonly SectionName[]): Ticks {
  return Object.fromEntries((sections ?? ['file']).map((line) => [line, operations]));
}
