import { utf8Of } from '../../base/bytes';
import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { extensionOf, matchName, printable, quoted } from '../../base/names';
import { wordsIn } from '../../chip/flash/words';
import { STAND_IN_NOTE } from '../../chip/image/stand-in';
import { findSection, SECTION_NAMES, type SectionName } from '../../chip/modes';
import { DEFAULT_OPTIONS, sameOptions } from '../../chip/options';
import { excessWarning, MAX_CONTENT_BYTES } from '../../formats/contents';
import {
  CONTENT_KINDS,
  CONVERT_KINDS,
  kindNamed,
  listExtensions,
  type ContentKind,
  type ConvertKind,
  type ReadOptions,
} from '../../formats/formats';
import { mapOf, writeMap } from '../../formats/map';
import { hasStandIn, writePof, type Pof } from '../../formats/pof';
import { isContentFile, type ContentFile } from '../../formats/read-file';
import { writeRpd } from '../../formats/rpd';
import { writeContents, type OutputFile } from '../../formats/write-file';
import { assemble, isWholeFlash, usualSection, type Assembly, type Recipe } from './assemble';
import { svfOfPof, svfOfSof, type SvfSettings } from './pof-to-svf';

export const UNTRIED_NOTE =
  'No .pof that UFM Studio has changed or assembled has been tried on silicon. Try it on a board that you can recover.';

export interface ConvertRequest extends Recipe {
  /** The output's path, whose extension names its format. */
  output: string;
  /** The section to extract, or the one that an input of a single section fills. */
  section?: string;
  dialect?: ReadOptions;
  /** Files to write beside the output. */
  map?: boolean;
  rpd?: boolean;
  svf?: SvfSettings;
}

export interface Conversion {
  /** Null where contents only change their format. */
  assembly: Assembly | null;
  /** The output leaves a design in the SRAM, and none of the assembled flash. */
  loadsSram?: boolean;
  outputs: OutputFile[];
  warnings: string[];
}

function convertKindOf(path: string): ConvertKind {
  const extension = extensionOf(path);
  const kind = kindNamed(CONVERT_KINDS, path);
  if (kind) return kind;
  const cause = extension ? `.${printable(extension)} files are not written` : 'it has no extension';
  throw new UfmError(
    'usage',
    `${printable(path)} cannot be made: ${cause}. End its name in ${listExtensions(CONVERT_KINDS)}.`,
  );
}

/** Why a file must not go onto a real board, or null. */
export function practiceReason(pof: Pof): string | null {
  if (hasStandIn(pof)) return STAND_IN_NOTE;
  return sameOptions(pof.options)
    ? null
    : 'For practice only: the ICB bits of these device options are not known, so only UFM Studio obeys them.';
}

function sectionNamed(text: string): SectionName {
  const name = matchName(SECTION_NAMES, text);
  if (name) return name;
  throw new UfmError('usage', `There is no section ${quoted(text)}. Use ${listed(SECTION_NAMES, 'or')}.`);
}

function reformat(input: ContentFile, kind: ContentKind, { output, dialect }: ConvertRequest): Conversion {
  const { name, contents } = input;
  const excess = excessWarning(name, contents, MAX_CONTENT_BYTES, 'any MAX 10 flash');
  if (contents.words.length === 0)
    throw new UfmError('empty-file', excess.at(0) ?? `${name} holds no data. Generate it again.`);
  return {
    assembly: null,
    outputs: [{ path: output, encode: () => writeContents(kind, contents.words, dialect) }],
    warnings: [...input.warnings, ...excess],
  };
}

function encodeMap(pof: Pof): Uint8Array {
  return utf8Of(writeMap(mapOf(pof)));
}

/** Named as Quartus names them. */
function companionsOf(pof: Pof, { output, map, rpd, dialect }: ConvertRequest): OutputFile[] {
  const stem = output.replace(/\.[^.]+$/, '');
  const rpdOf = (suffix: string, words: Uint32Array): OutputFile => ({
    path: `${stem}${suffix}_auto.rpd`,
    encode: () => writeRpd(words, dialect?.bitOrder),
  });
  const rpds = [
    rpdOf('', pof.words),
    ...pof.sections.map((section) => rpdOf(`_${section.name.toLowerCase()}`, wordsIn(pof.words, section))),
  ];
  const wantsMap = map && extensionOf(output) !== 'map';
  return [...(wantsMap ? [{ path: `${stem}.map`, encode: () => encodeMap(pof) }] : []), ...(rpd ? rpds : [])];
}

/** An input that is less than a whole flash becomes the file of one section. */
function withInputPlaced(request: ConvertRequest, section?: SectionName): Recipe {
  const { input, files } = request;
  if (!input || isWholeFlash(input)) return request;
  const name = isContentFile(input) && section ? section : usualSection(input);
  const rival = files[name];
  if (rival)
    throw new UfmError('usage', `${input.name} and ${rival.name} would both fill ${name}. Leave one out.`);
  return { ...request, input: undefined, files: { ...files, [name]: input } };
}

function convertTo(kind: ConvertKind, request: ConvertRequest): Conversion {
  const { input, files, output, dialect } = request;
  const named = request.section === undefined ? undefined : sectionNamed(request.section);
  const isWhole = kind === 'pof' || kind === 'map' || kind === 'svf';
  const isOneSection = input !== undefined && isContentFile(input) && !isWholeFlash(input);
  const needsLayout =
    [request.part, request.mode, request.map, request.rpd, ...Object.values(files)].some(Boolean) ||
    (named !== undefined && !isOneSection);
  if (input && isContentFile(input) && !isWhole && !needsLayout) return reformat(input, kind, request);

  const assembly = assemble(withInputPlaced(request, named));
  const { pof } = assembly;
  const warnings = [...assembly.warnings];
  const name = named ?? (isOneSection ? usualSection(input) : undefined);
  const section = name && findSection(pof.sections, name, input?.name ?? 'The flash');
  if (kind === 'svf' && input?.kind === 'sof' && !named && !Object.values(files).some(Boolean)) {
    const { bytes, warnings: more } = svfOfSof(input, request.svf);
    const outputs = [{ path: output, encode: () => bytes }, ...companionsOf(pof, request)];
    return { assembly, loadsSram: true, outputs, warnings: [...input.warnings, ...more] };
  }
  if (kind === 'svf') {
    if (input?.kind === 'sof')
      warnings.push(
        `This SVF programs the flash. To load the SRAM instead, convert ${input.name} alone, with no section.`,
      );
    const { bytes, warnings: more } = svfOfPof(pof, section?.name, request.svf);
    return {
      assembly,
      outputs: [{ path: output, encode: () => bytes }, ...companionsOf(pof, request)],
      warnings: [...warnings, ...more],
    };
  }
  if (isWhole && named && !isOneSection)
    warnings.push(`A .${kind} always covers the whole flash, not ${named} alone.`);
  const encode = (): Uint8Array => {
    if (kind === 'pof') return writePof(pof);
    if (kind === 'map') return encodeMap(pof);
    return writeContents(kind, section ? wordsIn(pof.words, section) : pof.words, dialect);
  };
  return { assembly, outputs: [{ path: output, encode }, ...companionsOf(pof, request)], warnings };
}

export function convert(request: ConvertRequest): Conversion {
  const kind = convertKindOf(request.output);
  const conversion = convertTo(kind, request);
  if (kindNamed(CONTENT_KINDS, request.output) && !sameOptions({ ...DEFAULT_OPTIONS, ...request.options }))
    conversion.warnings.push(
      `A .${kind} cannot hold the device options, so they are left out. Write a .pof to keep them.`,
    );
  const source = request.input ?? request.files.CFM0;
  if (source?.kind === kind) conversion.outputs[0].inPlaceOf = source.path;
  return conversion;
}
