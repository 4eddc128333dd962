import { app } from 'electron';
import { UfmError, toProblem } from '@shared/base/errors';
import { backupsOf, timeOf } from '../library/library-files';
import { restoreLibrary } from '../library/backups';
import { confirms } from './confirm';
import { showError } from './native-dialogs';

const yes = 'Restore Backup';

/** An installed app has no `ufm` beside it, so it offers the way back by itself. Null where the user declines. */
export function openOrRestore<Opened>(path: string, open: () => Opened): Opened | null {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof UfmError && error.code === 'bad-library') || backupsOf(path).length === 0)
      throw error;
    console.error(error.message);
    if (!confirms({ message: 'The library cannot be opened.', detail: error.message, no: 'Quit', yes }))
      return null;
    restoreLibrary(path);
    return open();
  }
}

/** For damage that shows only while the window is open. A library can be replaced only once it is closed. */
export function restartOnBackup(path: string, isBusy: boolean): void {
  const backup = backupsOf(path).at(0);
  if (isBusy || !backup) {
    const detail = isBusy
      ? 'A job is running. Wait for it to end, or stop it.'
      : 'There is no backup yet. One is made when UFM Studio ends after a change.';
    return showError('No backup can be restored', detail);
  }
  const message = `Go back to the backup of ${timeOf(backup)}?`;
  const detail = 'UFM Studio restarts on that backup. The present file is kept beside it.';
  if (!confirms({ message, detail, no: 'Cancel', yes })) return;
  app.once('quit', () => {
    try {
      restoreLibrary(path, backup.path);
    } catch (error) {
      showError('The backup was not restored', toProblem(error).message);
    }
  });
  app.relaunch();
  app.quit();
}
