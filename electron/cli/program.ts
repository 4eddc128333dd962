import { Command, CommanderError } from 'commander';
import { UfmError } from '@shared/base/errors';
import { description, version } from '../../package.json';
import { addBenchCommands } from './commands/bench';
import { addBusCommands } from './commands/bus';
import { addCompareCommand } from './commands/compare';
import { addConvertCommand } from './commands/convert';
import { addDeviceCommands } from './commands/device';
import { addEnduranceCommands } from './commands/endurance';
import { addImageCommands } from './commands/image';
import { addInspectCommand } from './commands/inspect';
import { addJobCommands } from './commands/jobs';
import { addJtagCommands } from './commands/jtag';
import { addLibraryCommands } from './commands/library';
import { addPracticeCommands } from './commands/practice';
import { addQuartusCommands } from './commands/quartus';
import { addUpdateCommand } from './commands/update';
import { addWindowCommands } from './commands/window';
import { examples, loosenChoices } from './options';
import { Repeats, watchForRepeats } from './repeats';
import { Session } from './session';
import { printRaw } from './terminal';

function buildProgram(session: Session): Command {
  const program = new Command('ufm')
    .description(
      `${description}.\nWithout a command, opens the window, with any files given in its Programmer.`,
    )
    .version(version)
    .option(
      '--library <file>',
      'the library to use; a missing one is created (default: $UFM_LIBRARY, or your own)',
    )
    .option('--json', 'print one JSON value on standard output')
    .option('--force', 'let an output with no real design replace a real build')
    .option('--practice', 'work on the scratch bench of the exercise under way')
    .configureHelp({ showGlobalOptions: true })
    // Errors are printed in one place, below.
    .configureOutput({ writeOut: printRaw, outputError: () => undefined })
    .exitOverride()
    .hook('preAction', (root) => session.configure(root.opts()))
    .addHelpText(
      'after',
      examples(
        'ufm device create board --part 10M08SAE144C8G',
        'ufm program board examples/calibration.pof',
        'ufm read board --section UFM -o ufm.hex',
      ) +
        '\n\nExit status: 0 done; 1 the operation ran and failed; 2 bad usage, or a file that cannot be used.',
    );
  addJobCommands(program, session);
  addUpdateCommand(program, session);
  addDeviceCommands(program, session);
  addImageCommands(program, session);
  addLibraryCommands(program, session);
  addInspectCommand(program, session);
  addCompareCommand(program, session);
  addConvertCommand(program, session);
  addEnduranceCommands(program, session);
  addBusCommands(program, session);
  addJtagCommands(program, session);
  addBenchCommands(program, session);
  addQuartusCommands(program, session);
  addPracticeCommands(program, session);
  addWindowCommands(program, session);
  loosenChoices(program);
  watchForRepeats(program, new Repeats((text) => session.warn([text])));
  return program;
}

function usageError({ code, message }: CommanderError): UfmError {
  const cause =
    code === 'commander.help'
      ? 'A subcommand is missing'
      : message.replace(/^error: /, '').replaceAll('\n', ' ');
  return new UfmError('usage', `${cause.replace(/\.$/, '')}. Add --help to see how the command is used.`);
}

export async function runUfm(args: string[]): Promise<void> {
  // Until the arguments are parsed, this is the only way to know how to report that they cannot be.
  const session = new Session({ json: args.includes('--json') });
  try {
    await buildProgram(session).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) session.failWith(error);
    else if (error.exitCode !== 0) session.failWith(usageError(error));
  } finally {
    session.close();
  }
}
