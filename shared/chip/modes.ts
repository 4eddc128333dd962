import { checkChoice } from '../base/choice';
import { UfmError } from '../base/errors';
import { listed, sum } from '../base/figures';
import { matchName, quoted } from '../base/names';
import { endOf, type Sector, type SectorName, type Span } from './geometry';
import { usableSectors, type Part } from './part';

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

const QSF_NAMES: Record<Mode, string> = {
  'dual-compressed': 'DUAL IMAGES',
  'single-uncompressed': 'SINGLE IMAGE',
  'single-compressed': 'SINGLE COMP IMAGE',
  'single-uncompressed-meminit': 'SINGLE IMAGE WITH ERAM',
  'single-compressed-meminit': 'SINGLE COMP IMAGE WITH ERAM',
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

/**
 * The sectors that the Programmer lists as one row. Section CFM1 is not sector CFM1. Only the UFM of a compact part
 * with a single compressed image has a gap.
 */
export interface Section extends Span {
  name: SectionName;
}

export type ImageSection = Section & { name: ImageName };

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

/** By our name, by its title in Quartus's dialogs, with or without the UFM's size, or by its value in a .qsf. */
function modeNamed(text: string): Mode | undefined {
  const typed = text.replace(/\(.*\)\s*$/, '').replace(/isation/i, 'ization');
  return MODES.find((mode) => matchName([mode, MODE_TITLES[mode], QSF_NAMES[mode]], typed));
}

export function parseMode(part: Part, text: string): Mode {
  const mode = modeNamed(text);
  const choices = listed(modesOf(part), 'or');
  if (!mode) throw new UfmError('bad-mode', `${quoted(text)} is not a configuration mode. Use ${choices}.`);
  const refusal = modeRefusal(part, mode);
  if (refusal) {
    throw new UfmError('bad-mode', `${mode} is not available on a ${part.code}: ${refusal}. Use ${choices}.`);
  }
  return mode;
}

/** From the first of these sectors to the last. Any sector between them that is left out is its gap. */
export function spanOf(sectors: readonly Sector[]): Span {
  const { start } = sectors[0];
  const length = endOf(sectors[sectors.length - 1]) - start;
  const missing = length - sum(sectors.map((sector) => sector.length));
  const beforeGap = sectors.find((sector, index) => endOf(sector) < sectors[index + 1]?.start);
  return { start, length, ...(beforeGap && { gap: { start: endOf(beforeGap), length: missing } }) };
}

export function sectionsOf(part: Part, mode: Mode): Section[] {
  checkChoice('a configuration mode', mode, MODES);
  const sectors = usableSectors(part);
  return SECTION_NAMES.flatMap((name) => {
    const own = sectors.filter((sector) => LAYOUTS[mode][name]?.includes(sector.name));
    return own.length > 0 ? [{ name, ...spanOf(own) }] : [];
  });
}

export function imageSectionsOf(sections: readonly Section[]): ImageSection[] {
  return sections.filter((section): section is ImageSection => isImageName(section.name));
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
