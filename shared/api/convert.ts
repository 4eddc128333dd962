import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import type { SectionImage } from '../chip/image/image-check';
import { MODES, SECTION_NAMES, type Mode, type Section } from '../chip/modes';
import { MAX_WATCHDOG, POR_SCHEMES, type DeviceOptions } from '../chip/options';
import { SLOTS, type ConvertSetup, type Slot } from '../features/convert/convert-setup';
import { BIT_ORDERS } from '../formats/rpd';
import type { NamedBytes } from '../formats/write-file';
import type { ArgumentSchemas } from './contract';
import { chosenFile, fileId, text, wordBytes } from './values';

export interface FlashPreview {
  part: string;
  modes: Mode[];
  checksum: number;
  options: DeviceOptions;
  sections: (Section & { origin: string; usedBytes: number })[];
  programmedPages: boolean[];
  images: SectionImage[];
  practiceReason: string | null;
}

export interface ConvertPreview {
  /** Null where contents only change their format, and for an SVF that loads the SRAM. */
  flash: FlashPreview | null;
  loadsSram: boolean;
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
  /** `notes` tell which files were taken for those that have moved. */
  openSetup(file: number): { setup: ConvertSetup; missing: Partial<Record<Slot, string>>; notes: string[] };
  saveSetup(setup: ConvertSetup): NamedBytes;
}

export const convertSetup = z.object({
  files: z.record(z.enum(SLOTS), chosenFile.nullable()),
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
  preview: z.tuple([convertSetup]),
  slotFor: z.tuple([convertSetup, fileId]),
  generate: z.tuple([convertSetup, text.nullable()]),
  keep: z.tuple([convertSetup]),
  openSetup: z.tuple([fileId]),
  saveSetup: z.tuple([convertSetup]),
};
