import type { BrowserWindow } from 'electron';
import { confirms } from './confirm';

/** A page that crashes more often than this in a minute would go on doing so, so the user is asked. */
const UNASKED_RELOADS = 3;
const MINUTE_MS = 60_000;

const GIVE_UP = {
  message: 'The window keeps crashing.',
  detail: 'Your library is safe. Help > Open Log may show the cause.',
  no: 'Try Again',
  yes: 'Close',
};

/** The page holds no truth and runs no job, so loading it anew is all that a crash needs. */
export function reloadAfterCrashes(window: BrowserWindow, onReload: () => void): void {
  let crashes: number[] = [];

  function recover(): void {
    if (window.isDestroyed()) return;
    crashes = [...crashes.filter((time) => time > Date.now() - MINUTE_MS), Date.now()];
    if (crashes.length > UNASKED_RELOADS && confirms(GIVE_UP)) return window.close();
    onReload();
    window.reload();
  }

  window.webContents.on('render-process-gone', (_, { reason, exitCode }) => {
    console.error(`The page's process ended: ${reason}, status ${exitCode}`);
    // Chromium is still clearing up after the old process while this event runs.
    setImmediate(recover);
  });
}
