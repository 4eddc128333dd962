import { app, Menu } from 'electron';
import { toProblem } from '@shared/base/errors';
import { Library } from '../library/library';
import { libraryPath } from '../platform/node/library-path';
import { onEndSignal } from '../platform/node/signals';
import { Service } from '../service/service';
import { WindowService } from '../window/window-service';
import { Inbox } from './inbox';
import { becomeOnlyInstance, readCommandLine } from './instance';
import { connectIpc } from './ipc';
import { logPageErrors, startLog } from './log';
import { installMenu } from './menu';
import { showError } from './native-dialogs';
import { askBeforeClosing, quitOnlyAfter } from './quit';
import { reloadAfterCrashes } from './recovery';
import { openOrRestore, restartOnBackup } from './restore';
import { bringToFront, openWindow } from './window';

function openService(path: string): { library: Library; service: WindowService } {
  const library = new Library(path);
  try {
    return { library, service: new WindowService(new Service(library)) };
  } catch (error) {
    library.close();
    throw error;
  }
}

async function launch(): Promise<void> {
  const commandLine = readCommandLine();
  const path = libraryPath(commandLine.library);
  const inbox = new Inbox();
  if (!becomeOnlyInstance(path, commandLine.files, inbox)) return app.quit();
  startLog(path);
  // Spares Electron the building of its default menu.
  Menu.setApplicationMenu(null);

  await app.whenReady();
  const opened = openOrRestore(path, () => openService(path));
  if (!opened) return app.exit(2);
  const { library, service } = opened;
  quitOnlyAfter(() => service.stopJobs());
  app.on('quit', () => service.close());
  const window = openWindow(library.settings);
  askBeforeClosing(window, () => service.isBusy);
  // With the window gone the app quits, once its jobs have stopped and are stored.
  onEndSignal(() => window.destroy());
  logPageErrors(window.webContents);
  reloadAfterCrashes(window, () =>
    inbox.leaveNotice('The window crashed and has come back. Your library and any running job are unharmed.'),
  );
  connectIpc(window, service, inbox);
  installMenu(window, () => restartOnBackup(path, service.isBusy));
  // On macOS, a click on the app's icon in the Dock.
  app.on('activate', () => bringToFront(window));
}

// On macOS too, as is usual there for an app that has only one window.
app.on('window-all-closed', () => app.quit());

launch().catch((error: unknown) => {
  const { message } = toProblem(error);
  console.error(message);
  showError('UFM Studio cannot start', message);
  app.exit(2);
});
