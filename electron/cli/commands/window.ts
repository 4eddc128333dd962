import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import { define, wholeNumber } from '../options';
import type { Session } from '../session';

// These load their code only when they run, which keeps every other command quick.
export function addWindowCommands(program: Command, session: Session): void {
  define(program, 'serve', 'serve the window to a browser on this machine', 'ufm serve --port 8080')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .action(async ({ port }: { port?: number }) => (await import('../serve')).serve(session, { port }));

  program
    .helpCommand(true)
    .allowExcessArguments()
    .action(async (_, { args }: Command) => {
      const unknown = args.find((path) => !existsSync(path) || !statSync(path).isFile());
      if (unknown !== undefined)
        throw new UfmError('usage', `${quoted(unknown)} is not a command or a file. See "ufm --help".`);
      await (await import('../open-app')).openApp(session, args);
    });
}
