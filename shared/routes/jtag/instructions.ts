import { reverseBits } from '../../chip/flash/words';
import { SECTOR_NAMES, sectorAt, type Geometry, type Sector } from '../../chip/geometry';

export const IR_BITS = 10;
export const ADDRESS_BITS = 23;

/** Observed in Quartus's .svf and .jam files and in the vendor's BSDL. Any other opcode acts as BYPASS. */
export const INSTRUCTION = {
  PULSE_NCONFIG: 0x001,
  CONFIGURE: 0x002,
  STARTUP: 0x003,
  CHECK_STATUS: 0x004,
  SAMPLE: 0x005,
  IDCODE: 0x006,
  USERCODE: 0x007,
  CLAMP: 0x00a,
  HIGHZ: 0x00b,
  USER0: 0x00c,
  USER1: 0x00e,
  EXTEST: 0x00f,
  BGP_DISABLE: 0x166,
  BGP_ENABLE: 0x199,
  ISC_DISABLE: 0x201,
  ISC_ADDRESS_SHIFT: 0x203,
  ISC_READ: 0x205,
  ISC_NOOP: 0x210,
  ISC_ENABLE_CLAMP: 0x233,
  ISC_ENABLE: 0x2cc,
  ISC_ERASE: 0x2f2,
  ISC_PROGRAM: 0x2f4,
  DSM_VERIFY: 0x307,
  DSM_CLEAR: 0x3f2,
  DSM_ICB_PROGRAM: 0x3f4,
  BYPASS: 0x3ff,
} as const;

/** Turns a word address into the value that is scanned, and back. */
export function reverseAddress(address: number): number {
  return reverseBits(address) >>> (32 - ADDRESS_BITS);
}

/** What asks ISC_ERASE for a sector: its number in the top bits, from 1 for UFM1 to 5 for CFM0. */
export function sectorEraseAddress({ name }: Sector): number {
  return ((SECTOR_NAMES.indexOf(name) + 1) << 20) | 0x7ffff;
}

/** The sector that an address names: by its number, or else by lying in it. */
export function sectorNamedBy(geometry: Geometry, address: number): Sector | undefined {
  const number = address >>> 20;
  if (number === 0) return sectorAt(geometry, address);
  // The 10M02's CFM0 is its third sector or its fifth: no real file shows which.
  const name = number === 3 && geometry.density === '10M02' ? 'CFM0' : SECTOR_NAMES[number - 1];
  return geometry.sectors.find((sector) => sector.name === name);
}

/** As scanned. An analog part's is observed; the others follow from the masks under which files compare it. */
export const FEATURE_WORDS = { analog: 0x1e000000, flash: 0x3e000000, compact: 0x7e000000 };
