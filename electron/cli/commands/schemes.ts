import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { formatSeconds, formatYears, grouped, hex, listed } from '@shared/base/figures';
import { extensionOf, matchName, quoted, shownName } from '@shared/base/names';
import { QUANTITIES } from '@shared/features/endurance/quantities';
import type { FigureTable } from '@shared/features/report/report';
import { raceShare, type RaceResult } from '@shared/features/schemes/race';
import type { RaceRequest } from '@shared/features/schemes/requests';
import {
  describeCut,
  describeOutcome,
  describePerformed,
  describeSweep,
  describeTrial,
  describeWords,
  formatFactor,
  raceTable,
  sweepTable,
} from '@shared/features/schemes/scheme-text';
import { SCHEME_NAMES } from '@shared/features/schemes/schemes';
import { MAX_LISTED_CUTS, type LostCut } from '@shared/features/schemes/sweep';
import {
  DEFAULT_PAGES,
  DEFAULT_RECORD_BYTES,
  MAX_SEED,
  trialOf,
  type TrialRequest,
} from '@shared/features/schemes/trial';
import { requireFile } from '../../platform/disk';
import { isStream } from '../../platform/node/streams';
import { raceSchemes, sweepScheme } from '../../service/schemes';
import { define, numberOf, wholeNumber } from '../options';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { table } from '../tables';

const CUTS_LISTED = 10;
const STOPPED = 'Stopped before the end. Run the command again for a result.';

interface Choice {
  /** A built-in scheme's name, or a module's full path. */
  workload: string;
  /** The module's file name. */
  userModule?: string;
}

function chosenWorkload(text: string): Choice {
  const builtIn = matchName(SCHEME_NAMES, text);
  if (builtIn) return { workload: builtIn };
  if (extensionOf(text) === '' && !existsSync(text))
    throw new UfmError(
      'usage',
      `There is no workload ${quoted(text)}. Use ${listed([...SCHEME_NAMES, 'a .mjs file'], 'or')}.`,
    );
  return { workload: resolve(requireFile(text)), userModule: shownName(text) };
}

/** Refuses the path now, and returns the way to write the figures once they are there. */
async function csvWriter(session: Session, path?: string): Promise<(figures: FigureTable) => void> {
  if (path === undefined) return () => undefined;
  session.outputs.check({ path });
  const { csvFile, toCsv } = await import('@shared/features/report/csv');
  return ({ columns, rows }) => {
    const all = [columns, ...rows];
    session.outputs.write({ path, encode: () => (isStream(path) ? Buffer.from(toCsv(all)) : csvFile(all)) });
  };
}

function raceLines(results: RaceResult[]): string[] {
  const rows = results.map((result) => [
    result.workload,
    String(result.pages),
    grouped(result.writesToRated),
    formatYears(result.yearsToRated),
    formatFactor(result.writeAmplification),
    formatFactor(result.eraseAmplification),
    formatSeconds(result.worstStallSeconds),
    describePerformed(result),
  ]);
  const head = [
    'Scheme',
    'Pages',
    'Writes to rated',
    'Lasts',
    'Write amp.',
    'Erase amp.',
    'Worst stall',
    'Run',
  ];
  return table([head, ...rows], [1, 2, 3, 4, 5, 6]);
}

async function compare(
  session: Session,
  options: RaceRequest & { workload?: string; csv?: string },
): Promise<void> {
  const trial = trialOf(options);
  const { writesPerDay } = options;
  const choice = options.workload === undefined ? undefined : chosenWorkload(options.workload);
  const saveCsv = await csvWriter(session, options.csv);
  const lanes = await withProgress(({ stop, show }) =>
    raceSchemes(
      options,
      {
        stop,
        userModule: choice?.userModule,
        onProgress: (now) =>
          show(
            raceShare(now, trial.ratedCycles),
            `${grouped(Math.max(...now.map(({ writes }) => writes)))} records`,
          ),
      },
      choice?.workload,
    ),
  );
  const results = lanes.flatMap(({ result }) => result ?? []);
  if (results.length < lanes.length) throw new UfmError('stopped', STOPPED);
  const figures = raceTable(trial, writesPerDay, results);
  saveCsv(figures);
  session.print(results, () => [...raceLines(results), '', figures.note]);
}

function cutLines(cut: LostCut): string[] {
  const { records, cells } = cut;
  return [
    '',
    `Operation ${cut.operation}, record ${cut.record}: a cut ${describeCut(cut)} gave ${describeOutcome(cut)}.`,
    ...table([
      ['  acknowledged', describeWords(records.acknowledged)],
      ['  in flight', describeWords(records.inFlight)],
      ['  recovered', describeWords(records.recovered)],
      [`  flash from word ${cells.start}`, describeWords(cells.after)],
    ]),
  ];
}

function withHexWords(excerpts: object): object {
  return Object.fromEntries(
    Object.entries(excerpts).map(([key, value]) => [
      key,
      Array.isArray(value) ? value.map((word) => hex(word)) : value,
    ]),
  );
}

async function powerCuts(
  session: Session,
  options: TrialRequest & { workload: string; list: number; csv?: string },
): Promise<void> {
  const trial = trialOf(options);
  const { workload, userModule } = chosenWorkload(options.workload);
  const saveCsv = await csvWriter(session, options.csv);
  const result = await withProgress(({ stop, show }) =>
    sweepScheme(options, workload, {
      stop,
      userModule,
      onProgress: ({ cuts, plannedCuts, lost }) =>
        show(cuts / (plannedCuts || 1), `${grouped(cuts)} cuts, ${grouped(lost)} lost`),
    }),
  );
  if (result.cuts === 0 || result.cuts < result.plannedCuts) throw new UfmError('stopped', STOPPED);
  saveCsv(sweepTable(trial, result));
  const shown = result.lostCuts.slice(0, options.list);
  const lostCuts = shown.map((cut) => ({
    ...cut,
    records: withHexWords(cut.records),
    cells: withHexWords(cut.cells),
  }));
  session.print({ ...result, plannedCuts: undefined, lostCuts }, () => [
    describeSweep(result),
    `${describeTrial(trial)}, seed ${trial.seed} (${result.standing}).`,
    ...shown.flatMap(cutLines),
    ...(shown.length < result.lost
      ? ['', `${grouped(result.lost - shown.length)} more: use --list or --csv to see them.`]
      : []),
  ]);
}

function withTrialOptions(command: Command): Command {
  return command
    .requiredOption('--part <code>', 'the ordering code, which sets the page size')
    .option(
      '--record-bytes <n>',
      'the size of a record',
      numberOf(QUANTITIES.recordBytes),
      DEFAULT_RECORD_BYTES,
    )
    .option(
      '--pages <n>',
      `pages to spend (default: ${DEFAULT_PAGES}, or all of a smaller UFM)`,
      numberOf(QUANTITIES.pages),
    )
    .option('--seed <n>', 'chooses the records and the torn bits', wholeNumber(0, MAX_SEED), 1)
    .option('--csv <file>', 'also write the table to this file');
}

export function addSchemeCommands(endurance: Command, session: Session): void {
  withTrialOptions(
    define(
      endurance,
      'compare',
      'race storage schemes to the rated endurance',
      'ufm endurance compare --part 10M08SA --record-bytes 16 --writes-per-day 1440',
      'ufm endurance compare --part 10M08SA --writes-per-day 1440 --workload examples/my-scheme.mjs',
    ),
  )
    .requiredOption('--writes-per-day <n>', 'how often a record is stored', numberOf(QUANTITIES.writesPerDay))
    .option('--workload <file>', 'a module with your own scheme, to run beside the others')
    .action((options: Parameters<typeof compare>[1]) => compare(session, options));

  withTrialOptions(
    define(
      endurance,
      'power-cuts',
      'cut power at every operation of a scheme, and recover',
      'ufm endurance power-cuts --part 10M08SA --workload rewrite',
      'ufm endurance power-cuts --part 10M08SA --workload examples/my-scheme.mjs',
    ),
  )
    .requiredOption('--workload <name|file>', listed([...SCHEME_NAMES, 'your own module'], 'or'))
    .option('--list <n>', 'how many lost cuts to print', wholeNumber(0, MAX_LISTED_CUTS), CUTS_LISTED)
    .action((options: Parameters<typeof powerCuts>[1]) => powerCuts(session, options));
}
