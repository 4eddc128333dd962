import type { Command } from 'commander';
import type { Entry, EntryKind, Labels } from '@shared/api/library';
import { UfmError } from '@shared/base/errors';
import { listed } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import { describeUndeleted } from '@shared/features/library/outcomes';
import type { Catalogue } from '../../service/catalogue';
import { collect, define, RepeatableOption } from '../options';
import type { Session } from '../session';

const NOTES_SHOWN = 500;

export interface LabelOptions {
  name?: string;
  tag?: string[];
  notes?: string;
}

export function labelsOf({ name, tag, notes }: LabelOptions): Partial<Labels> {
  return { name, tags: tag, notes };
}

/** The page map is for the window. */
export function entryJson<Shown extends Entry>(entry: Shown): Omit<Shown, 'programmed'> {
  return { ...entry, programmed: undefined };
}

function label(
  session: Session,
  id: number,
  options: LabelOptions & { addTag?: string[]; removeTag?: string[] },
): void {
  const { catalogue } = session.service;
  const { addTag: addTags, removeTag: removeTags } = options;
  const before = catalogue.relabel(id, { ...labelsOf(options), addTags, removeTags });
  const entry = catalogue.entry(id);
  const removedTags = before.tags.filter((tag) => !entry.tags.includes(tag));
  const warnings: string[] = [];
  if (options.tag && removedTags.length > 0)
    warnings.push(
      `--tag replaces all tags, so it removed ${listed(removedTags.map((tag) => quoted(tag)))}. ` +
        'To keep the others, use --add-tag.',
    );
  if (!entry.notes.includes(before.notes))
    warnings.push(
      `--notes replaced the earlier notes: ${quoted(before.notes.replace(/\s+/g, ' '), NOTES_SHOWN)}`,
    );
  session.warn(warnings);
  session.print({ ...entryJson(entry), removedTags, warnings }, () => [
    `Labelled ${entry.name}. ${entry.tags.length > 0 ? `Its tags are: ${entry.tags.join(', ')}` : 'It has no tags'}.`,
  ]);
}

/** The subcommands that `ufm device` and `ufm image` share. */
export function addEntryCommands(parent: Command, kind: EntryKind, session: Session): void {
  const catalogue = (): Catalogue => session.service.catalogue;
  const idOf = (name: string): number => session.service.catalogue.idOf(kind, name);
  const sample = kind === 'image' ? 'golden' : 'board';

  define(
    parent,
    'label <current>',
    'change its name, tags or notes',
    `ufm ${kind} label ${sample} --add-tag rev-b --notes "From the lab"`,
  )
    .option('--name <name>', 'its new name')
    .addOption(new RepeatableOption('--tag <tag>', 'replace all its tags', collect))
    .addOption(new RepeatableOption('--add-tag <tag>', 'add a tag, and keep the others', collect))
    .addOption(new RepeatableOption('--remove-tag <tag>', 'remove a tag, and keep the others', collect))
    .option('--notes <text>', 'replace its notes')
    .action((current: string, options: LabelOptions) => label(session, idOf(current), options));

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
      const undeleted = catalogue().undelete(found.id);
      session.print(entryJson(catalogue().entry(found.id)), () => [describeUndeleted(undeleted)]);
    },
  );
}
