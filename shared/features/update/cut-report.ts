import type { StepOperation } from '../../bench/report';
import type { ImageName } from '../../chip/modes';

/** What ran at the next power-up: the section's old image, its new one, the other section's, or none. */
export const CUT_OUTCOMES = ['old', 'new', 'other', 'none'] as const;
export type CutOutcome = (typeof CUT_OUTCOMES)[number];

export const CUT_OUTCOME_TITLES: Record<CutOutcome, string> = {
  old: 'The old image',
  new: 'The new image',
  other: 'The other image',
  none: 'No image',
};

export interface Cut {
  /** Device time from the start of the update. */
  seconds: number;
  step: StepOperation;
  /** In words that follow "the power fails". */
  place: string;
  outcome: CutOutcome;
}

export interface CutFigures {
  section: ImageName;
  cuts: number;
  plannedCuts: number;
  outcomes: Record<CutOutcome, number>;
  /** For how long a cut leaves the board without a design. */
  secondsAtRisk: number;
  /** Of the update, without its reboot. */
  deviceSeconds: number;
  /** False while it runs, and after Stop. */
  isComplete: boolean;
  /** Each cut stands for the time until the next. */
  points: (Cut & { until: number })[];
}

export interface PowerCutReport extends CutFigures {
  /** Even without a cut. */
  updateFails: boolean;
  /** The verdict first, then what explains it. */
  notes: string[];
}

/** Cuts in a row that end alike. `first` and `last` count from 0. */
export interface Stretch {
  first: number;
  last: number;
  outcome: CutOutcome;
  seconds: number;
  until: number;
}

export function stretchesOf(points: CutFigures['points']): Stretch[] {
  const stretches: Stretch[] = [];
  points.forEach(({ outcome, seconds, until }, index) => {
    const latest = stretches.at(-1);
    if (latest?.outcome === outcome) Object.assign(latest, { last: index, until });
    else stretches.push({ first: index, last: index, outcome, seconds, until });
  });
  return stretches;
}
