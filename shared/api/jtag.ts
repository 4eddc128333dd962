import { z } from 'zod';
import type { Message } from '../bench/messages';
import type { DeviceView } from '../chip/device-view';
import type { CablePorts } from '../routes/jtag/cable/protocol';
import type { IspMode } from '../routes/jtag/isp';
import { MAX_IDLE_CLOCKS, MAX_MANUAL_BITS, type ManualStep } from '../routes/jtag/manual-steps';
import type { ScanPage } from '../routes/jtag/scan-log';
import type { TapState } from '../routes/jtag/states';
import type { Speed } from '../routes/programmer/setup';
import type { ArgumentSchemas } from './contract';
import { fileId, speed, text } from './values';

export interface TapView {
  deviceId: number;
  device: DeviceView;
  instruction: number;
  /** The word that its address register names. */
  address: number;
  mode: IspMode;
}

export interface JtagView {
  /** A file or a client of the cable that has the chain just now. */
  driver: { kind: 'file' | 'client'; name: string } | null;
  /** Why nothing can be shifted through the chain. */
  linkProblem: string | null;
  speed: Speed;
  state: TapState;
  tckCycles: number;
  /** Device time. */
  seconds: number;
  /** The bench's chain from TDI to TDO, with any work that is not yet in the library. */
  taps: TapView[];
  /** Null while the cable is off. */
  ports: CablePorts | null;
  messages: Message[];
}

/** `driven` are the devices under a file or a client, with work that the library does not have yet. */
export interface JtagEvent {
  type: 'jtag-changed';
  driven: DeviceView[];
}

export interface JtagApi {
  view(): JtagView;
  /** Returns what came out at TDO, in hex. */
  step(step: ManualStep): string | null;
  setCable(on: boolean): Promise<void>;
  /** Those of a .jam or .jbc. An .svf has none. */
  actionsOf(fileId: number): string[];
  /** `index` is the chosen device's place on the chain, from 0 at TDI. A file made for a chain plays on all of it. */
  play(fileId: number, action: string | null, index?: number): Promise<void>;
  /** Also while a file plays. */
  setSpeed(speed: Speed): void;
  stop(): void;
  /** `first` counts among the filter's matches. Null asks for the last ones. */
  scans(filter: string, first: number | null, count: number): ScanPage;
  positionOf(filter: string, scanNumber: number): number;
  /** The scans and the messages. */
  clear(): void;
}

const bit = z.int().min(0).max(1);
const index = z.int().nonnegative();

export const jtagArguments: ArgumentSchemas<JtagApi> = {
  view: z.tuple([]),
  step: z.tuple([
    z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('reset') }),
      z.strictObject({ kind: z.literal('clock'), tms: bit, tdi: bit }),
      z.strictObject({ kind: z.literal('idle'), clocks: z.int().min(1).max(MAX_IDLE_CLOCKS) }),
      z.strictObject({ kind: z.literal('instruction'), index, text }),
      z.strictObject({
        kind: z.literal('data'),
        index,
        text: z.string().max(MAX_MANUAL_BITS),
        bits: z.int().min(1).max(MAX_MANUAL_BITS),
        reversed: z.boolean(),
      }),
    ]),
  ]),
  setCable: z.tuple([z.boolean()]),
  actionsOf: z.tuple([fileId]),
  play: z.tuple([fileId, text.nullable(), index.optional()]),
  setSpeed: z.tuple([speed]),
  stop: z.tuple([]),
  scans: z.tuple([text, index.nullable(), index.max(500)]),
  positionOf: z.tuple([text, index]),
  clear: z.tuple([]),
};
