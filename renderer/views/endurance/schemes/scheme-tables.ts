import type { FigureTable } from '@shared/features/report/report';
import { raceTable, sweepTable } from '@shared/features/schemes/scheme-text';
import { SCHEME_NAMES } from '@shared/features/schemes/schemes';
import { race, type RaceRun } from './race.svelte';
import { isComplete, sweeps, type SweepRun } from './sweeps.svelte';

function raceTables({ trial, writesPerDay, lanes }: RaceRun): FigureTable[] {
  const results = lanes.flatMap(({ result }) => result ?? []);
  if (results.length === 0) return [];
  const table = raceTable(trial, writesPerDay, results);
  const caveat = results.length < lanes.length ? ' Schemes that had not finished are left out.' : '';
  return [{ ...table, note: table.note + caveat }];
}

function sweepTableOf({ trial, result }: SweepRun): FigureTable {
  const table = sweepTable(trial, result);
  return isComplete(result) ? table : { ...table, note: `Stopped before the last cut. ${table.note}` };
}

export function schemeTables(): FigureTable[] {
  const swept = [...SCHEME_NAMES, 'own' as const].flatMap((name) => sweeps.runs[name] ?? []);
  return [...(race.run ? raceTables(race.run) : []), ...swept.map(sweepTableOf)];
}
