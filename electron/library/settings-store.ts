import type { Faults } from '@shared/bench/faults';
import type { ConfigSel } from '@shared/chip/device-state';
import type { UpgradeState } from '@shared/chip/upgrade';
import type { CoreParameters } from '@shared/routes/avalon/parameters';
import type { ProgrammerSetup, Speed } from '@shared/routes/programmer/setup';
import type { Sql } from './sql';

/** The form that holds the bus script. It goes along with an export, and into a new attempt at an exercise. */
export const SCRIPT_FORM = 'form script';

/** The exercise under way. */
export interface AttemptRecord {
  id: string;
  /** Names its folder. */
  serial: string;
  hintsShown: number;
  fileNames: string[];
}

/** The IP core that the window last built. */
interface CoreRecord {
  target: { deviceId: number } | { scratchPart: string };
  /** The parameters that differ from their defaults. */
  choices: Partial<CoreParameters>;
}

export interface Settings {
  attempt: AttemptRecord | null;
  /** Set in the library of an exercise, whose faults are for the learner to find. */
  isScratch: boolean;
  programmer: ProgrammerSetup;
  /** How many files Examine has made, for the name of the next. */
  examinedFiles: number;
  /** The chosen files that stand for an image of the library, and have no bytes of their own. */
  imageFiles: { fileId: number; imageId: number }[];
  core: CoreRecord;
  jtagSpeed: Speed;
  /** The fields of one of the window's forms. */
  [form: `form ${string}`]: object;
  /** The ids of the chain at the last deletion of a device, with the deleted ones in their places. */
  wiring: number[];
  benchPowered: boolean;
  benchFaults: Faults;
  configSel: ConfigSel;
  openedInWindow: boolean;
  /** `DeviceState.resets`, by the device's id. It only tells an open window of a reset, so it is no part of an export. */
  [device: `resets ${number}`]: number;
  /** `DeviceState.upgrade`, by the device's id. */
  [device: `upgrade ${number}`]: UpgradeState;
  windowSize: { width: number; height: number; maximized: boolean };
}

export class SettingsStore {
  constructor(private readonly sql: Sql) {}

  get<Key extends keyof Settings>(key: Key): Settings[Key] | undefined {
    const row = this.sql.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key);
    return row && (this.sql.parse(row.value) as Settings[Key]);
  }

  set<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    this.sql.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value));
  }

  keepOnly(keys: readonly (keyof Settings)[]): void {
    this.sql.run(
      'DELETE FROM settings WHERE key NOT IN (SELECT value FROM json_each(?))',
      JSON.stringify(keys),
    );
  }
}
