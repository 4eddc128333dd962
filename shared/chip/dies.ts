import {
  FRAMES_10M02,
  FRAMES_10M08,
  FRAMES_10M16,
  FRAMES_10M25,
  FRAMES_10M50,
  type FrameLayout,
} from './frame-layouts';

export const DENSITIES = ['10M02', '10M04', '10M08', '10M16', '10M25', '10M40', '10M50'] as const;
export type Density = (typeof DENSITIES)[number];

type Range = readonly [least: number, most: number];

interface IcbAddresses {
  leader: number;
  marker: number;
  options: number;
  /** "Done" and "program success": a programmer adds these, a .pof never holds them. */
  done: readonly number[];
}

/** All that differs from one density to the next. */
export interface Die {
  /** Specified: Table 1 of the user guide. */
  pageKilobits: number;
  /** Of UFM1, UFM0, CFM2, CFM1 and CFM0. */
  sectorPages: readonly number[];
  /** Between the ICB and the first sector. */
  unusedPages: number;
  /** Bits 12 to 15 of the IDCODE. */
  idcodeDigit: number;
  isCompactOnly: boolean;
  icb: IcbAddresses;
  /** The "silicon ID", by which files tell the variants apart, is read over JTAG like a word of flash. */
  featureAddress: number;
  /** Observed, but for the 10M02 and the 10M16, which borrow a neighbour's. */
  boundaryBits: number;
  /** The words that the IP core fetches at once, which is also the length of a wrapping burst. */
  burstLineWords: number;
  /** Observed: the IP core's cycles from one line to the next. */
  linePeriod: number;
  /** Specified: user guide, chapter 1. */
  serialClockMHz: number;
  /** The words that the chip fetches at once while it configures itself. */
  imageLineWords: number;
  frames: FrameLayout;
  /** The shortest and the longest load of an image, in milliseconds. Those of a compressed one are recalled. */
  loadMs: { plain: Range; compressed: Range };
  /** The typical rate at which the watchdog counts. Recalled. */
  watchdogMHz: number;
}

const DIE_10M08: Die = {
  pageKilobits: 16,
  sectorPages: [8, 8, 41, 29, 70],
  unusedPages: 0,
  idcodeDigit: 0x2,
  isCompactOnly: false,
  icb: { leader: 0x4, marker: 0x6, options: 0xe, done: [0x9, 0xb] },
  featureAddress: 0x80005,
  boundaryBits: 756,
  burstLineWords: 2,
  linePeriod: 6,
  serialClockMHz: 7.25,
  imageLineWords: 2,
  frames: FRAMES_10M08,
  loadMs: { plain: [0.6, 2.7], compressed: [0.6, 10.7] },
  watchdogMHz: 5.1,
};

const DIE_10M16: Die = {
  pageKilobits: 32,
  sectorPages: [4, 4, 38, 28, 66],
  unusedPages: 0,
  idcodeDigit: 0x3,
  isCompactOnly: false,
  icb: { leader: 0x8, marker: 0xc, options: 0x1c, done: [0x11, 0x15] },
  featureAddress: 0x80009,
  boundaryBits: 1140,
  burstLineWords: 4,
  linePeriod: 6,
  serialClockMHz: 7.25,
  imageLineWords: 4,
  frames: FRAMES_10M16,
  loadMs: { plain: [1.1, 3.7], compressed: [1.1, 17.9] },
  watchdogMHz: 5.1,
};

const DIE_10M50: Die = {
  ...DIE_10M16,
  pageKilobits: 64,
  sectorPages: [4, 4, 48, 36, 84],
  idcodeDigit: 0x5,
  boundaryBits: 1500,
  linePeriod: 7,
  serialClockMHz: 4.81,
  frames: FRAMES_10M50,
  loadMs: { plain: [2.6, 6.9], compressed: [2.6, 66.1] },
  watchdogMHz: 3.3,
};

export const DIES: Record<Density, Die> = {
  '10M02': {
    ...DIE_10M08,
    sectorPages: [3, 3, 0, 0, 34],
    idcodeDigit: 0x1,
    isCompactOnly: true,
    burstLineWords: 4,
    frames: FRAMES_10M02,
    loadMs: { plain: [0.3, 1.7], compressed: [0.3, 5.2] },
  },
  // A 10M08 whose UFM1 is out of reach.
  '10M04': { ...DIE_10M08, sectorPages: [0, 8, 41, 29, 70], unusedPages: 8, idcodeDigit: 0xa },
  '10M08': DIE_10M08,
  '10M16': DIE_10M16,
  '10M25': {
    ...DIE_10M16,
    sectorPages: [4, 4, 52, 40, 92],
    idcodeDigit: 0x4,
    frames: FRAMES_10M25,
    loadMs: { plain: [1, 3.7], compressed: [1.1, 26.9] },
  },
  '10M40': { ...DIE_10M50, idcodeDigit: 0xd },
  '10M50': DIE_10M50,
};

/** Of a part or a geometry. */
export function dieOf({ density }: { density: Density }): Die {
  return DIES[density];
}
