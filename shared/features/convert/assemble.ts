import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { bytesOf, placeWords, wordsIn } from '../../chip/flash/words';
import { checkImage, faultOn } from '../../chip/image/image-check';
import { isStandIn, standInImage } from '../../chip/image/stand-in';
import {
  DEFAULT_MODE,
  describeMode,
  findSection,
  isCompressedMode,
  parseMode,
  SECTION_NAMES,
  ufmOf,
  type Mode,
  type Section,
  type SectionName,
} from '../../chip/modes';
import { DEFAULT_OPTIONS, type DeviceOptions } from '../../chip/options';
import { parsePart, type Part } from '../../chip/part';
import { contentsOfBytes, fitContents, type FittedWords } from '../../formats/contents';
import { wholeFlashDensities } from '../../formats/file-images';
import { assembleImage, filedUsercode } from '../../formats/flash-image';
import { newPof, revisedPof, withStatedMode, type Pof } from '../../formats/pof';
import { isContentFile, withFlashData, type FlashFile, type PofFile } from '../../formats/read-file';
import { sectionFromContents } from '../../formats/section-data';
import { imageOfDump } from '../../formats/whole-flash';

export type SectionFiles = Partial<Record<SectionName, FlashFile>>;

/** What goes into a flash. `input` is a whole one to start from, or else one more section's file. */
export interface Recipe {
  input?: FlashFile;
  files: SectionFiles;
  part?: string;
  mode?: string;
  /** Any that is not given stays as the input has it. */
  options?: Partial<DeviceOptions>;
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
  throw new UfmError('usage', `${cause}. Give its ordering code, such as 10M08SAE144 (ufm convert --part).`);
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
  if (CFM0?.kind === 'sof') return CFM0.mode ?? DEFAULT_MODE;
  return CFM0?.kind === 'pof' ? CFM0.modes[0] : DEFAULT_MODE;
}

/** The mode that "compress the bitstream" means for a .sof: its memory initialization and its second image stay. */
export function compressedModeOf(design?: FlashFile): Mode {
  const own = design?.kind === 'sof' ? design.mode : null;
  if (own?.endsWith('meminit')) return 'single-compressed-meminit';
  return own === 'dual-compressed' ? own : 'single-compressed';
}

function blankPof(part: Part, mode: Mode, design?: FlashFile): Pof {
  const image = assembleImage(part, mode, {});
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
    const notes = [`The bitstream of ${file.name} cannot be rebuilt, so ${section.name} holds a stand-in.`];
    if (file.mode && !pof.modes.includes(file.mode))
      notes.push(
        `${file.name} was compiled for ${describeMode(file.mode)}, but this flash has ${describeMode(pof.modes[0])}.`,
      );
    const words = standInImage(section.length, file.usercode ?? section.start);
    return { words, warnings: [...file.warnings, ...notes] };
  }
  const data = withFlashData(file);
  if (data.kind === 'pof') return sectionOfPof(data, section, pof);

  const scope = wholeFlashDensities(data).length > 0 ? 'flash' : data.scope;
  const { words, warnings } = sectionFromContents({ ...data, scope }, section, pof.words.length);
  if (!isImage || isStandIn(words)) return { words, warnings };
  const image = checkImage(words);
  const { compressed } = image;
  const fault = faultOn(pof.part, image);
  if (image.state === 'unchecked' || image.state === 'blank') {
    warnings.push(
      `${file.name} does not start like a ${pof.part.density} image. No board will boot from it.`,
    );
  } else if (compressed !== null && !pof.modes.some((mode) => isCompressedMode(mode) === compressed)) {
    const kind = compressed ? 'a compressed' : 'an uncompressed';
    throw new UfmError(
      'bad-mode',
      `${file.name} is ${kind} image, which does not fit ${describeMode(pof.modes[0])}. Name the mode it was built for.`,
    );
  } else if (fault) warnings.push(`No board will boot from ${file.name}: ${fault}.`);
  return { words, warnings };
}

/** A bare image has only its own bits to tell. */
function usercodeFrom(design: FlashFile, image: Uint32Array): number | null {
  return isContentFile(design) ? filedUsercode(checkImage(image).usercode) : design.usercode;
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
  const pof = whole.kind === 'pof' ? whole : newPof(imageOfDump(whole, part, { statedMode: mode }));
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
    placeWords(words, section, fitted.words);
    warnings.push(...fitted.warnings);
    origins[name] = file.name;
  }
  const design = [files.CFM0, files.CFM1].find((file) => file?.kind === 'sof' && file.ufm.length > 0);
  if (design?.kind === 'sof' && !input && !files.UFM) {
    placeWords(words, ufmOf(start.sections), design.ufm);
    origins.UFM = design.name;
  }
  const options = recipe.options
    ? { ...DEFAULT_OPTIONS, ...start.options, ...recipe.options }
    : start.options;
  if (options && options.watchdog !== null && !start.modes.includes('dual-compressed')) {
    throw new UfmError(
      'bad-mode',
      `The watchdog needs dual compressed images, and ${input?.name ?? 'this flash'} has ` +
        `${listed(start.modes.map(describeMode), 'or')}. Turn it off, or use that mode.`,
    );
  }
  const usercode = files.CFM0 ? usercodeFrom(files.CFM0, wordsIn(words, start.sections[0])) : start.usercode;
  const changes = { words, options, usercode };
  const pof = input?.kind === 'pof' ? revisedPof(start, changes) : newPof({ ...start, ...changes });
  const isModeOfSof = files.CFM0?.kind === 'sof' && files.CFM0.mode !== null;
  return { pof: isModeOfSof ? withStatedMode(pof) : pof, origins, warnings: [...new Set(warnings)] };
}
