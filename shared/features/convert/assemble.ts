import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { bytesOf, wordsIn } from '../../chip/flash/words';
import { geometryOf } from '../../chip/geometry';
import { isCompressed } from '../../chip/image/bitstream';
import { isStandIn, standInImage } from '../../chip/image/stand-in';
import {
  DEFAULT_MODE,
  SECTION_NAMES,
  describeMode,
  findSection,
  isCompressedMode,
  parseMode,
  type Mode,
  type Section,
  type SectionName,
} from '../../chip/modes';
import type { DeviceOptions } from '../../chip/options';
import { parsePart, type Part } from '../../chip/part';
import { contentsOfBytes, fitContents, type FittedWords } from '../../formats/contents';
import { assembleImage } from '../../formats/flash-image';
import { newPof, revisedPof, type Pof } from '../../formats/pof';
import { isContentFile, withFlashData, type FlashFile, type PofFile } from '../../formats/read-file';
import { sectionFromContents } from '../../formats/section-data';
import { imageOfDump, wholeFlashDensities } from './whole-flash';

export type SectionFiles = Partial<Record<SectionName, FlashFile>>;

/** What goes into a flash. `input` is a whole one to start from, or else one more section's file. */
export interface Recipe {
  input?: FlashFile;
  files: SectionFiles;
  part?: string;
  mode?: string;
  /** Without them, those of the input stay. */
  options?: DeviceOptions;
}

export interface Assembly {
  pof: Pof;
  /** The name of the file that each section was taken from. */
  origins: Partial<Record<SectionName, string>>;
  warnings: string[];
}

function partOf({ input, files, part }: Recipe): Part {
  if (part !== undefined) return parsePart(part);
  for (const file of [input, files.CFM0, files.CFM1, files.UFM])
    if (file && !isContentFile(file)) return file.part;
  const densities = input ? wholeFlashDensities(input) : [];
  const cause =
    densities.length > 0
      ? `${input?.name} holds the whole flash of a ${listed(densities, 'or')}, but names no part`
      : 'No input names a part';
  throw new UfmError('usage', `${cause}. Give its ordering code, such as 10M08SAE144 (--part).`);
}

/** A design is compiled for one part. A code that only leaves out the package still names it. */
function requirePart(file: FlashFile, part: Part): void {
  if (isContentFile(file) || file.part.name.startsWith(part.name) || part.name.startsWith(file.part.name))
    return;
  throw new UfmError(
    'bad-part',
    `${file.name} is for a ${file.part.name}, not a ${part.name}. Only Quartus can move a design to another ` +
      'part: use the part that it was compiled for.',
  );
}

function requireMode(name: string, modes: Mode[], mode: Mode): void {
  if (modes.includes(mode)) return;
  throw new UfmError(
    'bad-mode',
    `${name} was built for ${listed(modes.map(describeMode), 'or')}, not for ${describeMode(mode)}. ` +
      'Only Quartus can change the mode of a design: keep it, or compile the design again.',
  );
}

function impliedMode({ CFM0, CFM1 }: SectionFiles): Mode {
  if (CFM1) return 'dual-compressed';
  return CFM0?.kind === 'pof' ? CFM0.modes[0] : DEFAULT_MODE;
}

function blankPof(part: Part, mode: Mode, design?: FlashFile): Pof {
  const usercode = design && !isContentFile(design) ? design.usercode : null;
  const image = assembleImage(part, mode, {}, usercode);
  for (const { name, start, length } of image.sections)
    if (name !== 'UFM') image.words.set(standInImage(length, start), start);
  return newPof({ ...image, options: design?.kind === 'pof' ? design.options : undefined });
}

function sectionOfPof(file: PofFile, section: Section, pof: Pof): FittedWords {
  const words = wordsIn(file.words, findSection(file.sections, section.name, file.name));
  if (section.name !== 'UFM') {
    if (isStandIn(words) && words.length !== section.length)
      return { words: standInImage(section.length, file.usercode ?? section.start), warnings: file.warnings };
    if (!isStandIn(words)) requireMode(file.name, file.modes, pof.modes[0]);
    return { words, warnings: file.warnings };
  }
  const fitted = fitContents(file.name, contentsOfBytes(bytesOf(words)), section);
  return { words: fitted.words, warnings: [...file.warnings, ...fitted.warnings] };
}

function sectionFrom(file: FlashFile, section: Section, pof: Pof): FittedWords {
  const isImage = section.name !== 'UFM';
  if (isImage) requirePart(file, pof.part);
  if (isImage && file.kind === 'sof') {
    const note = `The bitstream of ${file.name} cannot be rebuilt, so ${section.name} holds a stand-in.`;
    const words = standInImage(section.length, file.usercode ?? section.start);
    return { words, warnings: [...file.warnings, note] };
  }
  const data = withFlashData(file);
  if (data.kind === 'pof') return sectionOfPof(data, section, pof);

  const scope = wholeFlashDensities(data).length > 0 ? 'flash' : data.scope;
  const { words, warnings } = sectionFromContents({ ...data, scope }, section, pof.words.length);
  if (!isImage || isStandIn(words)) return { words, warnings };
  const compressed = isCompressed(geometryOf(pof.part.density), words);
  if (compressed === null) {
    warnings.push(
      `${file.name} does not start like a ${pof.part.density} image. No board will boot from it.`,
    );
  } else if (!pof.modes.some((mode) => isCompressedMode(mode) === compressed)) {
    const kind = compressed ? 'a compressed' : 'an uncompressed';
    throw new UfmError(
      'bad-mode',
      `${file.name} is ${kind} image, which does not fit ${describeMode(pof.modes[0])}. Name the mode it was built for.`,
    );
  }
  return { words, warnings };
}

export function isWholeFlash(file: FlashFile): boolean {
  return file.kind === 'pof' || wholeFlashDensities(file).length > 0;
}

/** The section that a file fills unless the user says otherwise. */
export function usualSection(file: FlashFile): SectionName {
  return file.kind === 'sof' || (isContentFile(file) && file.scope === 'image') ? 'CFM0' : 'UFM';
}

function startingPof({ input, files, mode: modeText }: Recipe, part: Part): Pof {
  if (!input) return blankPof(part, parseMode(part, modeText ?? impliedMode(files)), files.CFM0);
  requirePart(input, part);
  const mode = modeText === undefined ? undefined : parseMode(part, modeText);
  const whole = withFlashData(input);
  const pof = whole.kind === 'pof' ? whole : newPof(imageOfDump(whole, part, mode));
  if (mode) requireMode(input.name, pof.modes, mode);
  return pof;
}

/** Whatever no file replaces stays as the input has it; an image that no file gives is a stand-in. */
export function assemble(recipe: Recipe): Assembly {
  const { input, files } = recipe;
  const start = startingPof(recipe, partOf(recipe));
  const words = start.words.slice();
  const warnings = [...(input?.warnings ?? [])];
  const origins: Assembly['origins'] = Object.fromEntries(
    start.sections.map(({ name }) => [name, input?.name]),
  );
  for (const name of SECTION_NAMES) {
    const file = files[name];
    if (!file) continue;
    const section = findSection(start.sections, name, `A flash with ${describeMode(start.modes[0])}`);
    const fitted = sectionFrom(file, section, start);
    words.set(fitted.words, section.start);
    warnings.push(...fitted.warnings);
    origins[name] = file.name;
  }
  const options = recipe.options ?? start.options;
  if (options && options.watchdog !== null && !start.modes.includes('dual-compressed')) {
    throw new UfmError(
      'bad-mode',
      'The watchdog needs dual compressed images. Turn it off, or use that mode.',
    );
  }
  const pof =
    input?.kind === 'pof' ? revisedPof(start, words, options) : newPof({ ...start, words, options });
  return { pof, origins, warnings: [...new Set(warnings)] };
}
