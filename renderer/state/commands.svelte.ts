import { SvelteMap } from 'svelte/reactivity';
import { commandsOf, type CommandId } from '@shared/api/commands';
import { showNotice } from './notices.svelte';

export interface CommandHandler {
  run(): unknown;
  /** Why the command cannot run just now. */
  refusal?(): string | null;
}

export type CommandHandlers = Partial<Record<CommandId, CommandHandler>>;

const handlers = new SvelteMap<string, CommandHandler>();

export function provideCommands(provided: CommandHandlers): void {
  for (const [id, handler] of Object.entries(provided)) handlers.set(id, handler);
}

export function refusalOf(id: CommandId): string | null {
  return handlers.get(id)?.refusal?.() ?? null;
}

export function runCommand(id: CommandId): void {
  const refusal = refusalOf(id);
  if (refusal) showNotice(refusal);
  else handlers.get(id)?.run();
}

export function shortcutLabel(shortcut: string): string {
  return shortcut.replace('CmdOrCtrl', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl');
}

/** In lower case, the key that was pressed with Ctrl or ⌘. Null for any other, and while a dialog has the keyboard. */
export function commandKey(event: KeyboardEvent): string | null {
  return (event.ctrlKey || event.metaKey) && !isDialogOpen() ? event.key.toLowerCase() : null;
}

function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

export function handleShortcut(event: KeyboardEvent): void {
  if (isDialogOpen()) return;
  const modifiers = [
    (event.ctrlKey || event.metaKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  const pressed = [...modifiers.filter(Boolean), event.key.replace('Arrow', '')].join('+').toLowerCase();
  const command = commandsOf().find(({ shortcut }) => shortcut?.toLowerCase() === pressed);
  if (!command) return;
  event.preventDefault();
  runCommand(command.id);
}
