import { entriesIn, infoOf, readWhole } from '#system/files';
import { messageOf, UfmError } from '@shared/base/errors';
import { printable, shownName } from '@shared/base/names';
import type { ReadOptions } from '@shared/formats/formats';
import { checkFileSize, readFlashFile, type FlashFile } from '@shared/formats/read-file';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import type { FileInfo } from './file-info';

export const CAUSES = {
  ENOENT: 'no such file or folder. Check the path',
  ENOTDIR: 'a part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission denied. Check who may use it and its folder',
  EPERM: 'permission denied. Check who may use it and its folder',
  EBUSY: 'another program has it open. Close it there, and try again',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
  ELOOP: 'its symbolic links lead in a circle. Check the path',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'your share of the disk is full. Free some space',
  EFBIG: 'the disk is full, or takes no file this large. Choose another place',
};

/** The code that the system or SQLite gave an error; empty where it has none. */
export function systemCodeOf(error: unknown): string {
  return error instanceof Error && !(error instanceof UfmError) && 'code' in error ? String(error.code) : '';
}

export function causeOf(error: unknown): string {
  const causes: Partial<Record<string, string>> = CAUSES;
  return causes[systemCodeOf(error)] ?? messageOf(error);
}

/** Null where there is nothing at `path`, or it cannot be reached. */
export function infoIfThere(path: string): FileInfo | null {
  try {
    return infoOf(path);
  } catch {
    return null;
  }
}

const readListeners = new Set<(path: string) => void>();

/** Tells of every file that is read from now on. Returns the function that stops listening. */
export function onFileRead(listener: (path: string) => void): () => void {
  readListeners.add(listener);
  return () => void readListeners.delete(listener);
}

function reading<Result>(path: string, work: (size: number) => Result): Result {
  try {
    const { kind, size } = infoOf(path);
    // A folder that may not be searched is reported as such.
    if (kind === 'folder') entriesIn(path);
    if (kind !== 'file')
      throw new Error(kind === 'folder' ? CAUSES.EISDIR : 'it is not a regular file. Name one');
    for (const listener of readListeners) listener(path);
    return work(size);
  } catch (error) {
    if (error instanceof UfmError) throw error;
    throw new UfmError('unreadable-file', `${printable(path)} cannot be read: ${causeOf(error)}.`);
  }
}

/** For a file that is not read whole, and so may be of any size but empty. */
export function requireFile(path: string): string {
  reading(path, (size) => checkFileSize(shownName(path), Math.min(size, 1)));
  return path;
}

/** Refuses an oversized file by its size alone, before reading any of it. */
export function readBytes(path: string): Uint8Array {
  return reading(path, (size) => {
    checkFileSize(shownName(path), size);
    return readWhole(path);
  });
}

export function readFileAt(path: string, options?: ReadOptions): FlashFile {
  return { ...readFlashFile(shownName(path), readBytes(path), options), path };
}

export function readPlayerFileAt(path: string): PlayerFile {
  return readPlayerFile(shownName(path), readBytes(path));
}
