import { messageOf } from '@shared/base/errors';
import { electronRuntime } from './electron-runtime';
import { runElectron } from './run-electron';
import type { Session } from './session';
import { printRemark } from './terminal';

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Opens the desktop window, or says why that cannot be done and serves it. */
export async function openApp(session: Session, files: string[]): Promise<void> {
  // Opening the library here reports a bad one on the terminal, where the user is looking.
  const { path } = session.home;
  // The window could not restore a backup while this process held the file.
  session.close();
  if (hasDisplay()) {
    try {
      process.exitCode = await runElectron(await electronRuntime(), path, files);
      return;
    } catch (error) {
      printRemark(messageOf(error));
      printRemark('Meanwhile the window is served to a browser on this machine.');
    }
  } else printRemark('There is no display, so the window is served to a browser on this machine.');
  await (await import('./serve')).serve(session, { openBrowser: hasDisplay(), files });
}
