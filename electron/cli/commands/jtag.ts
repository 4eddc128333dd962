import { InvalidArgumentError, type Command } from 'commander';
import { counted, formatSeconds } from '@shared/base/figures';
import { parseTck } from '@shared/bench/cables';
import { listExtensions, PLAYER_KINDS } from '@shared/formats/formats';
import type { Speed } from '@shared/routes/programmer/setup';
import { readPlayerFileAt } from '../../platform/disk';
import { define, nameOfSetting, parseSpeed, RepeatableOption, wholeNumber } from '../options';
import { withProgress } from '../progress';
import type { CableOptions } from '../serve-cable';
import type { Session } from '../session';
import { jobLines } from '../tables';

interface PlayOptions {
  action?: string;
  define?: Record<string, number>;
  tck?: number;
  speed?: Speed;
}

function parseDefine(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value = '1'] = /^(\w+)(?:\s*=\s*(-?\d+))?$/.exec(text.trim()) ?? [];
  if (name) return { ...earlier, [name.toUpperCase()]: Number(value) };
  throw new InvalidArgumentError('Give a name and a number, as in DO_BYPASS_CFM=1.');
}

async function play(
  session: Session,
  words: string[],
  { action, define: defines, tck, speed = 'instant' }: PlayOptions,
): Promise<void> {
  const order = {
    deviceNames: words.slice(0, -1),
    file: readPlayerFileAt(words[words.length - 1]),
    action,
    defines,
    cableHz: tck,
  };
  const report = await withProgress(({ stop, show }) =>
    session.service.jtag.play(order, {
      stop,
      speed: () => speed,
      onProgress: ({ seconds }) => show(null, formatSeconds(seconds)),
    }),
  );
  const { messages, error, exitCode, tckCycles, deviceSeconds } = report;
  session.warn(messages.flatMap(({ severity, text }) => (severity === 'warning' ? text : [])));
  const lines = (): string[] => [
    ...messages.flatMap(({ severity, text }) => (severity === 'info' ? text : [])),
    ...jobLines({ ...report, messages: [] }),
    `${exitCode === null ? 'Ended' : `Exit code ${exitCode}`} after ${counted(tckCycles, 'TCK cycle')} and ${formatSeconds(deviceSeconds)} of device time.`,
  ];
  session.conclude([error], report, lines);
}

export function addJtagCommands(program: Command, session: Session): void {
  const jtag = define(
    program,
    'jtag',
    `the JTAG port: play ${listExtensions(PLAYER_KINDS, 'and')} files, or be a cable for other tools`,
  );

  define(
    jtag,
    'play <device> <file> [more...]',
    `play an ${listExtensions(PLAYER_KINDS)} into a device, or into several as a chain`,
    'ufm jtag play board top.svf',
    'ufm jtag play board top.jam --action PROGRAM --define DO_BYPASS_CFM=1',
    'ufm jtag play first second chain.svf',
  )
    .usage('[options] <device>... <file>')
    .option('--action <name>', 'the action of a .jam or .jbc (default: PROGRAM)')
    .addOption(
      new RepeatableOption(
        '--define <name=value>',
        'switch one of its options on (1) or off (0)',
        parseDefine,
        nameOfSetting,
      ),
    )
    .option('--tck <frequency>', "the cable's clock (default: an SVF's own, or 6MHz)", parseTck)
    .option('--speed <factor>', 'pace the run: 1 is as slow as the silicon (default: instant)', parseSpeed)
    .action((device: string, file: string, more: string[], options: PlayOptions) =>
      play(session, [device, file, ...more], options),
    );

  define(
    jtag,
    'serve <device...>',
    'offer devices, from TDI to TDO, to OpenOCD and openFPGALoader on 127.0.0.1',
    'ufm jtag serve board',
    'ufm jtag serve first second --bitbang 0 --json',
  )
    .option(
      '--bitbang <port>',
      "OpenOCD's remote_bitbang; 0 is any free port (with neither option: 3335)",
      wholeNumber(0, 65535),
    )
    .option(
      '--xvc <port>',
      'Xilinx Virtual Cable; 0 is any free port (with neither option: 2542)',
      wholeNumber(0, 65535),
    )
    .option(
      '--tck <frequency>',
      'the rate at which clocks count, until an XVC client sets one (default: 1MHz)',
      parseTck,
    )
    .action(async (devices: string[], options: CableOptions) =>
      (await import('../serve-cable')).serveCable(session, devices, options),
    );
}
