import type { Exercise } from './exercise';

export interface Progress {
  attempts: number;
  /** The most that one attempt showed, up to the first pass. */
  hintsUsed: number;
  /** ISO 8601. */
  passedAt: string | null;
}

export interface ExerciseSummary extends Progress, Pick<Exercise, 'id' | 'title' | 'level'> {
  passed: boolean;
  /** Loaded from a file, as opposed to built in. */
  isOwn: boolean;
}
