import { realPathOf } from '#system/file-identity';
import { exists, infoOf, makeFolder, putInPlace, removeFile, renameFile } from '#system/files';
import { join } from '#system/path';
import { UfmError, messageOf } from '@shared/base/errors';
import { freeName } from '@shared/base/names';
import { DRAFT_ENDING, removeIfPossible, SIDE_FILE_ENDINGS, withDrafts } from '../platform/drafts';
import { backupFolder, backupsOf, filesIn, regularBackups } from './library-files';
import { checkLibrary } from './check';
import type { Library } from './library';
import { isBusy, libraryError } from './library-error';
import { isEmptied, openLibraryFile } from './open-database';
import { copyLibraryFile, openSoundCopy } from './sound-copy';

const HOUR_MS = 3_600_000;
const LARGE_LIBRARY_BYTES = 32 * 1024 * 1024;
const KEPT_BACKUPS = 3;

const stamp = (): string => `${new Date().toISOString().slice(0, 16).replace(':', '-')}Z`;

/** Returns the path of the backup. A damaged library is refused, so that it never displaces a sound backup. */
export function backUp(library: Library): string {
  const { path, sql } = library;
  const { faults } = checkLibrary(library);
  if (faults.length > 0) throw sql.damaged(faults[0]);
  const folder = backupFolder(path);
  const target = join(folder, `${stamp()}.ufmlib`);
  try {
    makeFolder(folder);
    withDrafts([target], ([draft]) => {
      sql.run('VACUUM INTO ?', draft);
      putInPlace(draft, target);
    });
  } catch (error) {
    throw libraryError(target, error);
  }
  const abandoned = filesIn(folder, (name) => name.includes(DRAFT_ENDING)).filter(
    ({ time }) => Date.now() - time.getTime() > HOUR_MS,
  );
  for (const old of [...regularBackups(path).slice(KEPT_BACKUPS), ...abandoned]) removeIfPossible(old.path);
  return target;
}

/**
 * For the end of a process that has changed the library. Nearly always it costs one look at a folder.
 * Returns warnings, since the work that the user asked for is done either way.
 */
export function backUpIfDue(library: Library): string[] {
  const { path, sql } = library;
  try {
    if (!sql.hasWritten) return [];
    const interval = infoOf(path).size > LARGE_LIBRARY_BYTES ? 24 * HOUR_MS : HOUR_MS;
    const newest = regularBackups(path).at(0)?.time.getTime() ?? 0;
    if (Math.abs(Date.now() - newest) > interval) backUp(library);
    return [];
  } catch (error) {
    return [`No backup was made. ${messageOf(error)}`];
  }
}

/** A process that kept the replaced file open would go on writing to it. */
function requireUnused(path: string): void {
  const probe = openLibraryFile(path, { timeout: 0 });
  try {
    probe.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT');
  } catch (error) {
    if (isBusy(error)) {
      throw new UfmError(
        'library-unavailable',
        `${path} is open in the window or in another ufm command. Close that, and restore again.`,
      );
    }
  } finally {
    probe.close();
  }
}

/** Returns where the library's file went. If any step fails, its files are all put back. */
function replaceBy(draft: string, path: string): string | null {
  const kept = exists(path)
    ? path + freeName(`.replaced-${stamp()}`, (ending) => exists(path + ending))
    : null;
  const moved: string[] = [];
  try {
    for (const end of ['', ...SIDE_FILE_ENDINGS].filter((each) => exists(path + each))) {
      if (kept) {
        renameFile(path + end, kept + end);
        moved.unshift(end);
      } else removeFile(path + end);
    }
    putInPlace(draft, path);
    return kept;
  } catch (error) {
    for (const end of moved) renameFile(`${kept}${end}`, path + end);
    throw error;
  }
}

export interface Restored {
  from: string;
  /** Where the file that was replaced now is. */
  kept: string | null;
}

function restoreFrom(libraryPath: string, from: string): Restored {
  const path = realPathOf(libraryPath);
  try {
    return withDrafts([path], ([draft]) => {
      copyLibraryFile(from, draft);
      openSoundCopy(draft, from).close();
      if (exists(path) && !isEmptied(path)) requireUnused(path);
      return { from, kept: replaceBy(draft, path) };
    });
  } catch (error) {
    throw libraryError(path, error);
  }
}

/** Puts the given file, or else the newest sound backup, in the place of a library that need not open. */
export function restoreLibrary(path: string, from?: string): Restored {
  if (from !== undefined) return restoreFrom(path, from);
  let refusal: UfmError | undefined;
  for (const backup of backupsOf(path)) {
    try {
      return restoreFrom(path, backup.path);
    } catch (error) {
      if (!(error instanceof UfmError && error.code === 'bad-library')) throw error;
      refusal ??= error;
    }
  }
  throw (
    refusal ?? new UfmError('not-found', `${path} has no backup. Name an export: "ufm library restore FILE".`)
  );
}
