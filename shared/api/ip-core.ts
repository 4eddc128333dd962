import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import { SECTOR_NAMES } from '../chip/geometry';
import { MODES } from '../chip/modes';
import type { Part } from '../chip/part';
import type { NamedBytes } from '../formats/write-file';
import { ACCESS_MODES } from '../routes/avalon/address-map';
import type { LogLine } from '../routes/avalon/bus-log';
import { BURST_MODES, INTERFACES, type CoreParameters } from '../routes/avalon/parameters';
import { MAX_SCRIPT_LENGTH } from '../routes/avalon/script';
import type { StepSize } from '../routes/avalon/session';
import type { Waveform } from '../routes/avalon/waveform';
import type { ArgumentSchemas } from './contract';
import { fileId, text } from './values';

/** A device of the library, whose flash really changes; or a blank chip that is thrown away. */
export type CoreTarget = { device: string } | { scratchPart: string };

export interface CoreSetup {
  target: CoreTarget;
  parameters: CoreParameters;
  /** "Initialize flash content": the UFM is given this file, or blanked where it is null, as the core is built. */
  initialise: { fileId: number | null } | null;
}

/** Where the files that a script names are looked for. */
export interface ScriptPlaces {
  /** The file that the script was opened from. If that is on a disk, its folder comes first. */
  scriptId: number | null;
  /** Known by their names. */
  fileIds: number[];
}

/** The Dual Configuration core, and the chip behind it. */
export interface DualView {
  isBusy: boolean;
  isConfigured: boolean;
  /** `msm_cs`, now and in each state whose failure led here. */
  state: number;
  failedStates: number[];
  bootReason: string | null;
  /** Null while the watchdog does not count. */
  watchdogCyclesLeft: number | null;
  /** What each register that needs a fetch holds, null before the first; and what a fetch would find now. */
  copies: { offset: number; copy: number | null; inCircuitry: number }[];
}

export interface CoreView {
  setup: CoreSetup;
  part: Part;
  initialFile: ChosenFile | null;
  cycle: number;
  status: number;
  control: number;
  /** Null in a mode with a single image. */
  dual: DualView | null;
  /** The line that runs next, while a loaded script has not ended. */
  nextLine: number | null;
  isRunning: boolean;
  /** The most recent lines. */
  log: LogLine[];
  /** Differs whenever `waveform()` would. */
  waveformRevision: number;
}

export interface IpCoreApi {
  /** The first call builds the core that was last used, or one with the defaults on the first device of the bench. */
  view(): CoreView;
  /** Builds a new core, fresh out of reset, with an empty log and waveform. Refuses illegal parameters with the reason. */
  build(setup: CoreSetup): void;
  /** Builds a core with the same parameters on another target. Returns why any of them could not come along. */
  moveTo(target: CoreTarget): string[];
  /** The text of a script file, in whichever encoding it has. */
  readScript(fileId: number): string;
  /** The first error of a script or of its files, without running it. */
  check(script: string, places: ScriptPlaces): { line: number; message: string } | null;
  /** Makes a script the one that `advance` runs, from its first line. */
  load(script: string, places: ScriptPlaces): void;
  /** Resolves when the step is done. What it changed on a device is in the library by then. */
  advance(stepSize: StepSize): Promise<void>;
  stop(): void;
  /** Runs console input to its end. Errors go to the log. */
  execute(commands: string, places: ScriptPlaces): Promise<void>;
  waveform(): Waveform;
  vcd(): NamedBytes;
}

export const parameters = z.strictObject({
  mode: z.enum(MODES),
  interface: z.enum(INTERFACES),
  burstMode: z.enum(BURST_MODES),
  burstCount: z.int(),
  clockMHz: z.number(),
  access: z.partialRecord(z.enum(SECTOR_NAMES), z.enum(ACCESS_MODES)),
});
const target = z.union([z.strictObject({ device: text }), z.strictObject({ scratchPart: text })]);
const setup = z.strictObject({
  target,
  parameters,
  initialise: z.strictObject({ fileId: fileId.nullable() }).nullable(),
});
const script = z.string().max(MAX_SCRIPT_LENGTH);
const places = z.strictObject({ scriptId: fileId.nullable(), fileIds: z.array(fileId) });

export const ipCoreArguments: ArgumentSchemas<IpCoreApi> = {
  view: z.tuple([]),
  build: z.tuple([setup]),
  moveTo: z.tuple([target]),
  readScript: z.tuple([fileId]),
  check: z.tuple([script, places]),
  load: z.tuple([script, places]),
  advance: z.tuple([z.enum(['cycle', 'transaction', 'end'])]),
  stop: z.tuple([]),
  execute: z.tuple([script, places]),
  waveform: z.tuple([]),
  vcd: z.tuple([]),
};
