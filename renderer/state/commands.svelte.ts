import { SvelteMap } from 'svelte/reactivity';
import { COMMANDS, type CommandId } from '@shared/api/commands';
import { showNotice } from './notices.svelte';

export const IS_MAC = navigator.userAgent.includes('Mac');

export interface CommandHandler {
  run(): unknown;
  /** Why the command cannot run just now. */
  refusal?(): string | null;
}

export type CommandHandlers = Partial<Record<CommandId, CommandHandler>>;

/** The keys that mean something of their own in each view. */
export const VIEW_KEYS = {
  open: COMMANDS['add-file'].shortcut,
  save: COMMANDS['save-chain'].shortcut,
  stop: COMMANDS.stop.shortcut,
};
export type ViewKey = keyof typeof VIEW_KEYS;

const handlers = new SvelteMap<string, CommandHandler>();
const viewKeys = new SvelteMap<string, CommandHandler>();

export function provideCommands(provided: CommandHandlers): void {
  for (const [id, handler] of Object.entries(provided)) handlers.set(id, handler);
}

/** Returns the function that gives the key up. */
export function takeViewKey(key: ViewKey, handler: CommandHandler): () => void {
  viewKeys.set(VIEW_KEYS[key], handler);
  return () => void (viewKeys.get(VIEW_KEYS[key]) === handler && viewKeys.delete(VIEW_KEYS[key]));
}

/** What the view that is showing does at this shortcut. */
export function viewHandlerOf(shortcut: string): CommandHandler | undefined {
  return viewKeys.get(shortcut);
}

export function refusalOf(id: CommandId): string | null {
  return handlers.get(id)?.refusal?.() ?? null;
}

export function runHandler(handler: CommandHandler | undefined): void {
  const refusal = handler?.refusal?.();
  if (refusal) showNotice(refusal);
  else handler?.run();
}

export function runCommand(id: CommandId): void {
  runHandler(handlers.get(id));
}

export function shortcutLabel(shortcut: string): string {
  return shortcut.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl');
}
