import { commandsOf } from '@shared/api/commands';
import type { ManualPage } from '../manual/pages';
import { Query } from '../manual/query';
import { searchManual, type ManualHit, type Snippet } from '../manual/search';
import { refusalOf, runCommand, shortcutLabel } from '../state/commands.svelte';
import { shell } from '../state/shell.svelte';

export interface PaletteEntry {
  group: string;
  label: string;
  shortcut?: string;
  refusal?: string | null;
  snippet?: Snippet;
  run(): unknown;
}

function commandEntries(): PaletteEntry[] {
  return commandsOf()
    .filter(({ id }) => id !== 'command-palette')
    .map(({ id, menu, label, shortcut }) => ({
      group: menu,
      label,
      shortcut: shortcut && shortcutLabel(shortcut),
      refusal: refusalOf(id),
      run: () => runCommand(id),
    }));
}

function manualEntry({ place, ...hit }: ManualHit): PaletteEntry {
  return { group: 'Manual', ...hit, run: () => (shell.manualPlace = place) };
}

/** Commands first, led by those that begin with `text`; then the manual. With no text, the manual lists its pages. */
export function paletteEntries(text: string, pages: readonly ManualPage[]): PaletteEntry[] {
  const query = new Query(text);
  const commands = commandEntries()
    .filter(({ group, label }) => query.isIn(`${group} ${label}`))
    .sort((a, b) => Number(query.begins(b.label)) - Number(query.begins(a.label)));
  const hits = query.isEmpty
    ? pages.map(({ path, title }) => ({ place: path, label: title }))
    : searchManual(pages, query);
  return [...commands, ...hits.map(manualEntry)];
}
