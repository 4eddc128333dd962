import { Argument, type Command } from 'commander';
import type { BenchView } from '@shared/api/bench';
import { UfmError } from '@shared/base/errors';
import { matchName, quoted } from '@shared/base/names';
import { parseTck } from '@shared/bench/cables';
import { DESK_FAULT_TEXTS, DESK_FAULTS, noiseText, powerLossText, type Faults } from '@shared/bench/faults';
import { QUANTITIES } from '@shared/features/endurance/quantities';
import type { BenchService } from '../../service/bench';
import { define, numberOf } from '../options';
import type { Session } from '../session';
import { table } from '../tables';

interface FaultLine {
  name: string;
  on: boolean;
  about: string;
}

export function faultLines({ faults, powered, hidesFaults }: BenchView): FaultLine[] {
  const { noisyAboveHz, powerLossAt } = faults;
  const seen = [
    ...DESK_FAULTS.map((fault) => {
      const { name, title } = DESK_FAULT_TEXTS[fault];
      return { name, on: faults[fault] ?? false, about: title };
    }),
    { name: 'no-power', on: !powered, about: 'The board has no power' },
  ];
  if (hidesFaults) return seen;
  return [
    ...seen,
    { name: 'noise', on: noisyAboveHz !== undefined, about: noiseText(noisyAboveHz) },
    { name: 'power-loss', on: powerLossAt !== undefined, about: powerLossText(powerLossAt) },
  ];
}

const parseShare = numberOf(QUANTITIES.share, 'Give a share of the job, such as 40% or 0.4, or "off".');

function orOff(parse: (text: string) => number): (text: string) => number | 'off' {
  return (text) => matchName(['off'] as const, text) ?? parse(text);
}

export function addFaultCommands(bench: Command, session: Session, show: () => void): void {
  const service = (): BenchService => session.service.bench;
  const change = (changes: Faults): void => {
    service().setFaults({ ...service().view().faults, ...changes });
    show();
  };
  const state = (): Argument => new Argument('[state]').choices(['on', 'off']).default('on');

  define(bench, 'cable', 'do with the cable what one would do at a real desk', 'ufm bench cable reseat')
    .addArgument(
      new Argument('<action>').choices([
        'unplug',
        ...DESK_FAULTS.map((each) => DESK_FAULT_TEXTS[each].cureName),
      ]),
    )
    .action((action: string) => {
      const cured = DESK_FAULTS.find((each) => DESK_FAULT_TEXTS[each].cureName === action);
      change(cured ? { [cured]: false } : { noCable: true });
    });

  const fault = define(
    bench,
    'fault',
    'break the bench the way real ones break',
    'ufm bench fault list',
    'ufm bench fault broken-chain on',
    'ufm bench fault noise 6MHz',
    'ufm bench fault power-loss 40%',
    'ufm bench fault clear',
  );
  const list = (_options: unknown, { args: [unknown] }: Command): void => {
    // As the default command, this one is handed any name that is not a fault's.
    if (unknown)
      throw new UfmError('usage', `There is no fault ${quoted(unknown)}. See "ufm bench fault list".`);
    const faults = faultLines(service().view());
    session.print({ faults }, () =>
      table(faults.map(({ name, on, about }) => [name, on ? 'on' : 'off', about])),
    );
  };
  fault
    .command('list', { isDefault: true })
    .allowExcessArguments()
    .description('every fault, and whether it is on')
    .action(list);

  define(fault, 'clear', 'switch every fault off and the power on; wear stays').action(() => {
    service().clearFaults();
    show();
  });

  for (const key of DESK_FAULTS) {
    const { name, title } = DESK_FAULT_TEXTS[key];
    define(fault, name, title[0].toLowerCase() + title.slice(1))
      .addArgument(state())
      .action((wanted: string) => change({ [key]: wanted === 'on' }));
  }

  define(fault, 'no-power', 'the board has no power')
    .addArgument(state())
    .action((wanted: string) => {
      service().setPower(wanted === 'off');
      show();
    });

  define(fault, 'noise', 'a faster TCK than this corrupts bits')
    .argument('<frequency>', 'such as 6MHz, or off', orOff(parseTck))
    .action((hertz: number | 'off') => change({ noisyAboveHz: hertz === 'off' ? undefined : hertz }));

  define(fault, 'power-loss', 'the power fails once, at this point of the next job')
    .argument('<share>', 'such as 40%, or off', orOff(parseShare))
    .action((share: number | 'off') => change({ powerLossAt: share === 'off' ? undefined : share }));

  define(fault, 'worn-page <device>', 'wear a page out for good, so that its next erase fails')
    .option('--sector <name>', 'UFM1, UFM0, CFM2, CFM1 or CFM0', 'UFM0')
    .option('--page <n>', 'counted from 0 within the sector', numberOf(QUANTITIES.page), 0)
    .action((device: string, { sector, page }: { sector: string; page: number }) => {
      const name = service().wearOut(device, sector, page);
      session.print({ ok: true, device, page: name }, () => [`${name} of ${device} is worn out, for good.`]);
    });
}
