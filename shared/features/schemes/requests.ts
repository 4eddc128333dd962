import type { ChosenFile } from '../../base/chosen-file';
import type { SchemeName } from './schemes';
import type { SweepResult } from './sweep';
import type { TrialRequest } from './trial';

export interface RaceRequest extends TrialRequest {
  writesPerDay: number;
}

export interface RaceOrder extends RaceRequest {
  /** The user's own scheme, to run beside the others. */
  own?: ChosenFile;
}

export interface SweepOrder extends TrialRequest {
  workload: SchemeName | ChosenFile;
}

export type SweepProgress = Omit<SweepResult, 'lostCuts'>;
