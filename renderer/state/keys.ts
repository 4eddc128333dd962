import { commandsOf, isProgrammerCommand, type CommandId } from '@shared/api/commands';
import { runCommand, runHandler, shortcutLabel, viewHandlerOf } from './commands.svelte';
import { showNotice } from './notices.svelte';
import { shell } from './shell.svelte';

function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** In lower case, the key that was pressed with Ctrl or ⌘. Null for any other, and while a dialog has the keyboard. */
export function commandKey(event: KeyboardEvent): string | null {
  return (event.ctrlKey || event.metaKey) && !isDialogOpen() ? event.key.toLowerCase() : null;
}

function shortcutOf({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const modifiers = [(ctrlKey || metaKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...modifiers.filter(Boolean), key.replace('Arrow', '')].join('+').toLowerCase();
}

/** A key belongs to the view that is showing, and never acts on another. */
export function handleShortcut(event: KeyboardEvent): void {
  const pressed = shortcutOf(event);
  const command = commandsOf().find(({ shortcut }) => shortcut?.toLowerCase() === pressed);
  if (!command?.shortcut || isDialogOpen()) return;
  const { id, label, shortcut } = command;
  const isOutOfSight = isProgrammerCommand(id) && shell.view !== 'programmer';
  // Alt with an arrow opens a list, or moves the cursor.
  if (isOutOfSight && event.altKey) return;
  event.preventDefault();
  if (event.repeat) return;
  const own = viewHandlerOf(shortcut);
  if (!isOutOfSight) runCommand(id);
  else if (own) runHandler(own);
  else
    showNotice(
      `${shortcutLabel(shortcut)} does nothing here. In the Programmer it is ${label.replace('…', '')}.`,
    );
}

/** A native menu stays within reach while a dialog covers the page. */
export function runNativeCommand(id: CommandId): void {
  if (!isDialogOpen()) runCommand(id);
}
