import type { Command } from 'commander';
import { define } from '../options';
import { withRawArguments } from '../quartus/arguments';
import { runJli } from '../quartus/jli';
import { runJtagconfig } from '../quartus/jtagconfig';
import { runPgm } from '../quartus/pgm';
import { runQuartusTool } from '../quartus/transcript';
import type { Session } from '../session';

export function addQuartusCommands(program: Command, session: Session): void {
  withRawArguments(
    define(
      program,
      'pgm',
      "quartus_pgm on the bench's chain; exits with 0 or 3",
      'ufm pgm -c USB-Blaster -m jtag -o "pv;top.pof"',
      'ufm pgm -c 1 -m jtag -o "p;top.sof@2"',
      'ufm pgm -m jtag -o "e;backup.pof;10M08SA"',
      'ufm pgm -c 1 chain.cdf',
    ),
    '[-c cable] [-m jtag] [--bgp] [-z] [--no_banner] [-f arguments] (-o "letters;file[@N]"... | chain.cdf | -l | -a)',
  ).action((args: string[]) => runPgm(session, args));

  withRawArguments(
    define(
      program,
      'jli',
      "quartus_jli on the bench's chain; exits with the file's exit code, or 3",
      'ufm jli -c 1 -a program examples/serial-number.jam',
      'ufm jli -a program -e do_bypass_cfm -e do_bypass_icb top.jbc',
      'ufm jli -l top.jam',
    ),
    '[-c cable] -a action [-e procedure]... [-d procedure]... file | -l file | -n | -f arguments',
  ).action((args: string[]) => runJli(session, args));

  withRawArguments(
    define(
      program,
      'jtagconfig',
      "jtagconfig on the bench's chain",
      'ufm jtagconfig',
      'ufm jtagconfig --setparam 1 JtagClock 16M',
    ),
    '[-n] [-d] [-c cable] | --getparam cable JtagClock | --setparam cable JtagClock value',
  ).action((args: string[]) => runJtagconfig(session, args));

  define(
    program,
    'cpf [arguments...]',
    'convert with the arguments of quartus_cpf',
    'ufm cpf -c setup.cof',
    'ufm cpf -c -o auto_create_rpd=on top.sof top.pof',
  )
    .allowUnknownOption()
    .action(async (args: string[]) => {
      // Loaded here, so that other commands do not pay for the XML parser.
      const { runCpf } = await import('../quartus/cpf');
      const tool = { command: 'quartus_cpf', title: 'Convert_programming_file' };
      await runQuartusTool(session, tool, args, (say) => runCpf(session, args, say));
    });
}
