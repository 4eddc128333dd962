import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { AddedImage, Entry, EntryKind, Labels } from '@shared/api/library';
import { toProblem, UfmError } from '@shared/base/errors';
import { counted, formatBytes } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import type { ReadOptions } from '@shared/formats/formats';
import { withFlashData } from '@shared/formats/read-file';
import { outputKindOf } from '@shared/formats/write-file';
import { readFileAt } from '../../platform/disk';
import { filesUnder, isFolder } from '../../platform/folders';
import type { Catalogue } from '../../service/catalogue';
import { collect, define, withDialectOptions } from '../options';
import type { Session } from '../session';
import { table } from '../tables';

interface LabelOptions {
  name?: string;
  tag?: string[];
  notes?: string;
}

function labelsOf({ name, tag, notes }: LabelOptions): Partial<Labels> {
  return { name, tags: tag, notes };
}

function withLabelOptions(command: Command): Command {
  return command
    .option('--name <name>', 'its name')
    .option('--tag <tag>', 'a tag; may be repeated', collect)
    .option('--notes <text>', 'free text');
}

/** The page map is for the window. */
export function entryJson<Shown extends Entry>(entry: Shown): Omit<Shown, 'programmed'> {
  return { ...entry, programmed: undefined };
}

function addedLine({ name, duplicateOf }: AddedImage): string {
  if (duplicateOf === name) return `Already in the library as ${name}: a duplicate.`;
  return duplicateOf ? `Added ${name}, a duplicate of ${duplicateOf}.` : `Added ${name}.`;
}

/** The subcommands that `ufm device` and `ufm image` share. */
export function addEntryCommands(parent: Command, kind: EntryKind, session: Session): void {
  const catalogue = (): Catalogue => session.service.catalogue;
  const idOf = (name: string): number => session.service.catalogue.idOf(kind, name);
  const sample = kind === 'image' ? 'golden' : 'board';

  withLabelOptions(
    define(
      parent,
      'label <current>',
      'change its name, tags or notes',
      `ufm ${kind} label ${sample} --tag rev-b --notes "From the lab"`,
    ),
  ).action((current: string, options: LabelOptions) => {
    const id = idOf(current);
    catalogue().label(id, labelsOf(options));
    session.print(entryJson(catalogue().entry(id)), () => [`Labelled ${options.name ?? current}.`]);
  });

  define(
    parent,
    'clone <name> <copy>',
    'copy its contents and labels',
    `ufm ${kind} clone ${sample} second`,
  ).action((name: string, copy: string) => {
    session.print(entryJson(catalogue().clone(idOf(name), copy)), () => [`Cloned ${name} as ${copy}.`]);
  });

  define(parent, 'delete <name>', 'move it to the trash', `ufm ${kind} delete ${sample}`).action(
    (name: string) => {
      catalogue().delete(idOf(name));
      session.print({ ok: true, name }, () => [`Deleted ${name}. "ufm ${kind} undelete" brings it back.`]);
    },
  );

  define(parent, 'undelete <name>', 'take it out of the trash', `ufm ${kind} undelete ${sample}`).action(
    (name: string) => {
      const { items } = catalogue().search({
        kind,
        deleted: true,
        sort: 'date',
        descending: true,
        text: name,
      });
      const found = items.find((item) => item.name === name);
      if (!found)
        throw new UfmError('not-found', `The trash holds no ${kind} named ${quoted(name)}. Check the name.`);
      catalogue().undelete(found.id);
      const entry = catalogue().entry(found.id);
      session.print(entryJson(entry), () => [`${entry.name} is back.`]);
    },
  );
}

function addFolder(session: Session, folder: string, add: (path: string) => AddedImage): void {
  const added: AddedImage[] = [];
  const refused: string[] = [];
  for (const path of filesUnder(folder)) {
    try {
      added.push(add(path));
    } catch (error) {
      if (!(error instanceof UfmError) || error.code.includes('library')) throw error;
      refused.push(toProblem(error).message);
    }
  }
  session.warn(refused);
  session.print({ ok: true, images: added.map(entryJson), refused }, () => [
    ...added.map(addedLine),
    `${counted(refused.length, 'file')} refused.`,
  ]);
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
    withLabelOptions(
      define(
        image,
        'add <file>',
        'store a file, or every flash file under a folder',
        'ufm image add top.pof --name golden --tag release',
      ),
    ),
  ).action((path: string, options: LabelOptions & ReadOptions) => {
    const add = (file: string): AddedImage =>
      catalogue().add(withFlashData(readFileAt(file, options)), resolve(file), labelsOf(options));
    if (isFolder(path) && options.name !== undefined)
      throw new UfmError('usage', 'The files of a folder cannot share one name. Leave --name out.');
    if (isFolder(path)) return addFolder(session, path, add);
    const added = add(path);
    session.warn(added.warnings);
    session.print(entryJson(added), () => [addedLine(added)]);
  });

  define(image, 'list', 'list images by name', 'ufm image list --search golden')
    .option('--search <text>', 'words to find in the name, tags, notes, part, origin or checksum')
    .option('--tag <tag>', 'only those with this tag')
    .action(({ search, tag }: { search?: string; tag?: string }) => {
      const { items } = catalogue().search({ kind: 'image', text: search, tag });
      const rows = items.map(({ name, part, checksum, date, tags }) => [
        name,
        part ?? 'any',
        checksum,
        date.slice(0, 10),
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
      const [size] = session.outputs.write({ path: output, encode });
      session.print({ ok: true, file: output }, () => [`Wrote ${output} (${formatBytes(size)}).`]);
    });

  addEntryCommands(image, 'image', session);
}
