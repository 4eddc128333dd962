import { resolve } from '#system/path';
import type { Command } from 'commander';
import type { AddedImage } from '@shared/api/library';
import { localDate } from '@shared/base/dates';
import { UfmError, type Problem } from '@shared/base/errors';
import { counted, formatBytes } from '@shared/base/figures';
import type { ReadOptions } from '@shared/formats/formats';
import { withFlashData } from '@shared/formats/read-file';
import { outputKindOf } from '@shared/formats/write-file';
import { readFileAt } from '../../platform/disk';
import { isFolder } from '../../platform/folders';
import type { Catalogue } from '../../service/catalogue';
import { collect, define, RepeatableOption, withDialectOptions } from '../options';
import type { Session } from '../session';
import { table } from '../tables';
import { addEntryCommands, entryJson, labelsOf, type LabelOptions } from './entries';

type AddOptions = LabelOptions & ReadOptions;

function addedLine({ name, duplicateOf }: AddedImage, { tag, notes }: LabelOptions): string {
  if (duplicateOf !== name)
    return duplicateOf ? `Added ${name}, a duplicate of ${duplicateOf}.` : `Added ${name}.`;
  const labels = (tag ?? notes) ? ' It keeps its tags and notes, and has yours as well.' : '';
  return `Already in the library as ${name}: a duplicate.${labels}`;
}

function addFolder(session: Session, folder: string, options: AddOptions): void {
  if (options.name !== undefined)
    throw new UfmError('usage', 'The files of a folder cannot share one name. Leave --name out.');
  const { added, refused, warnings } = session.service.catalogue.addFolder(
    folder,
    labelsOf(options),
    options,
  );
  const nothingAdded: Problem = {
    code: 'unreadable-file',
    message: `No file under ${folder} could be added. Mend what the warnings name.`,
  };
  session.warn([...warnings, ...refused]);
  session.conclude(
    added.length > 0 ? [] : [nothingAdded],
    { ok: true, images: added.map(entryJson), refused, warnings },
    () => [...added.map((image) => addedLine(image, options)), `${counted(refused.length, 'file')} refused.`],
  );
}

function addFile(session: Session, path: string, options: AddOptions): void {
  const file = withFlashData(readFileAt(path, options));
  const added = session.service.catalogue.add(file, resolve(path), labelsOf(options));
  session.warn(added.warnings);
  session.print(entryJson(added), () => [addedLine(added, options)]);
}

export function addImageCommands(program: Command, session: Session): void {
  const catalogue = (): Catalogue => session.service.catalogue;
  const image = define(
    program,
    'image',
    'keep, find and export stored contents',
    'ufm image add top.pof --name golden',
    'ufm image list',
  );

  withDialectOptions(
    define(
      image,
      'add <file>',
      'store a file, or every flash file under a folder',
      'ufm image add top.pof --name golden --tag release',
    )
      .option('--name <name>', 'its name')
      .addOption(new RepeatableOption('--tag <tag>', 'a tag', collect))
      .option('--notes <text>', 'free text'),
  ).action((path: string, options: AddOptions) =>
    (isFolder(path) ? addFolder : addFile)(session, path, options),
  );

  define(image, 'list', 'list images by name', 'ufm image list --search golden')
    .option('--search <text>', 'words to find in the name, tags, notes, part, origin or checksum')
    .option('--tag <tag>', 'only those with this tag')
    .action(({ search, tag }: { search?: string; tag?: string }) => {
      const { items } = catalogue().search({ kind: 'image', text: search, tag });
      const rows = items.map(({ name, part, checksum, date, tags }) => [
        name,
        part ?? 'any',
        checksum,
        localDate(Date.parse(date)),
        tags.join(', '),
      ]);
      session.print(items.map(entryJson), () =>
        rows.length > 0 ? table([['Name', 'Part', 'Checksum', 'Date', 'Tags'], ...rows]) : ['No images.'],
      );
    });

  withDialectOptions(
    define(image, 'export <name>', 'write an image to a file', 'ufm image export golden -o golden.pof'),
  )
    .requiredOption('-o, --output <file>', 'the file to write, in the format of its extension')
    .option('--section <name>', 'UFM, CFM0 or CFM1, for formats other than .pof (default: the whole flash)')
    .action((name: string, options: ReadOptions & { output: string; section?: string }) => {
      const { output } = options;
      const id = catalogue().idOf('image', name);
      const encode = (): Uint8Array => catalogue().bytesOf(id, outputKindOf(output), options);
      const [bytes] = session.outputs.write({ path: output, encode });
      session.print({ ok: true, file: output }, () => [`Wrote ${output} (${formatBytes(bytes.length)}).`]);
    });

  addEntryCommands(image, 'image', session);
}
