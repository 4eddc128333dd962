import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { extensionOf, matchName, quoted } from '../../base/names';
import { isCompressedMode, MODES, SECTION_NAMES } from '../../chip/modes';
import { DEFAULT_OPTIONS, sameOptions } from '../../chip/options';
import type { Cof } from '../../formats/cof';
import type { FlashFile } from '../../formats/read-file';
import { BIT_ORDERS } from '../../formats/rpd';
import { compressedModeOf, type SectionFiles } from './assemble';
import type { ConvertRequest } from './convert';
import type { ConvertSetup, Slot } from './convert-setup';

type Settings = Omit<ConvertSetup, 'files'>;
export type SlotPaths = Partial<Record<Slot, string>>;

export function pathsOfCof({ files, own }: Cof): SlotPaths {
  return { ...files, input: own.input };
}

/** `design` is the file of its first page, where that is at hand. */
export function settingsOfCof(fileName: string, cof: Cof, design?: FlashFile): Settings {
  const { output, files, options, map, rpd, bitOrder, own } = cof;
  function choice<Choice extends string>(name: keyof Cof['own'], choices: readonly Choice[]): Choice | null {
    const text = own[name];
    if (text === undefined) return null;
    const chosen = matchName(choices, text);
    if (chosen) return chosen;
    throw new UfmError(
      'syntax-error',
      `${fileName}: <${name}> holds ${quoted(text)}. Use ${listed(choices, 'or')}.`,
    );
  }
  const isSingleCompressed = cof.compressed && !files.CFM1 && extensionOf(files.CFM0 ?? '') === 'sof';
  return {
    inputBitOrder: choice('input_bit_order', BIT_ORDERS),
    part: own.part ?? '',
    mode: choice('mode', MODES) ?? (isSingleCompressed ? compressedModeOf(design) : null),
    options: sameOptions(options) ? null : options,
    output,
    section: choice('section', SECTION_NAMES),
    bitOrder,
    wordBytes: Number(choice('word_bytes', ['1', '4']) ?? 1),
    map,
    rpd,
  };
}

export function cofOf(settings: Settings, { input, ...files }: SlotPaths): Cof {
  const { output, mode, map, rpd, bitOrder, wordBytes } = settings;
  return {
    output,
    files,
    compressed: mode ? isCompressedMode(mode) : files.CFM1 !== undefined,
    options: settings.options ?? DEFAULT_OPTIONS,
    map,
    rpd,
    bitOrder,
    own: {
      input,
      part: settings.part.trim() || undefined,
      mode: mode ?? undefined,
      section: settings.section ?? undefined,
      input_bit_order: settings.inputBitOrder ?? undefined,
      word_bytes: wordBytes === 1 ? undefined : String(wordBytes),
    },
  };
}

export function requestOf(settings: Settings, read: (slot: Slot) => FlashFile | undefined): ConvertRequest {
  const { output, map, rpd, bitOrder, wordBytes } = settings;
  const files: SectionFiles = Object.fromEntries(SECTION_NAMES.map((name) => [name, read(name)]));
  return {
    input: read('input'),
    files,
    part: settings.part.trim() || undefined,
    mode: settings.mode ?? undefined,
    options: settings.options ?? undefined,
    output,
    section: settings.section ?? undefined,
    dialect: { bitOrder, wordBytes },
    map,
    rpd,
  };
}
