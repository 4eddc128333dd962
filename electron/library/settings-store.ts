import type { Faults } from '@shared/bench/faults';
import type { ConfigSel } from '@shared/chip/device-state';
import type { ProgrammerSetup } from '@shared/routes/programmer/setup';
import type { Sql } from './sql';

/** The exercise under way. */
export interface AttemptRecord {
  id: string;
  /** Names its folder. */
  serial: string;
  hintsShown: number;
  fileNames: string[];
}

interface Settings {
  attempt: AttemptRecord | null;
  /** Set in the library of an exercise, whose faults are for the learner to find. */
  isScratch: boolean;
  programmer: ProgrammerSetup;
  benchPowered: boolean;
  benchFaults: Faults;
  configSel: ConfigSel;
  openedInWindow: boolean;
  /** `DeviceState.resets`, by the device's id. It only tells an open window of a reset, so it is no part of an export. */
  [device: `resets ${number}`]: number;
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
}
