import { UfmError } from '../base/errors';
import { listed } from '../base/figures';
import { quoted } from '../base/names';
import { DENSITIES, dieOf, DIES, type Density } from './dies';
import { geometryOf, type Sector } from './geometry';

/** From fewest features to most. */
export const VARIANTS = ['compact', 'flash', 'analog'] as const;
type Variant = (typeof VARIANTS)[number];
export type Supply = 'single' | 'dual';

export interface Part {
  /** The ordering code as far as it was given: `10M08SAE144C8G`. */
  code: string;
  /** The code without its speed grade, as Quartus writes it into a .pof: `10M08SAE144`. */
  name: string;
  density: Density;
  variant: Variant;
  supply: Supply;
  packageCode: string | null;
  idcode: number;
}

const ORDERING_CODE = /^(10M\d\d)([SD])([CFALD])([VMUFE]\d{2,3})?(?:[CIA][6-8])?[GP]?(ES)?[GP]?$/;

// The later L and D options have the flash layouts of the flash and analog parts.
const VARIANT_LETTERS: Record<string, Variant> = {
  C: 'compact',
  F: 'flash',
  L: 'flash',
  A: 'analog',
  D: 'analog',
};

function idcodeOf(density: Density, supply: Supply, variantLetter: string): number {
  const version = variantLetter === 'D' ? 0x10000000 : 0;
  return version | (supply === 'single' ? 0x031800dd : 0x031000dd) | (DIES[density].idcodeDigit << 12);
}

function badPart(text: string, cause: string): UfmError {
  return new UfmError('bad-part', `${quoted(text)} ${cause}`);
}

/** Reads an ordering code in any case, with or without package, speed grade, spaces and dashes. */
export function parsePart(text: string): Part {
  const code = text.toUpperCase().replace(/[\s_-]/g, '');
  const match = ORDERING_CODE.exec(code);
  if (!match) {
    throw badPart(
      text,
      'is not a MAX 10 ordering code. Give the density, S or D for the supply, C, F or A for the variant, ' +
        'then the package and speed grade if you know them: 10M08SA or 10M08SAE144C8G.',
    );
  }
  const [, densityText, supplyLetter, variantLetter, packageCode = '', sample = ''] = match;
  const density = DENSITIES.find((known) => known === densityText);
  if (!density) throw badPart(text, `has no MAX 10 density. Use ${listed(DENSITIES, 'or')}.`);
  if (DIES[density].isCompactOnly && variantLetter !== 'C') {
    throw badPart(
      text,
      `does not exist: the ${density} is made only in the compact variant. Use ${density}SC or ${density}DC.`,
    );
  }
  if (density === '10M02' && supplyLetter === 'S' && packageCode === 'U324') {
    throw badPart(
      text,
      'is not emulated: the 10M02SCU324 is built on another die, whose .pof layout is not known. Use another package.',
    );
  }
  const supply = supplyLetter === 'S' ? 'single' : 'dual';
  return {
    code,
    name: density + supplyLetter + variantLetter + packageCode + sample,
    density,
    variant: VARIANT_LETTERS[variantLetter],
    supply,
    packageCode: packageCode || null,
    idcode: idcodeOf(density, supply, variantLetter),
  };
}

export function tryParsePart(text: string): Part | null {
  try {
    return parsePart(text);
  } catch {
    return null;
  }
}

/** Only `10M` starts a MAX 10 name: `10CL`, `10AX` and their like are other families. */
export function isMax10Name(name: string): boolean {
  return /^10M/i.test(name);
}

/** `10M08SA`: all that a device's row shows before it has a file. */
export function shortName(part: Part): string {
  return part.code.slice(0, 7);
}

/** The names that Auto Detect offers, since an IDCODE shows neither the variant nor the package. */
export function namesSharingIdcode(part: Part): string[] {
  const stem = part.code.slice(0, 6);
  const letters = dieOf(part).isCompactOnly ? ['C'] : ['A', 'C', 'F'];
  const names = new Set([...letters.map((letter) => stem + letter), shortName(part)]);
  return [...names].filter((name) => parsePart(name).idcode === part.idcode);
}

/** A design runs on its own variant and on any with more features. */
export function hasFeaturesOf(device: Part, design: Part): boolean {
  return VARIANTS.indexOf(device.variant) >= VARIANTS.indexOf(design.variant);
}

/** A part of this density with every sector that the density has, for contents that name no part. */
export function fullestPartOf(density: Density): Part {
  return parsePart(`${density}S${DIES[density].isCompactOnly ? 'C' : 'A'}`);
}

/** The sectors that a part can use. A compact part cannot reach CFM2. */
export function usableSectors({ density, variant }: Part): Sector[] {
  return geometryOf(density).sectors.filter(({ name }) => name !== 'CFM2' || variant !== 'compact');
}
