import { counted, formatYears, grouped, hexDigits } from '../../base/figures';
import { RATED_CYCLES } from '../../chip/timing';
import type { FigureTable } from '../report/report';
import type { RaceResult } from './race';
import type { LostCut, SweepResult } from './sweep';
import type { Trial } from './trial';

export function describeTrial({ part, recordBytes, pages }: Trial): string {
  return `${part}, ${grouped(recordBytes)}-byte records, ${counted(pages, 'page')} to spend`;
}

export function formatFactor(factor: number): string {
  return `${factor < 100 ? factor.toFixed(2) : grouped(factor)}×`;
}

export function describePerformed({ scaled, performedCycles }: RaceResult): string {
  return `${scaled ? 'scaled from' : 'performed all'} ${counted(performedCycles, 'cycle')}`;
}

export function describeCut({ kind, share, page, word }: LostCut): string {
  const what = kind === 'erase' ? `erase of page ${page}` : `program of page ${page}, word ${word}`;
  return `${share === 0 ? 'before' : 'during'} ${what}`;
}

export function describeOutcome({ outcome, error }: LostCut): string {
  return { nothing: 'no record', wrong: 'a corrupt or stale record', threw: `an error: ${error}` }[outcome];
}

export function describeSweep({ workload, cuts, lost, records }: Omit<SweepResult, 'lostCuts'>): string {
  return `${workload} lost data in ${grouped(lost)} of ${counted(cuts, 'power cut')}, over ${counted(records, 'record')}.`;
}

export function describeWords(words: readonly number[] | null): string {
  return words?.map((word) => hexDigits(word)).join(' ') ?? 'none';
}

export function raceTable(trial: Trial, writesPerDay: number, results: readonly RaceResult[]): FigureTable {
  return {
    title: 'Storage schemes',
    note: `${describeTrial(trial)}, ${writesPerDay} writes a day. All figures are extrapolated from the specified ${grouped(RATED_CYCLES)} cycles and worst-case times.`,
    columns: [
      'Scheme',
      'Pages',
      'Writes to rated',
      'Years',
      'Write amplification',
      'Erase amplification',
      'Worst stall (s)',
      'Run',
      'Standing',
    ],
    rows: results.map((result) => [
      result.workload,
      result.pages,
      result.writesToRated,
      ...[
        result.yearsToRated,
        result.writeAmplification,
        result.eraseAmplification,
        result.worstStallSeconds,
      ].map((figure) => Number(figure.toPrecision(5))),
      describePerformed(result),
      result.standing,
    ]),
    bars: results.map(({ workload, yearsToRated }) => ({
      label: workload,
      value: yearsToRated,
      text: formatYears(yearsToRated),
    })),
  };
}

export function sweepTable(trial: Trial, result: SweepResult): FigureTable {
  const { cuts, lost, lostCuts } = result;
  const listed = lostCuts.length < lost ? ` The first ${grouped(lostCuts.length)} are listed.` : '';
  return {
    title: `Power cuts: ${result.workload}`,
    note: `${describeTrial(trial)}, seed ${trial.seed}. ${describeSweep(result)}${listed} Torn bits are illustrative.`,
    columns: [
      'Operation',
      'Cut',
      'Record',
      'Came back',
      'Acknowledged',
      'In flight',
      'Recovered',
      'Flash after the cut',
    ],
    rows: lostCuts.map((cut) => [
      cut.operation,
      describeCut(cut),
      cut.record,
      describeOutcome(cut),
      ...[cut.records.acknowledged, cut.records.inFlight, cut.records.recovered, cut.cells.after].map(
        describeWords,
      ),
    ]),
    bars: [
      { label: 'Survived', value: cuts - lost, text: grouped(cuts - lost) },
      { label: 'Lost', value: lost, text: grouped(lost) },
    ],
  };
}
