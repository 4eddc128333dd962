import { STARTER_BOARD } from '../../chip/boards';
import { standInImage } from '../../chip/image/stand-in';
import { DEFAULT_MODE, parseMode, sectionsOf, type Mode } from '../../chip/modes';
import type { DeviceOptions } from '../../chip/options';
import { parsePart, type Part } from '../../chip/part';
import { TAG, writeContainer } from '../../formats/container';
import { assembleImage } from '../../formats/flash-image';
import { newPof, writePof } from '../../formats/pof';
import { calibrationTable, digitFont, serialNumber } from './example-data';

interface Example {
  name: string;
  about: string;
  mode: Mode;
  ufm: () => Uint32Array;
}

export const EXAMPLES: readonly Example[] = [
  {
    name: 'calibration.pof',
    about: 'A thermistor table of 4,096 words',
    mode: DEFAULT_MODE,
    ufm: calibrationTable,
  },
  { name: 'font.pof', about: 'Sixteen digits of 32 × 64 pixels', mode: DEFAULT_MODE, ufm: digitFont },
  { name: 'serial-number.pof', about: 'A serial number with its CRC', mode: DEFAULT_MODE, ufm: serialNumber },
  {
    name: 'dual-image.pof',
    about: 'Two images, and so another ICB',
    mode: 'dual-compressed',
    ufm: digitFont,
  },
];

/** Unlike the others, it is a file in examples/ that no code makes. */
export const JAM_EXAMPLE = {
  name: 'serial-number.jam',
  about: 'A Jam program that writes a serial number',
  partName: '10M08SA',
};

/** A .pof whose images are stand-ins. `design` tells one made-up design from another, and is its usercode. */
export function practicePof(
  part: Part,
  mode: Mode,
  ufm: Uint32Array,
  design = 1,
  options?: DeviceOptions,
): Uint8Array {
  const images = sectionsOf(part, mode).map(
    ({ name, length }, index) => [name, standInImage(length, design + index)] as const,
  );
  const contents = { ...Object.fromEntries(images), UFM: ufm };
  return writePof(newPof({ ...assembleImage(part, mode, contents, design), options }));
}

/** A .sof without a bitstream, which is never read. */
export function practiceSof(part: Part, design = 1): Uint8Array {
  const { container } = newPof(assembleImage(part, DEFAULT_MODE, { CFM0: standInImage(64, design) }, design));
  const packets = container.packets.filter(({ tag }) => tag !== TAG.flash && tag !== TAG.sectionTable);
  return writeContainer({ ...container, magic: 'SOF', packets });
}

export function exampleBytes({ mode, ufm }: Example, part = parsePart(STARTER_BOARD.part)): Uint8Array {
  return practicePof(part, parseMode(part, mode), ufm());
}
