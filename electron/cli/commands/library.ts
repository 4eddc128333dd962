import { copyFileSync, existsSync, realpathSync } from 'node:fs';
import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { backUp, restoreLibrary } from '../../library/backups';
import { checkLibrary } from '../../library/check';
import type * as Transfer from '../../library/transfer';
import { replaceFile, requireFile } from '../../platform/disk';
import { define } from '../options';
import type { Session } from '../session';

// Loaded when needed, since its schemas would slow the start of every command.
const transfer = (): Promise<typeof Transfer> => import('../../library/transfer');

export function addLibraryCommands(program: Command, session: Session): void {
  const library = define(
    program,
    'library',
    'check, back up, restore, export and import the whole library',
    'ufm library check',
    'ufm library export -o lab.ufmlib',
  );

  define(library, 'check', 'verify every stored page against its hash', 'ufm library check').action(() => {
    const report = checkLibrary(session.library);
    if (report.ok)
      return session.print(report, () => [`${counted(report.pages, 'stored page')} checked: all is well.`]);
    const { message } = session.library.sql.damaged(report.faults[0]);
    session.fail({ code: 'damaged-library', message }, report, () => report.faults);
  });

  define(library, 'backup', 'make a backup now, beside the library', 'ufm library backup').action(() => {
    const file = backUp(session.library);
    session.print({ ok: true, file }, () => [`Wrote ${file}.`]);
  });

  define(
    library,
    'restore [file]',
    'replace the library by its newest sound backup, or by an export; the replaced file is kept',
    'ufm library restore',
    'ufm library restore lab.ufmlib',
  ).action((path?: string) => {
    const { from, kept } = restoreLibrary(session.libraryPath, path && requireFile(path));
    session.print({ ok: true, from, kept }, () => [
      `Restored the library from ${from}.`,
      ...(kept ? [`The file that it replaces is now ${kept}.`] : []),
    ]);
  });

  define(
    library,
    'export',
    'write all devices, images and history to one file',
    'ufm library export -o lab.ufmlib',
  )
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(async ({ output }: { output: string }) => {
      const { exportLibrary, withScratchFile } = await transfer();
      const { path } = session.library;
      if (existsSync(output) && realpathSync(output) === realpathSync(path)) {
        throw new UfmError('usage', `${output} is the library itself. Choose another file.`);
      }
      withScratchFile((scratch) => {
        exportLibrary(session.library, scratch);
        replaceFile(output, (draft) => copyFileSync(scratch, draft));
      });
      session.print({ ok: true, file: output }, () => [`Wrote ${output}.`]);
    });

  define(
    library,
    'import <file>',
    'add an exported library to this one; nothing is overwritten',
    'ufm library import lab.ufmlib',
  ).action(async (path: string) => {
    const { importLibrary } = await transfer();
    const report = importLibrary(session.library, requireFile(path));
    session.print({ ok: true, ...report }, () => [
      `Imported ${counted(report.devices, 'device')} and ${counted(report.images, 'image')}; ${report.alreadyThere} already there.`,
      ...report.renamed.map(({ from, to }) => `${from} came in as ${to}, since its name was taken.`),
    ]);
  });

  define(
    library,
    'empty-trash',
    'remove deleted devices and images for good',
    'ufm library empty-trash',
  ).action(() => {
    session.library.emptyTrash();
    session.print({ ok: true }, () => ['The trash is empty.']);
  });
}
