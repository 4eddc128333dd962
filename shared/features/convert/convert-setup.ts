import type { ChosenFile } from '../../base/chosen-file';
import { SECTION_NAMES, type Mode, type SectionName } from '../../chip/modes';
import type { DeviceOptions } from '../../chip/options';
import type { BitOrder } from '../../formats/rpd';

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
