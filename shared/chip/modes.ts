import { checkChoice } from '../base/choice';
import { UfmError } from '../base/errors';
import { listed, sum } from '../base/figures';
import { matchName, quoted } from '../base/names';
import { geometryOf, type SectorName, type WordRange } from './geometry';
import type { Part } from './part';

export const MODES = [
  'dual-compressed',
  'single-uncompressed',
  'single-compressed',
  'single-uncompressed-meminit',
  'single-compressed-meminit',
] as const;
export type Mode = (typeof MODES)[number];

export const DEFAULT_MODE: Mode = 'single-uncompressed';

export const MODE_TITLES: Record<Mode, string> = {
  'dual-compressed': 'Dual compressed images',
  'single-uncompressed': 'Single uncompressed image',
  'single-compressed': 'Single compressed image',
  'single-uncompressed-meminit': 'Single uncompressed image with memory initialization',
  'single-compressed-meminit': 'Single compressed image with memory initialization',
};

/** For the middle of a sentence. */
export function describeMode(mode: Mode): string {
  return MODE_TITLES[mode].toLowerCase();
}

export function isCompressedMode(mode: Mode): boolean {
  return !mode.includes('uncompressed');
}

/** In the order of the Programmer's rows. */
export const SECTION_NAMES = ['CFM0', 'CFM1', 'UFM'] as const;
export type SectionName = (typeof SECTION_NAMES)[number];
export type ImageName = Exclude<SectionName, 'UFM'>;

/** A run of sectors that the Programmer lists as one row. Section CFM1 is not sector CFM1. */
export interface Section extends WordRange {
  name: SectionName;
}

type Layout = Partial<Record<SectionName, SectorName[]>>;

/** Table 2 of the user guide. */
const LAYOUTS: Record<Mode, Layout> = {
  'dual-compressed': { CFM0: ['CFM0'], CFM1: ['CFM2', 'CFM1'], UFM: ['UFM1', 'UFM0'] },
  'single-uncompressed': { CFM0: ['CFM1', 'CFM0'], UFM: ['UFM1', 'UFM0', 'CFM2'] },
  'single-compressed': { CFM0: ['CFM0'], UFM: ['UFM1', 'UFM0', 'CFM2', 'CFM1'] },
  'single-uncompressed-meminit': { CFM0: ['CFM2', 'CFM1', 'CFM0'], UFM: ['UFM1', 'UFM0'] },
  'single-compressed-meminit': { CFM0: ['CFM2', 'CFM1', 'CFM0'], UFM: ['UFM1', 'UFM0'] },
};

/** Why Table 3 rules a mode out for a part, or null where it is allowed. */
export function modeRefusal(part: Part, mode: Mode): string | null {
  if (part.variant !== 'compact') return null;
  if (mode === 'dual-compressed') return 'a compact part holds one image only';
  return mode.endsWith('meminit') ? 'a compact part has no memory initialization' : null;
}

export function modesOf(part: Part): Mode[] {
  return MODES.filter((mode) => modeRefusal(part, mode) === null);
}

export function parseMode(part: Part, text: string): Mode {
  const mode = matchName(MODES, text);
  const choices = listed(modesOf(part), 'or');
  if (!mode) throw new UfmError('bad-mode', `${quoted(text)} is not a configuration mode. Use ${choices}.`);
  const refusal = modeRefusal(part, mode);
  if (refusal) {
    throw new UfmError('bad-mode', `${mode} is not available on a ${part.code}: ${refusal}. Use ${choices}.`);
  }
  return mode;
}

export function sectionsOf(part: Part, mode: Mode): Section[] {
  checkChoice('a configuration mode', mode, MODES);
  const { sectors } = geometryOf(part.density);
  // Table 3: a compact part does not offer its spare configuration sectors as UFM.
  const layout: Layout =
    part.variant === 'compact' ? { ...LAYOUTS[mode], UFM: ['UFM1', 'UFM0'] } : LAYOUTS[mode];
  return SECTION_NAMES.flatMap((name) => {
    const run = sectors.filter((sector) => layout[name]?.includes(sector.name));
    return run.length > 0
      ? [{ name, start: run[0].start, length: sum(run.map(({ length }) => length)) }]
      : [];
  });
}

/** Finds a section by a name that a user typed. `owner` names the file or device for the error. */
export function findSection(sections: readonly Section[], text: string, owner: string): Section {
  const section = sections.find(({ name }) => name === matchName(SECTION_NAMES, text));
  if (section) return section;
  const names = sections.map(({ name }) => name);
  throw new UfmError('usage', `${owner} has no section ${quoted(text)}. Use ${listed(names, 'or')}.`);
}

export function ufmOf(sections: readonly Section[]): Section {
  return findSection(sections, 'UFM', 'The flash');
}

export function isImageName(name: string | null): name is ImageName {
  return name === 'CFM0' || name === 'CFM1';
}
