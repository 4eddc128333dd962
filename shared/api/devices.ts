import { z } from 'zod';
import type { HistoryEntry } from '../bench/report';
import type { DeviceView } from '../chip/device-view';
import { MODES, type Mode } from '../chip/modes';
import type { ArgumentSchemas } from './contract';
import { text } from './values';

export interface NewDevice {
  name: string;
  part: string;
  mode?: Mode;
  seed?: number;
  /** Comes programmed with a stand-in design, like a board from the shop. */
  withDesign?: boolean;
  /** Its place on the chain. A device that cannot be put there is not made. */
  place?: 'alone' | 'last';
}

export interface ListedDevice extends DeviceView {
  /** Unlike its name, this never changes. */
  id: number;
  lastJobId: number | null;
}

export interface DevicesApi {
  list(): ListedDevice[];
  create(device: NewDevice): DeviceView;
  delete(name: string): void;
  /** Newest first. */
  history(name: string, limit: number): HistoryEntry[];
}

export const devicesArguments: ArgumentSchemas<DevicesApi> = {
  list: z.tuple([]),
  create: z.tuple([
    z.strictObject({
      name: text,
      part: text,
      mode: z.enum(MODES).optional(),
      seed: z.uint32().optional(),
      withDesign: z.boolean().optional(),
      place: z.enum(['alone', 'last']).optional(),
    }),
  ]),
  delete: z.tuple([text]),
  history: z.tuple([text, z.int().positive()]),
};
