import type { KeyboardEvent, MenuItemConstructorOptions as Item } from 'electron';
import {
  COMMANDS,
  MENUS,
  commandsOf,
  type Command,
  type CommandId,
  type MenuName,
} from '@shared/api/commands';

export interface MenuActions {
  runCommand(id: CommandId, isByKey: boolean): void;
  restoreBackup(): void;
  openLog(): void;
}

const SEPARATOR: Item = { type: 'separator' };
const QUIT: Item = { id: 'quit', role: 'quit' };

const EDIT_ITEMS: Item[] = [
  { role: 'undo' },
  { role: 'redo' },
  SEPARATOR,
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];

const VIEW_ITEMS: Item[] = [
  { role: 'zoomIn' },
  // On many keyboards the plus needs Shift. Browsers take the key without it too.
  { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
  { role: 'zoomOut' },
  { role: 'resetZoom' },
  { role: 'togglefullscreen' },
];

/** `triggeredByAccelerator` says only that no mouse was used, as when an item is reached with the arrow keys. */
function isShortcut({ triggeredByAccelerator, metaKey, altKey }: KeyboardEvent = {}): boolean {
  return Boolean(triggeredByAccelerator && (metaKey || altKey));
}

function applicationMenu(about: Item): Item {
  return {
    role: 'appMenu',
    submenu: [
      about,
      SEPARATOR,
      { role: 'services' },
      SEPARATOR,
      { role: 'hide' },
      { role: 'hideOthers' },
      { role: 'unhide' },
      SEPARATOR,
      QUIT,
    ],
  };
}

export function menuTemplate(platform: NodeJS.Platform, actions: MenuActions): Item[] {
  const isMac = platform === 'darwin';

  const itemOf = ({ id, label, shortcut }: Command): Item => ({
    id,
    label,
    accelerator: shortcut,
    // The page handles the shortcuts, here as in a browser. macOS ignores this, and gives its menu the keys that the page left.
    registerAccelerator: false,
    click: (_item, _window, event) =>
      actions.runCommand(id, isMac && shortcut !== undefined && isShortcut(event)),
  });

  const commandItems = (name: MenuName): Item[] =>
    commandsOf(name)
      .filter(({ id }) => !(isMac && id === 'about'))
      .flatMap((command) => [...(command.startsGroup ? [SEPARATOR] : []), itemOf(command)]);

  /** Not among the page's commands: the platform's own, and those that must work when the page does not. */
  const itemsAfter: Partial<Record<MenuName, Item[]>> = {
    File: [
      SEPARATOR,
      { id: 'restore-backup', label: 'Restore Backup…', click: () => actions.restoreBackup() },
      SEPARATOR,
      isMac ? { role: 'close' } : QUIT,
    ],
    View: [SEPARATOR, ...VIEW_ITEMS],
    Help: [SEPARATOR, { id: 'open-log', label: 'Open Log', click: () => actions.openLog() }],
  };

  const menus = MENUS.flatMap((name): Item[] => {
    const itemsBefore = name === 'Edit' ? [...EDIT_ITEMS, SEPARATOR] : [];
    const submenu = [...itemsBefore, ...commandItems(name), ...(itemsAfter[name] ?? [])];
    if (!isMac) return [{ label: `&${name}`, submenu }];
    return name === 'Help' ? [{ role: 'windowMenu' }, { role: 'help', submenu }] : [{ label: name, submenu }];
  });
  return isMac ? [applicationMenu(itemOf({ id: 'about', ...COMMANDS.about })), ...menus] : menus;
}
