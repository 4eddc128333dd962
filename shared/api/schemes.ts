import { z } from 'zod';
import { MAX_WRITES_PER_DAY, MIN_WRITES_PER_DAY, type LaneProgress } from '../features/schemes/race';
import type { RaceOrder, SweepOrder, SweepProgress } from '../features/schemes/requests';
import { SCHEME_NAMES } from '../features/schemes/schemes';
import type { SweepResult } from '../features/schemes/sweep';
import { MAX_SEED } from '../features/schemes/trial';
import type { ArgumentSchemas } from './contract';
import { chosenFile, text } from './values';

/** Both run on new flash arrays, never on a kept device. A run that is stopped resolves to what it has so far. */
export interface SchemesApi {
  race(request: RaceOrder): Promise<LaneProgress[]>;
  sweep(request: SweepOrder): Promise<SweepResult>;
  stop(run: 'race' | 'sweep'): void;
  /** For a window that was reloaded: the latest runs, and their results once they have ended. */
  latest(): { race?: RaceOrder; sweep?: SweepOrder };
  endOfRace(): Promise<LaneProgress[]>;
  endOfSweep(): Promise<SweepResult>;
}

export type SchemesEvent =
  { type: 'race-progress'; lanes: LaneProgress[] } | { type: 'sweep-progress'; progress: SweepProgress };

const trial = {
  part: text,
  recordBytes: z.int(),
  pages: z.int().optional(),
  seed: z.int().min(0).max(MAX_SEED).optional(),
};

export const schemesArguments: ArgumentSchemas<SchemesApi> = {
  race: z.tuple([
    z.strictObject({
      ...trial,
      writesPerDay: z.number().min(MIN_WRITES_PER_DAY).max(MAX_WRITES_PER_DAY),
      own: chosenFile.optional(),
    }),
  ]),
  sweep: z.tuple([z.strictObject({ ...trial, workload: z.enum(SCHEME_NAMES).or(chosenFile) })]),
  stop: z.tuple([z.enum(['race', 'sweep'])]),
  latest: z.tuple([]),
  endOfRace: z.tuple([]),
  endOfSweep: z.tuple([]),
};
