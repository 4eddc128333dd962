import { Command } from 'commander';
import { vi } from 'vitest';
import { commandsUnder } from '../../electron/cli/options';
import { ufmHere } from './in-process';

/** Every command that `ufm` has, so that a table can show that it leaves none out. */
export async function allCommands() {
  const parse = vi.spyOn(Command.prototype, 'parseAsync');
  await ufmHere('unused.db', ['--version']);
  const [program] = parse.mock.contexts;
  parse.mockRestore();
  const wordsOf = (command) => (command.parent ? [...wordsOf(command.parent), command.name()] : []);
  return commandsUnder(program).map((command) => ({ name: wordsOf(command).join(' '), command }));
}
