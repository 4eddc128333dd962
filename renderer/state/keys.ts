import {
  COMMANDS,
  commandsOf,
  isProgrammerCommand,
  type Command,
  type CommandId,
} from '@shared/api/commands';
import { IS_MAC, runCommand, runHandler, shortcutLabel, viewHandlerOf } from './commands.svelte';
import { showNotice } from './notices.svelte';
import { shell } from './shell.svelte';

function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** On macOS that is ⌘ alone, since Ctrl with a letter edits text there. */
function hasCommandModifier({ ctrlKey, metaKey }: KeyboardEvent): boolean {
  return IS_MAC ? metaKey && !ctrlKey : ctrlKey || metaKey;
}

/** In lower case, the key that was pressed with Ctrl or ⌘. Null for any other, and while a dialog has the keyboard. */
export function commandKey(event: KeyboardEvent): string | null {
  return hasCommandModifier(event) && !isDialogOpen() ? event.key.toLowerCase() : null;
}

function shortcutOf(event: KeyboardEvent): string {
  const { altKey, shiftKey, key } = event;
  const modifiers = [hasCommandModifier(event) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...modifiers.filter(Boolean), key.replace('Arrow', '')].join('+').toLowerCase();
}

/** What a command's key does just now, if anything. It belongs to the view that is showing, and never acts on another. */
function actionOfKey(command: Command | undefined): (() => void) | null {
  if (!command?.shortcut || isDialogOpen()) return null;
  const { id, label, shortcut } = command;
  if (!isProgrammerCommand(id) || shell.view === 'programmer') return () => runCommand(id);
  // Alt with an arrow opens a list, or moves the cursor.
  if (shortcut.startsWith('Alt+')) return null;
  const own = viewHandlerOf(shortcut);
  if (own) return () => runHandler(own);
  return () =>
    showNotice(
      `${shortcutLabel(shortcut)} does nothing here. In the Programmer it is ${label.replace('…', '')}.`,
    );
}

export function handleShortcut(event: KeyboardEvent): void {
  const pressed = shortcutOf(event);
  const action = actionOfKey(commandsOf().find(({ shortcut }) => shortcut?.toLowerCase() === pressed));
  if (!action) return;
  // This also keeps the key from the menu of macOS, which would act on it a second time.
  event.preventDefault();
  if (!event.repeat) action();
}

/** A native menu stays within reach while a dialog covers the page. On macOS it also gets the keys that the page left. */
export function runNativeCommand(id: CommandId, isByKey: boolean): void {
  if (isByKey) actionOfKey({ id, ...COMMANDS[id] })?.();
  else if (!isDialogOpen()) runCommand(id);
}
