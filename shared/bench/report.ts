import { UfmError, type Problem } from '../base/errors';
import { sum } from '../base/figures';
import { diagnosePage } from '../chip/flash/diagnosis';
import type { FlashView } from '../chip/flash/flash-array';
import type { SectorName } from '../chip/geometry';
import type { ImageName, SectionName } from '../chip/modes';
import type { Cause } from '../chip/upgrade';
import type { Message } from './messages';

export type ProgrammerOperation =
  | 'enter-isp'
  | 'erase'
  | 'blank-check'
  | 'program'
  | 'verify'
  | 'examine'
  | 'secure'
  | 'leave-isp'
  | 'configure'
  | 'play';

/** The others are those of an update over the bus. */
export type StepOperation = ProgrammerOperation | 'unprotect' | 'protect' | 'reboot';

/** `ALL` is the whole chip; null, a step that concerns no part of the flash. */
export type StepSection = SectionName | 'ICB' | 'ALL' | null;

export interface StepReport {
  device: string;
  operation: StepOperation;
  section: StepSection;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'stopped';
  /** Spent so far. */
  deviceSeconds: number;
  plannedSeconds: number;
  /** Done so far. */
  words: number;
  /** What a file that was played has erased and programmed. */
  parts?: StepReport[];
}

export interface Mismatch {
  section: StepSection;
  /** In bytes from the start of the section. */
  offset: number;
  expected: string;
  actual: string;
  /** How many words of the section differ. */
  words: number;
}

/** How a job reached the flash. */
export type Route = 'programmer' | 'bus' | 'jtag';

export interface Reboot {
  cause: Cause;
  /** What ran after it. */
  image: ImageName | null;
  isFallback: boolean;
  /** When that began to run, in device time from the start of the job. */
  seconds: number;
}

/** How long an image has run without a break, on one core. */
export interface Uptime {
  image: ImageName;
  seconds: number;
}

export interface JobReport {
  ok: boolean;
  /** Absent for what no real board offers, such as an undo or an experiment. */
  route?: Route;
  /** Of a bus job: the sectors whose write protection it left off. */
  unprotected?: SectorName[];
  /** Of a bus job: its latest reboots, and how often it restarted the watchdog. Absent where there were none. */
  reboots?: Reboot[];
  watchdogRestarts?: number;
  /** Of a bus job: the words that `preload` has put into the flash. Absent where there were none. */
  preloadedWords?: number;
  /** Of a bus job that ends with the watchdog counting. */
  uptime?: Uptime;
  /** Of a bake: the pages that were past their retention when it began. */
  fadingPages?: number[];
  outcome: 'running' | 'successful' | 'failed' | 'stopped' | 'planned';
  deviceSeconds: number;
  plannedSeconds: number;
  /** The steps that were begun. */
  steps: StepReport[];
  messages: Message[];
  mismatch?: Mismatch;
  error?: Problem;
}

export function doneStep(
  device: string,
  operation: StepOperation,
  section: StepSection,
  words: number,
  deviceSeconds: number,
): StepReport {
  return { device, operation, section, state: 'done', deviceSeconds, plannedSeconds: deviceSeconds, words };
}

/** How many words the steps of one operation have covered. */
export function wordsDone(
  steps: readonly Pick<StepReport, 'operation' | 'words'>[],
  operation: StepOperation,
): number {
  return sum(steps.map((step) => (step.operation === operation ? step.words : 0)));
}

/** Of work that followed no plan, and came to its end. */
export function successReport(
  messages: Message[],
  steps: StepReport[] = [],
  deviceSeconds = sum(steps.map((step) => step.deviceSeconds)),
): JobReport {
  return { ok: true, outcome: 'successful', deviceSeconds, plannedSeconds: deviceSeconds, steps, messages };
}

/** For work outside the Programmer that met a worn page, if it did. */
export function withWearFailure(flash: FlashView, page: number | undefined, report: JobReport): JobReport {
  const explanation = page === undefined ? null : diagnosePage(flash, page);
  if (!explanation) return report;
  const message = { id: null, severity: 'error' as const, text: 'Erase failure', explanation };
  const error = { code: 'verify-failed' as const, message: explanation };
  return { ...report, ok: false, outcome: 'failed', messages: [...report.messages, message], error };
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

/** For callers that show no report: a failure, already in the history, then reaches the user as an error. */
export function requireSuccess({ error }: JobReport): void {
  if (error) throw new UfmError(error.code, error.message);
}
