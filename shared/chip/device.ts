import { FlashArray } from './flash/flash-array';
import { geometryOf } from './geometry';
import { sectionsOf, type ImageName, type Mode, type Section } from './modes';
import type { DeviceOptions } from './options';
import type { Part } from './part';

/** What silicon keeps in bits whose place is not known, so the emulator keeps it beside the words. */
export interface Configuration {
  mode: Mode;
  usercode: number | null;
  secured: boolean;
  /** Those of the last whole programming; the defaults where absent. */
  options?: DeviceOptions;
  /** Images that were programmed to their end and not erased since. */
  finishedImages: ImageName[];
}

export interface RunningDesign {
  source: ImageName | 'SRAM';
  /** Real-time ISP has changed the images since this design was loaded. */
  outdated: boolean;
}

export type ConfigSel = 0 | 1;

/** One emulated chip. */
export interface Device {
  name: string;
  part: Part;
  flash: FlashArray;
  configuration: Configuration;
  running: RunningDesign | null;
  /** The level that its board puts on the CONFIG_SEL pin; low where absent. */
  configSel?: ConfigSel;
}

export function blankDevice(name: string, part: Part, mode: Mode, seed = 1): Device {
  const flash = new FlashArray(geometryOf(part.density), seed);
  const configuration = { mode, usercode: null, secured: false, finishedImages: [] };
  return { name, part, flash, configuration, running: null };
}

export function sectionsOfDevice(device: Device): Section[] {
  return sectionsOf(device.part, device.configuration.mode);
}

export function copyOfDevice(device: Device): Device {
  const { flash, configuration, running } = device;
  return {
    ...device,
    flash: FlashArray.from(flash),
    configuration: { ...configuration, finishedImages: [...configuration.finishedImages] },
    running: running && { ...running },
  };
}

/** What a full-chip erase takes along with the ICB. */
export function clearOptions({ configuration }: Device): void {
  configuration.secured = false;
  delete configuration.options;
}
