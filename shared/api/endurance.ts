import { z } from 'zod';
import { MAX_BAKE_YEARS, MAX_CELSIUS, MIN_CELSIUS } from '../chip/flash/retention';
import { MAX_CYCLES, type CycleTally } from '../features/endurance/cycling';
import type { ScopeChoice } from '../features/endurance/scope';
import type { ArgumentSchemas } from './contract';
import { text } from './values';

export interface Experiment {
  device: string;
  /** Work on a new device with the same contents, wear and fate. A device that is such a copy is not copied again. */
  onCopy: boolean;
}

export interface CyclePace {
  paused: boolean;
  /** Null is as fast as the machine can. */
  cyclesPerSecond: number | null;
}

export interface CycleRequest extends Experiment, ScopeChoice {
  cycles: number;
  untilFailure: boolean;
  cyclesPerSecond: number | null;
}

export interface CycleProgress extends CycleTally {
  /** The copy's name, where one was made. */
  device: string;
  scope: string;
  wantedCycles: number;
  state: 'running' | 'paused' | 'done' | 'stopped';
  /** For each page of the array, at this moment. */
  erases: number[];
  stuckBits: number[];
  /** The first failure in plain words. */
  diagnosis: string | null;
}

export interface BakeRequest extends Experiment {
  years: number;
  celsius: number;
}

export interface PowerCutRequest extends Experiment, ScopeChoice {
  during: 'erase' | 'program';
  /** How far the operation has got, from 0 to 1. */
  share: number;
  /** How fast the supply falls, in V/µs. */
  ramp?: number;
}

/** What a bake or a power cut did, found by comparing the flash with what it held before. */
export interface ExperimentResult {
  device: string;
  /** Its line in the device's history, whose two sides the Memory view can compare. */
  jobId: number;
  changedBits: number;
  changedPages: number[];
  summary: string;
  violation: string | null;
}

export interface EnduranceApi {
  /** The run under way, or the last one of this window. Each change also comes as a `cycle-progress` event. */
  cycling(): CycleProgress | null;
  /** Resolves when the run has ended. */
  cycle(request: CycleRequest): Promise<CycleProgress>;
  pace(pace: CyclePace): void;
  stop(): void;
  bake(request: BakeRequest): ExperimentResult;
  cutPower(request: PowerCutRequest): ExperimentResult;
}

const experiment = { device: text, onCopy: z.boolean() };
const scope = { sector: text.optional(), page: z.int().nonnegative().optional() };
const cyclesPerSecond = z.number().positive().nullable();

export const enduranceArguments: ArgumentSchemas<EnduranceApi> = {
  cycling: z.tuple([]),
  cycle: z.tuple([
    z.strictObject({
      ...experiment,
      ...scope,
      cycles: z.int().min(1).max(MAX_CYCLES),
      untilFailure: z.boolean(),
      cyclesPerSecond,
    }),
  ]),
  pace: z.tuple([z.strictObject({ paused: z.boolean(), cyclesPerSecond })]),
  stop: z.tuple([]),
  bake: z.tuple([
    z.strictObject({
      ...experiment,
      years: z.number().positive().max(MAX_BAKE_YEARS),
      celsius: z.number().min(MIN_CELSIUS).max(MAX_CELSIUS),
    }),
  ]),
  cutPower: z.tuple([
    z.strictObject({
      ...experiment,
      ...scope,
      during: z.enum(['erase', 'program']),
      share: z.number().min(0).max(1),
      ramp: z.number().positive().optional(),
    }),
  ]),
};
