import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import { CABLE_NAMES } from '../bench/cables';
import type { Message } from '../bench/messages';
import type { JobReport, StepReport } from '../bench/report';
import { tckSchema } from '../bench/schemas';
import type { DeviceView } from '../chip/device-view';
import type { SectionName } from '../chip/modes';
import { TIMINGS } from '../chip/timing';
import type { ReadOptions } from '../formats/formats';
import { BIT_ORDERS } from '../formats/rpd';
import type { NamedBytes } from '../formats/write-file';
import type { ActionOffer } from '../routes/programmer/actions';
import type { MissingDevice } from '../routes/programmer/chain-advice';
import type { TargetPreview } from '../routes/programmer/preview';
import { MAX_CHAIN_LENGTH, PROGRAMMER_MODES, type ProgrammerSettings } from '../routes/programmer/setup';
import {
  OPERATIONS,
  TICK_LINES,
  type Operation,
  type RowContent,
  type TickLine,
  type Ticks,
} from '../routes/programmer/ticks';
import type { ArgumentSchemas } from './contract';
import { fileId, text, wordBytes } from './values';

/** For a file that can be read in more than one way: what the user has chosen, if anything. */
export interface RowReading {
  kind: 'hex' | 'rpd';
  options: ReadOptions;
}

export interface RowView {
  partName: string;
  /** The name of the device at this place in the chain. */
  device: string | null;
  file: ChosenFile | null;
  /** The file that a .cdf names for a MAX 10, until it is found. */
  missingFile: string | null;
  /** The file that a .cdf names for a device of another family. It is never read. */
  foreignFile: string | null;
  reading: RowReading | null;
  /** Why the file cannot be read any more. */
  fileProblem: string | null;
  /** The file's kind and mode or dialect, in a few words. */
  about: string | null;
  practiceOnly: boolean;
  content: RowContent;
  checksum: number | null;
  usercode: number | null;
  sections: SectionName[];
  ticks: Ticks;
  /** Why a column cannot be ticked. */
  refusals: Partial<Record<Operation, string>>;
  /** For an .svf, .jam or .jbc. */
  offer: ActionOffer | null;
}

export interface Preview {
  /** Why Start is disabled. */
  blocker: string | null;
  /** Why the job cannot be saved as SVF. */
  svfBlocker: string | null;
  /** What Start would fail with, before touching any device. */
  refusal: Message | null;
  missingDevice: MissingDevice | null;
  targets: TargetPreview[];
  steps: StepReport[];
  /** Null while a player file is being tried. */
  deviceSeconds: number | null;
}

export interface DevicePages {
  device: string;
  pages: number[];
}

export interface JobProgress {
  /** The table has changed since, so the result no longer speaks of what is on screen. */
  isOutdated?: boolean;
  report: JobReport;
  /** The steps of the plan, begun or not. */
  steps: StepReport[];
  /** The devices as they are at this moment, ahead of the library. */
  devices: DeviceView[];
  /** Being erased, written or read. */
  cursor: DevicePages | null;
  /** Where a verify or a blank-check has failed. */
  differing: DevicePages | null;
}

export interface ProgrammerView {
  settings: ProgrammerSettings;
  rows: RowView[];
  preview: Preview;
  /** The job under way, or the last one of this window. */
  job: JobProgress | null;
  /** All before the job under way. */
  messages: Message[];
}

export interface DetectedDevice {
  idcode: number;
  partName: string;
  /** The parts that answer with this ID code. */
  choices: string[];
}

export interface ProgrammerApi {
  view(): ProgrammerView;
  configure(settings: Partial<ProgrammerSettings>): void;
  /** Reads the chain's ID codes. Null where that fails; the messages then say why. */
  autoDetect(): { devices: DetectedDevice[]; matchesRows: boolean } | null;
  setRows(partNames: string[]): void;
  addDevice(partName: string): number;
  /** Returns the row that took the file, or null where the messages say why none did. */
  addFile(fileId: number, selectedRow: number | null): number | null;
  changeFile(fileId: number, row: number): void;
  readAs(row: number, options: ReadOptions): void;
  fileOf(row: number): NamedBytes;
  isChain(fileId: number): boolean;
  /** Replaces the rows with those of a .cdf. Returns how many of its files are missing. */
  openChain(fileId: number): number;
  saveChain(): NamedBytes;
  /** What is ticked as an SVF, and how playing that differs from pressing Start. */
  jobAsSvf(): { file: NamedBytes; warnings: string[] };
  /** One of a file's actions that have no box. It clears the row's ticks; null goes back to them. */
  chooseAction(row: number, action: string | null): void;
  switchOption(row: number, name: string, isOn: boolean): void;
  deleteRow(row: number): void;
  moveRow(row: number, to: number): void;
  tick(row: number, line: TickLine, operation: Operation, ticked: boolean): void;
  /** Resolves when the job has ended. */
  start(): Promise<void>;
  stop(): void;
  clearMessages(): void;
}

const row = z.int().nonnegative();

const settings = z.strictObject({
  cable: z.enum(CABLE_NAMES).nullable(),
  tckHz: tckSchema,
  mode: z.enum(PROGRAMMER_MODES),
  speed: z.union([z.number().positive(), z.literal('instant')]),
  timing: z.enum(TIMINGS),
  realTimeIsp: z.boolean(),
  showHints: z.boolean(),
});

const readOptions = z.strictObject({ wordBytes, bitOrder: z.enum(BIT_ORDERS) });

export const programmerArguments: ArgumentSchemas<ProgrammerApi> = {
  view: z.tuple([]),
  configure: z.tuple([settings.partial()]),
  autoDetect: z.tuple([]),
  setRows: z.tuple([z.array(text).max(MAX_CHAIN_LENGTH)]),
  addDevice: z.tuple([text]),
  addFile: z.tuple([fileId, row.nullable()]),
  changeFile: z.tuple([fileId, row]),
  readAs: z.tuple([row, readOptions.partial()]),
  fileOf: z.tuple([row]),
  isChain: z.tuple([fileId]),
  openChain: z.tuple([fileId]),
  saveChain: z.tuple([]),
  jobAsSvf: z.tuple([]),
  chooseAction: z.tuple([row, text.nullable()]),
  switchOption: z.tuple([row, text, z.boolean()]),
  deleteRow: z.tuple([row]),
  moveRow: z.tuple([row, row]),
  tick: z.tuple([row, z.enum(TICK_LINES), z.enum(OPERATIONS), z.boolean()]),
  start: z.tuple([]),
  stop: z.tuple([]),
  clearMessages: z.tuple([]),
};
