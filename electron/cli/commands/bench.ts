import { Argument, type Command } from 'commander';
import { passedOverLines, waitingText } from '@shared/bench/boot-text';
import type { BenchService } from '../../service/bench';
import { define } from '../options';
import type { Session } from '../session';
import { table } from '../tables';
import { addFaultCommands, faultLines } from './bench-faults';

function showBench(session: Session): void {
  const view = session.service.bench.view();
  const { powered, configSel, faults, chain: devices } = view;
  const power = powered ? 'on' : 'off';
  const chain = devices.map(({ name, part, running, nextBoot, bootReason }) => ({
    name,
    part: part.code,
    configured: running !== null,
    bootImage: running?.source ?? null,
    outdated: running?.outdated ?? false,
    nextBoot,
    bootReason,
  }));
  const rows = chain.map(({ name, part, bootImage }, index) => [
    `${index + 1}`,
    name,
    part,
    bootImage ?? 'nothing',
    waitingText(devices[index]) ?? '',
  ]);
  session.print({ power, configSel, faults, chain }, () => [
    `Power is ${power}. CONFIG_SEL is ${configSel}.`,
    ...faultLines(view).flatMap(({ name, on, about }) =>
      on && name !== 'no-power' ? `Fault ${name}: ${about}.` : [],
    ),
    ...(chain.length > 0
      ? table([['', 'Device', 'Part', 'Runs'], ...rows])
      : ['The chain is empty. Put devices on it with "ufm bench chain NAME…".']),
    ...devices.flatMap(({ name, nextBoot, bootReason }) => [
      ...(bootReason ? [`${name} runs ${bootReason}.`] : []),
      ...passedOverLines(nextBoot).map((line) => `${name}: ${line}`),
    ]),
  ]);
}

export function addBenchCommands(program: Command, session: Session): void {
  const service = (): BenchService => session.service.bench;
  const bench = define(
    program,
    'bench',
    'the JTAG chain, its power and its faults, as the window, pgm and jtagconfig find them',
    'ufm bench chain board',
    'ufm bench power cycle',
  );

  define(
    bench,
    'chain <devices...>',
    'put devices on the chain, from TDI to TDO',
    'ufm bench chain first second',
  ).action((names: string[]) => {
    service().setChain(names);
    showBench(session);
  });

  define(bench, 'power', 'switch the board; a device boots from its flash', 'ufm bench power cycle')
    .addArgument(new Argument('<state>').choices(['on', 'off', 'cycle']))
    .action((state: string) => {
      if (state === 'cycle') service().cyclePower();
      else service().setPower(state === 'on');
      showBench(session);
    });

  define(
    bench,
    'config-sel',
    'set the pin that picks one of two images at the next boot',
    'ufm bench config-sel 1',
  )
    .addArgument(new Argument('<level>').choices(['0', '1']))
    .action((level: string) => {
      service().setConfigSel(level === '1' ? 1 : 0);
      showBench(session);
    });

  define(
    bench,
    'nconfig',
    'pulse nCONFIG: a device boots anew, and keeps its override',
    'ufm bench nconfig',
  ).action(() => {
    service().pulseNConfig();
    showBench(session);
  });

  addFaultCommands(bench, session, () => showBench(session));

  define(
    bench,
    'show',
    'the power, the faults, and what each device runs and why',
    'ufm bench show --json',
  ).action(() => showBench(session));
}
