import { Menu, type BrowserWindow } from 'electron';
import { CHANNELS } from '@shared/api/desktop';
import { openLog } from './log';
import { menuTemplate } from './menu-template';
import { isNativeDialogOpen } from './native-dialogs';

/** The page minds its own dialogs, but cannot see the native ones. Not every system keeps the user from what is behind those. */
export function installMenu(window: BrowserWindow, restoreBackup: () => void): void {
  // On macOS the menu outlives the window, while the last jobs are stored.
  const isFree = (): boolean => !window.isDestroyed() && !isNativeDialogOpen();
  const template = menuTemplate(process.platform, {
    runCommand: (id, isByKey) => isFree() && window.webContents.send(CHANNELS.command, id, isByKey),
    restoreBackup: () => isFree() && restoreBackup(),
    openLog: () => void openLog(),
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  window.webContents.on('before-input-event', (event, { type }) => {
    if (type === 'keyDown' && isNativeDialogOpen()) event.preventDefault();
  });
}
