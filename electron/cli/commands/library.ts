import type { Command } from 'commander';
import { counted } from '@shared/base/figures';
import { describeImport } from '@shared/features/library/outcomes';
import { requireLibraryAt, restoreLibraryAt } from '../../service/upkeep';
import { define } from '../options';
import type { Session } from '../session';

export function addLibraryCommands(program: Command, session: Session): void {
  const library = define(
    program,
    'library',
    'check, back up, restore, export and import the whole library',
    'ufm library check',
    'ufm library export -o lab.ufmlib',
  );

  define(library, 'check', 'verify every stored page against its hash', 'ufm library check').action(() => {
    requireLibraryAt(session.libraryPath);
    const report = session.service.upkeep.check();
    if (report.ok)
      return session.print(report, () => [`${counted(report.pages, 'stored page')} checked: all is well.`]);
    const message = session.service.upkeep.describeDamage(report.faults[0]);
    session.fail({ code: 'damaged-library', message }, report, () => report.faults);
  });

  define(library, 'backup', 'make a backup now, beside the library', 'ufm library backup').action(() => {
    const file = session.service.upkeep.backUp();
    session.print({ ok: true, file }, () => [`Wrote ${file}.`]);
  });

  define(
    library,
    'restore [file]',
    'replace the library by its newest sound backup, or by an export; the replaced file is kept',
    'ufm library restore',
    'ufm library restore lab.ufmlib',
  ).action((path?: string) => {
    const { from, kept } = restoreLibraryAt(session.libraryPath, path);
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
      await session.service.upkeep.exportTo(output, session.outputs);
      session.print({ ok: true, file: output }, () => [`Wrote ${output}.`]);
    });

  define(
    library,
    'import <file>',
    'add an exported library to this one; nothing is overwritten',
    'ufm library import lab.ufmlib',
  ).action(async (path: string) => {
    const report = await session.service.upkeep.importFrom(path);
    session.print({ ok: true, ...report }, () => describeImport(report));
  });

  define(
    library,
    'empty-trash',
    'remove deleted devices and images for good',
    'ufm library empty-trash',
  ).action(() => {
    session.service.catalogue.emptyTrash();
    session.print({ ok: true }, () => ['The trash is empty.']);
  });
}
