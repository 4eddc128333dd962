import { localDate, localTime } from '../../base/dates';
import type { FigureTable } from '../report/report';
import type { ExerciseSummary } from './progress';

const timeText = (ms: number): string => `${localDate(ms)} ${localTime(ms)}`;

export function progressTable(exercises: readonly ExerciseSummary[]): FigureTable {
  const passed = exercises.filter((exercise) => exercise.passed).length;
  return {
    title: 'Exercises',
    note: `${passed} of ${exercises.length} passed. Hints are those shown up to the first pass. Times are local.`,
    columns: ['Exercise', 'ID', 'Level', 'Result', 'Passed at', 'Attempts', 'Hints'],
    rows: exercises.map(({ title, id, level, passedAt, attempts, hintsUsed }) => [
      title,
      id,
      level,
      passedAt ? 'passed' : attempts > 0 ? 'started' : 'not started',
      passedAt ? timeText(Date.parse(passedAt)) : '',
      attempts,
      hintsUsed,
    ]),
    bars: [],
  };
}
