import { z } from 'zod';
import type { Faults } from '../bench/faults';
import { faultsSchema } from '../bench/schemas';
import type { BootChoice } from '../chip/boot';
import type { ConfigSel } from '../chip/device-state';
import type { DeviceView } from '../chip/device-view';
import type { SectionImage } from '../chip/image/image-check';
import type { UpgradeState } from '../chip/upgrade';
import type { ArgumentSchemas } from './contract';
import { text } from './values';

export interface BenchDevice extends DeviceView {
  images: SectionImage[];
  /** What a power cycle would do now. */
  nextBoot: BootChoice;
  upgrade: UpgradeState;
  /** `image 1, after a CRC error in image 0`. Null for a single image. */
  bootReason: string | null;
}

export interface BenchView {
  powered: boolean;
  configSel: ConfigSel;
  faults: Faults;
  /** In an exercise, noise, power loss and wear are neither listed nor switched. */
  hidesFaults: boolean;
  /** From TDI to TDO. */
  chain: BenchDevice[];
}

export interface BenchApi {
  view(): BenchView;
  setChain(names: string[]): void;
  setPower(on: boolean): void;
  cyclePower(): void;
  /** Every device of the chain loads an image anew, with the power on. */
  pulseNConfig(): void;
  /** A device reads the pin when it next boots. */
  setConfigSel(level: ConfigSel): void;
  /** Replaces all that `view` lists. */
  setFaults(faults: Faults): void;
  /** Switches the power on, too. */
  clearFaults(): void;
  /** For good. `page` counts within the sector. Returns the page's name. */
  wearOut(device: string, sector: string, page: number): string;
}

export const benchArguments: ArgumentSchemas<BenchApi> = {
  view: z.tuple([]),
  setChain: z.tuple([z.array(text).max(1000)]),
  setPower: z.tuple([z.boolean()]),
  cyclePower: z.tuple([]),
  pulseNConfig: z.tuple([]),
  setConfigSel: z.tuple([z.literal([0, 1])]),
  setFaults: z.tuple([faultsSchema]),
  clearFaults: z.tuple([]),
  wearOut: z.tuple([text, text, z.int().nonnegative()]),
};
