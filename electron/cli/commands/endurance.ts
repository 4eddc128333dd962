import { Option, type Command } from 'commander';
import { formatSeconds, grouped } from '@shared/base/figures';
import { BASIS_MEANINGS } from '@shared/chip/basis';
import { formatRetention, retentionAt } from '@shared/chip/flash/retention';
import { describeCycling } from '@shared/features/endurance/experiments';
import { QUANTITIES } from '@shared/features/endurance/quantities';
import type { ExperimentResult } from '@shared/features/endurance/requests';
import type { ScopeChoice } from '@shared/features/endurance/scope';
import type { EnduranceService } from '../../service/endurance';
import { define, numberOf } from '../options';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { addSchemeCommands } from './schemes';
import { addReportCommand } from './wear-report';

interface ExperimentOptions extends ScopeChoice {
  copy?: boolean;
}

const COPY_HELP = 'work on a new copy of the device, with the same wear and fate';
const celsius = numberOf(QUANTITIES.celsius);

function withScope(command: Command): Command {
  return command
    .option(
      '--sector <name>',
      'UFM1, UFM0, CFM2, CFM1 or CFM0 (default: UFM, which is all of the user flash)',
    )
    .option('--page <n>', 'one page of that sector, from 0', numberOf(QUANTITIES.page))
    .option('--copy', COPY_HELP);
}

function printResult(session: Session, result: ExperimentResult): void {
  session.warn(result.violation ? [result.violation] : []);
  session.print(result, () => [`${result.device}: ${result.summary}`]);
}

async function cycle(
  session: Session,
  device: string,
  options: ExperimentOptions & { cycles: number; untilFailure?: true },
): Promise<void> {
  const { copy = false, untilFailure = false, ...rest } = options;
  const request = { ...rest, device, onCopy: copy, untilFailure, cyclesPerSecond: null };
  const progress = await withProgress(({ stop, show }) =>
    session.service.endurance.cycle(request, {
      stop,
      onProgress: (now) => show(now.cycles / options.cycles, describeCycling(now)),
    }),
  );
  const result = { ...progress, erases: undefined, stuckBits: undefined };
  const lines = (): string[] => [
    `${progress.scope} of ${progress.device}: ${describeCycling(progress)}`,
    ...(progress.diagnosis ? [progress.diagnosis] : []),
    `The most worn page has had ${grouped(progress.maxErases)} erases. Device time: ${formatSeconds(progress.deviceSeconds)} (from specified worst cases).`,
  ];
  if (progress.state === 'done') session.print(result, lines);
  else
    session.fail(
      {
        code: 'stopped',
        message: 'Stopped. The wear up to here is kept; run the command again for the rest.',
      },
      result,
      lines,
    );
}

export function addEnduranceCommands(program: Command, session: Session): void {
  const service = (): EnduranceService => session.service.endurance;
  const endurance = define(
    program,
    'endurance',
    'wear flash out, age it, and compare storage schemes',
    'ufm endurance retention --celsius 55',
  );

  withScope(
    define(
      endurance,
      'cycle <device>',
      'erase, program and verify, many times',
      'ufm endurance cycle board --cycles 100000 --sector UFM1 --page 0 --copy',
    ),
  )
    .requiredOption('--cycles <n>', 'how many times', numberOf(QUANTITIES.cycles))
    .option('--until-failure', 'end at the first failure')
    .action((device: string, options: ExperimentOptions & { cycles: number }) =>
      cycle(session, device, options),
    );

  define(
    endurance,
    'bake <device>',
    'let years pass at a temperature, then verify',
    'ufm endurance bake board --years 60 --celsius 100 --copy',
  )
    .requiredOption('--years <n>', 'how long', numberOf(QUANTITIES.years))
    .requiredOption('--celsius <t>', 'how hot', celsius)
    .option('--copy', COPY_HELP)
    .action(
      (
        device: string,
        { copy = false, ...options }: ExperimentOptions & { years: number; celsius: number },
      ) => {
        printResult(session, service().bake({ ...options, device, onCopy: copy }));
      },
    );

  withScope(
    define(
      endurance,
      'cut <device>',
      'cut power in the middle of an erase or a program',
      'ufm endurance cut board --during erase --sector UFM1 --page 0 --ramp 0.1',
    ),
  )
    .addOption(
      new Option('--during <operation>', 'what is under way').choices(['erase', 'program']).default('erase'),
    )
    .option('--at <share>', 'how far it has got, such as 0.4 or 40%', numberOf(QUANTITIES.share), 0.5)
    .option('--ramp <volts>', 'how fast the supply falls, in V/µs', numberOf(QUANTITIES.ramp))
    .action(
      (
        device: string,
        {
          copy = false,
          at,
          ...options
        }: ExperimentOptions & { during: 'erase' | 'program'; at: number; ramp?: number },
      ) => {
        printResult(session, service().cutPower({ ...options, share: at, device, onCopy: copy }));
      },
    );

  define(
    endurance,
    'retention',
    'how long data lasts at a temperature',
    'ufm endurance retention --celsius 55',
  )
    .requiredOption('--celsius <t>', 'the temperature', celsius)
    .action((options: { celsius: number }) => {
      const { years, standing } = retentionAt(options.celsius);
      session.print({ years, standing }, () => [
        `At ${options.celsius} °C data lasts ${formatRetention(years)} (${standing}). ${BASIS_MEANINGS[standing]}`,
      ]);
    });

  addSchemeCommands(endurance, session);
  addReportCommand(endurance, session);
}
