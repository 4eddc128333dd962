import { commandsOf } from '@shared/api/commands';
import { PAGES } from '../manual/pages';
import { refusalOf, runCommand, shortcutLabel } from '../state/commands.svelte';
import { shell } from '../state/shell.svelte';

export interface PaletteEntry {
  group: string;
  label: string;
  shortcut?: string;
  refusal?: string | null;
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

function manualEntry(label: string, place: string): PaletteEntry {
  return { group: 'Manual', label, run: () => (shell.manualPlace = place) };
}

/** The entries that have every word of `text`, with those that begin with it first. Sections show only when sought. */
export function paletteEntries(text: string): PaletteEntry[] {
  const sought = text.trim().toLowerCase();
  const pages = PAGES.map(({ path, title }) => manualEntry(title, path));
  const sections = PAGES.flatMap(({ path, title, sections }) =>
    sections.map((section) => manualEntry(`${title} › ${section.title}`, `${path}#${section.anchor}`)),
  );
  const leads = ({ label }: PaletteEntry): number => Number(label.toLowerCase().startsWith(sought));
  return [...commandEntries(), ...pages, ...(sought ? sections : [])]
    .filter(({ group, label }) =>
      sought.split(/\s+/).every((word) => `${group} ${label}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => leads(b) - leads(a));
}
