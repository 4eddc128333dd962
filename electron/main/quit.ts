import { app, type BrowserWindow } from 'electron';
import { confirmsMeanwhile } from './confirm';

const QUIT_IN_JOB = {
  message: 'A job is still running.',
  detail: 'If you quit now, the job is stopped. Its devices keep what was erased and written up to here.',
  no: 'Keep Running',
  yes: 'Quit',
};

/** The job goes on while the question is open, and a signal is still heard. */
export function askBeforeClosing(window: BrowserWindow, isBusy: () => boolean): void {
  let isAsking = false;
  let isAgreed = false;

  async function ask(): Promise<void> {
    isAsking = true;
    isAgreed = await confirmsMeanwhile(window, QUIT_IN_JOB);
    isAsking = false;
    if (isAgreed && !window.isDestroyed()) window.close();
  }

  window.on('close', (event) => {
    if (isAgreed || !isBusy()) return;
    event.preventDefault();
    if (!isAsking) void ask();
  });
}

/** However often the app is told to quit meanwhile. */
export function quitOnlyAfter(work: () => Promise<void>): void {
  const hold = (event: Electron.Event): void => event.preventDefault();
  app.on('will-quit', hold);
  app.once('will-quit', () => {
    void work().finally(() =>
      setImmediate(() => {
        app.off('will-quit', hold);
        app.quit();
      }),
    );
  });
}
