import type { CycleTally } from './cycling';
import type { ScopeChoice } from './scope';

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

/** A bake also compares the flash with what was programmed, so what earlier bakes did still counts. */
export interface BakeResult extends ExperimentResult {
  verified: boolean;
  fadedBits: number;
  fadedPages: number[];
  /** The first bake whose damage is still there, or else this one. */
  firstJobId: number;
}
