import { z } from 'zod';
import type { JobReport } from '../bench/report';
import type { Configuration, RunningDesign } from '../chip/device';
import { MODES, type Mode } from '../chip/modes';
import type { Part } from '../chip/part';
import type { ArgumentSchemas } from './contract';
import { text } from './values';

/** A device without its contents: enough for lists and page maps. */
export interface DeviceView {
  name: string;
  part: Part;
  configuration: Configuration;
  running: RunningDesign | null;
  /** For each page of the array, whether any bit of it is programmed. */
  programmed: boolean[];
  erases: number[];
  /** The pages where an operation was cut short, and those with stuck bits. */
  interrupted: number[];
  wornOut: number[];
}

export interface HistoryEntry {
  id: number;
  /** ISO 8601. */
  time: string;
  title: string;
  file: string | null;
  report: JobReport;
  changedPages: number;
  /** Of the most worn page, after the job. */
  maxErases: number;
}

export interface NewDevice {
  name: string;
  part: string;
  mode?: Mode;
  seed?: number;
  /** Comes programmed with a stand-in design, like a board from the shop. */
  withDesign?: boolean;
}

export interface DevicesApi {
  list(): DeviceView[];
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
    }),
  ]),
  delete: z.tuple([text]),
  history: z.tuple([text, z.int().positive()]),
};
