// Every temporary file comes from here, and none outlives its work.

import { randomWord } from '#system/crypto';
import { makeTemporaryFolder, removeAll, removeFile } from '#system/files';
import { dirname, join } from '#system/path';
import { uninterrupted } from '#system/signals';

/** What SQLite keeps beside a database. */
export const SIDE_FILE_ENDINGS = ['-wal', '-shm', '-journal'];
export const DRAFT_ENDING = '.partial';

function draftBeside(target: string): string {
  return join(dirname(target), `.ufm-${randomWord()}-${randomWord()}${DRAFT_ENDING}`);
}

/** Gives `work` a path beside each target, and removes whatever it leaves there. */
export function withDrafts<Result>(targets: readonly string[], work: (drafts: string[]) => Result): Result {
  const paths = targets.map(draftBeside);
  return uninterrupted(() => {
    try {
      return work(paths);
    } finally {
      for (const path of paths)
        for (const ending of ['', ...SIDE_FILE_ENDINGS]) removeIfPossible(path + ending);
    }
  });
}

/** For clearing up, which is never the failure to report. */
export function removeIfPossible(path: string): void {
  try {
    removeFile(path);
  } catch {
    // It could not be made either, or another program has it open.
  }
}

/** Gives `work` a path in a folder that is removed afterwards. */
export function withScratchFile<Result>(work: (path: string) => Result): Result {
  return uninterrupted(() => {
    const folder = makeTemporaryFolder();
    try {
      return work(join(folder, 'library.db'));
    } finally {
      removeAll(folder);
    }
  });
}
