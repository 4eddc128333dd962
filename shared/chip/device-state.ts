import type { ImageName, Mode } from './modes';
import type { DeviceOptions } from './options';
import type { Part } from './part';
import type { UpgradeState } from './upgrade';

/** What a device keeps beside its words, because its place in them is not known or cannot be read. */
export interface Configuration {
  /** As the ICB last showed it. A blank device has the one that it was made with. */
  mode: Mode;
  /** As the file gave it. It counts only for an image whose own cannot be read. */
  usercode: number | null;
  secured: boolean;
  /** Images that were written to their end and not changed since. It counts only for those with no sync word. */
  finishedImages: ImageName[];
  /** Those of the last whole programming; the defaults where absent. */
  options?: DeviceOptions;
}

export interface RunningDesign {
  source: ImageName | 'SRAM';
  /** Its image has changed since this design was loaded. */
  outdated: boolean;
  /** Absent where it is not known. */
  usercode?: number;
}

export type ConfigSel = 0 | 1;

/** All of a device but its flash, as plain data. */
export interface DeviceState {
  name: string;
  part: Part;
  configuration: Configuration;
  running: RunningDesign | null;
  /** How often its logic has been reset: by losing power, by programming, or by loading a design. */
  resets: number;
  /** As after a power-up where absent. */
  upgrade?: UpgradeState;
}

/** What its board gives a device. */
export interface Pins {
  powered: boolean;
  configSel: ConfigSel;
}
