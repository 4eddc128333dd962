import { z } from 'zod';
import type { Density } from '../chip/geometry';
import { MODES, SECTION_NAMES, type Mode, type Section, type SectionName } from '../chip/modes';
import { MAX_WATCHDOG, POR_SCHEMES, type DeviceOptions } from '../chip/options';
import { BIT_ORDERS, type BitOrder } from '../formats/rpd';
import type { NamedBytes } from '../formats/write-file';
import type { ArgumentSchemas } from './contract';
import type { ChosenFile } from './files';
import { fileId, text, wordBytes } from './values';

export const SLOTS = ['input', ...SECTION_NAMES] as const;
export type Slot = (typeof SLOTS)[number];

/** The Convert view's form. Null, or an empty part, leaves a choice to the input files. */
export interface ConvertSetup {
  files: Record<Slot, ChosenFile | null>;
  inputBitOrder: BitOrder | null;
  part: string;
  mode: Mode | null;
  options: DeviceOptions | null;
  output: string;
  section: SectionName | null;
  bitOrder: BitOrder;
  wordBytes: number;
  map: boolean;
  rpd: boolean;
}

export function blankSetup(): ConvertSetup {
  return {
    files: { input: null, CFM0: null, CFM1: null, UFM: null },
    inputBitOrder: null,
    part: '',
    mode: null,
    options: null,
    output: 'output_file.pof',
    section: null,
    bitOrder: 'little',
    wordBytes: 1,
    map: false,
    rpd: false,
  };
}

export interface FlashPreview {
  part: string;
  density: Density;
  modes: Mode[];
  checksum: number;
  options: DeviceOptions;
  sections: (Section & { origin: string; usedBytes: number })[];
  programmedPages: boolean[];
  practiceReason: string | null;
}

export interface ConvertPreview {
  /** Null where contents only change their format. */
  flash: FlashPreview | null;
  outputs: string[];
  warnings: string[];
}

export interface ConvertApi {
  preview(setup: ConvertSetup): ConvertPreview;
  /** Where a dropped file belongs. */
  slotFor(setup: ConvertSetup, file: number): Slot;
  /** The output of that name; without one, the only output or a .zip of all. */
  generate(setup: ConvertSetup, name: string | null): NamedBytes;
  /** The result as a file that the Programmer can take. */
  keep(setup: ConvertSetup): ChosenFile;
  openSetup(file: number): { setup: ConvertSetup; missing: Partial<Record<Slot, string>> };
  saveSetup(setup: ConvertSetup): NamedBytes;
}

const file = z.object({ id: fileId, name: text, path: z.string().nullable() }).nullable();
const setup = z.object({
  files: z.record(z.enum(SLOTS), file),
  inputBitOrder: z.enum(BIT_ORDERS).nullable(),
  part: text,
  mode: z.enum(MODES).nullable(),
  options: z
    .object({
      ioPullup: z.boolean(),
      cfm0Only: z.boolean(),
      secondaryIspData: z.boolean(),
      verifyProtect: z.boolean(),
      encryptedOnly: z.boolean(),
      por: z.enum(POR_SCHEMES),
      watchdog: z.int().min(0).max(MAX_WATCHDOG).nullable(),
    })
    .nullable(),
  output: text,
  section: z.enum(SECTION_NAMES).nullable(),
  bitOrder: z.enum(BIT_ORDERS),
  wordBytes,
  map: z.boolean(),
  rpd: z.boolean(),
});

export const convertArguments: ArgumentSchemas<ConvertApi> = {
  preview: z.tuple([setup]),
  slotFor: z.tuple([setup, fileId]),
  generate: z.tuple([setup, text.nullable()]),
  keep: z.tuple([setup]),
  openSetup: z.tuple([fileId]),
  saveSetup: z.tuple([setup]),
};
