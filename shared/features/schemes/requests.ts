import type { SchemeName } from './schemes';
import type { SweepResult } from './sweep';
import type { TrialRequest } from './trial';

export interface RaceRequest extends TrialRequest {
  writesPerDay: number;
}

export interface SweepRequest extends TrialRequest {
  workload: SchemeName;
}

export type SweepProgress = Omit<SweepResult, 'lostCuts'>;
