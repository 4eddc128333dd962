import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import type { Device } from '../../chip/device';
import { blankWords, isBlank, placeWords } from '../../chip/flash/words';
import { isMarkedDone } from '../../chip/icb';
import { describeMode, imageSectionsOf, type ImageName, type ImageSection } from '../../chip/modes';
import { wholeFlashDensities } from '../../formats/file-images';
import { newPof } from '../../formats/pof';
import type { ContentFile, PofFile } from '../../formats/read-file';
import { sourceOf, type Source } from '../../formats/section-data';
import { allWarningsOn, imageForSection } from '../../formats/section-image';
import { imageOfDump } from '../../formats/whole-flash';
import { imageLinesOf, isTicked, needsFile, type Ticks } from './ticks';

/** What a row's file gives a job. For a file of contents, that depends on the lines that are ticked. */
export interface RowSource extends Source {
  /** A dump of the whole flash comes as the .pof of the same contents. */
  file: PofFile | ContentFile;
  /** The ticks ask for all of the flash, with its ICB. */
  programsAll: boolean;
  /** The warnings say already that its image will not boot. */
  isFaultTold?: boolean;
}

function sourceOfDump(dump: ContentFile, ticks: Ticks, device: Device): RowSource {
  const cure = `Choose the file of a build for ${device.name}, which is a ${device.part.name}.`;
  const image = imageOfDump(dump, device.part, { cure });
  const { name, path, warnings } = dump;
  const file: PofFile = { kind: 'pof', name, path, warnings, crc: 0, ...newPof(image) };
  const lacking = imageLinesOf(ticks).find((line) => !file.sections.some((section) => section.name === line));
  if (lacking)
    throw new UfmError(
      'usage',
      `${name} was built for ${describeMode(file.modes[0])}, so it has no ${lacking}. Use CFM0.`,
    );
  // Its own line stands for the UFM, so this is the only way to ask for all of it.
  const programsAll = file.sections.every((section) => isTicked(ticks, section.name, 'program'));
  return { ...sourceOf(file, device), file, programsAll };
}

function imageSectionOf({ name, sections, configuration }: Device, line: ImageName): ImageSection {
  const section = imageSectionsOf(sections).find((each) => each.name === line);
  if (section) return section;
  throw new UfmError(
    'usage',
    `${name} is set to ${describeMode(configuration.mode)}, so it has no ${line}. Use CFM0, or first program a .pof with dual images.`,
  );
}

function icbWarnings(file: ContentFile, { name, flash }: Device): string[] {
  if (isMarkedDone(flash.geometry, flash.words)) return [];
  const state = isBlank(flash.read(flash.geometry.icb)) ? 'is blank' : 'was not programmed to its end';
  return [
    `${file.name} cannot boot without an ICB (the option bits): it brings none, and that of ${name} ${state}. ` +
      'Program the .pof of the build, or all sections of its whole-flash .rpd.',
  ];
}

/** The same image goes into each section that wants data. */
function sourceOfImage(file: ContentFile, ticks: Ticks, device: Device): RowSource {
  const places = imageLinesOf(ticks).map((line) => imageSectionOf(device, line));
  const filled = places.filter(({ name }) => needsFile({ [name]: ticks[name] }));
  const { sections } = device;
  if (filled.length === 0) return { ...sourceOf(file, device), sections, file, programsAll: false };

  const images = filled.map((section) => imageForSection(file, device, section));
  if (needsFile({ UFM: ticks.UFM ?? [] })) {
    throw new UfmError(
      'usage',
      `${file.name} holds one configuration image and no user data, so it cannot be for both ` +
        `${listed(filled.map(({ name }) => name))} and the UFM. Leave the UFM out.`,
    );
  }
  const words = blankWords(device.flash.words.length);
  filled.forEach((section, index) => placeWords(words, section, images[index].words));
  const isWritten = filled.some(({ name }) => isTicked(ticks, name, 'program'));
  const warnings = [
    ...new Set(images.flatMap(allWarningsOn)),
    ...(isWritten ? icbWarnings(file, device) : []),
  ];
  const isFaultTold = images.some(({ fault }) => fault !== null);
  return { sections, words, warnings, file, programsAll: false, isFaultTold };
}

/** Refuses a file that cannot go where it is ticked. */
export function rowSourceOf(file: PofFile | ContentFile, ticks: Ticks, device: Device): RowSource {
  if (file.kind !== 'pof' && imageLinesOf(ticks).length > 0)
    return (wholeFlashDensities(file).length > 0 ? sourceOfDump : sourceOfImage)(file, ticks, device);
  const programsAll = file.kind === 'pof' && isTicked(ticks, 'file', 'program');
  return { ...sourceOf(file, device), file, programsAll };
}
