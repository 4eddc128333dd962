import { z } from 'zod';
import { MAX_BAKE_YEARS, MAX_CELSIUS, MIN_CELSIUS } from '../chip/flash/retention';
import { MAX_CYCLES } from '../features/endurance/cycling';
import type {
  BakeRequest,
  BakeResult,
  CyclePace,
  CycleProgress,
  CycleRequest,
  ExperimentResult,
  PowerCutRequest,
} from '../features/endurance/requests';
import type { ArgumentSchemas } from './contract';
import { text } from './values';

export interface EnduranceApi {
  /** The run under way, or the last one of this window. Each change also comes as a `cycle-progress` event. */
  cycling(): CycleProgress | null;
  /** Resolves when the run has ended. */
  cycle(request: CycleRequest): Promise<CycleProgress>;
  pace(pace: CyclePace): void;
  stop(): void;
  bake(request: BakeRequest): BakeResult;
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
