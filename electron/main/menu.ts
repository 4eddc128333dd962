import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { MENUS, commandsOf, type MenuName } from '@shared/api/commands';
import { CHANNELS } from '@shared/api/desktop';
import { openLog } from './log';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** Not among the page's commands: the platform's own, and those that must work when the page does not. */
const nativeItems = (restoreBackup: () => void): Partial<Record<MenuName, MenuItemConstructorOptions[]>> => ({
  File: [
    SEPARATOR,
    { id: 'restore-backup', label: 'Restore Backup…', click: restoreBackup },
    SEPARATOR,
    { id: 'quit', role: 'quit' },
  ],
  Edit: [
    SEPARATOR,
    { role: 'undo' },
    { role: 'redo' },
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ],
  View: [
    SEPARATOR,
    { role: 'zoomIn' },
    // On many keyboards the plus needs Shift. Browsers take the key without it too.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
  ],
  Help: [SEPARATOR, { id: 'open-log', label: 'Open Log', click: () => void openLog() }],
});

export function buildMenu(window: BrowserWindow, restoreBackup: () => void): Menu {
  const menus = MENUS.map((name): MenuItemConstructorOptions => {
    const items = commandsOf(name).flatMap(({ id, label, shortcut, startsGroup }) => [
      ...(startsGroup ? [SEPARATOR] : []),
      // The page handles the shortcuts, here as in a browser; the menu only shows them.
      {
        id,
        label,
        accelerator: shortcut,
        registerAccelerator: false,
        click: () => window.webContents.send(CHANNELS.command, id),
      },
    ]);
    return { label: `&${name}`, submenu: [...items, ...(nativeItems(restoreBackup)[name] ?? [])] };
  });
  return Menu.buildFromTemplate(process.platform === 'darwin' ? [{ role: 'appMenu' }, ...menus] : menus);
}
