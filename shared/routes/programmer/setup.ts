import { DEFAULT_TCK_HZ, type CableName } from '../../bench/cables';
import type { Faults } from '../../bench/faults';
import { UNPLUGGED } from '../../bench/link';
import type { Timing } from '../../chip/timing';
import type { CdfDevice } from '../../formats/cdf';
import type { ReadOptions } from '../../formats/formats';
import type { PlayRequest } from '../jtag/player-file';
import type { Ticks } from './ticks';

export const PROGRAMMER_MODES = [
  'JTAG',
  'In-Socket Programming',
  'Passive Serial',
  'Active Serial Programming',
] as const;
type ProgrammerMode = (typeof PROGRAMMER_MODES)[number];

/** Seconds of device time to one of wall time. */
export const SPEEDS = [1, 10, 100, 'instant'] as const;
export type Speed = number | 'instant';

export const MAX_CHAIN_LENGTH = 16;

export interface ProgrammerSettings {
  cable: CableName | null;
  tckHz: number;
  mode: ProgrammerMode;
  speed: Speed;
  timing: Timing;
  realTimeIsp: boolean;
  showHints: boolean;
}

export interface SetupRow {
  partName: string;
  fileId: number | null;
  ticks: Ticks;
  readOptions?: ReadOptions;
  choice?: PlayRequest;
  /** The entry of a .cdf that the row came from: it names a file not found yet, or another family's settings. */
  described?: CdfDevice;
}

/** What the Programmer view remembers across a restart. */
export interface ProgrammerSetup {
  settings: ProgrammerSettings;
  rows: SetupRow[];
}

export const DEFAULT_SETUP: ProgrammerSetup = {
  settings: {
    cable: null,
    tckHz: DEFAULT_TCK_HZ,
    mode: 'JTAG',
    speed: 1,
    timing: 'max',
    realTimeIsp: false,
    showHints: true,
  },
  rows: [],
};

/** Why the cable cannot reach the chain, or null where it can. */
export function hardwareRefusal({ cable, mode }: ProgrammerSettings, faults?: Faults): string | null {
  if (faults?.noCable) return UNPLUGGED;
  if (!cable) return 'No cable is selected. Choose one in Hardware Setup.';
  return mode === 'JTAG'
    ? null
    : `${mode} is for other kinds of device. A MAX 10 is programmed in JTAG mode.`;
}
