import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { messageOf, UfmError } from '@shared/base/errors';
import { printable, shownName } from '@shared/base/names';
import type { ReadOptions } from '@shared/formats/formats';
import { checkFileSize, readFlashFile, type FlashFile } from '@shared/formats/read-file';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';

export const CAUSES = {
  ENOENT: 'no such file or folder. Check the path',
  ENOTDIR: 'a part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission denied. Check who may use it and its folder',
  EPERM: 'permission denied. Check who may use it and its folder',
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

/** The reader has left, as `head` does. A socket says so in other words than a pipe. */
export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET'].includes(systemCodeOf(error));
}

/** The descriptor that a path such as `/dev/stdout` names, where the shell has opened a file on it. */
export function redirectedDescriptor(path: string): number | null {
  const numbered = path.replace('/dev/stdout', '/dev/fd/1').replace('/dev/stderr', '/dev/fd/2');
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(numbered)?.[1];
  return digits && statSync(path, { throwIfNoEntry: false })?.isFile() ? Number(digits) : null;
}

/** A pipe or a device, such as `/dev/stdout`. It is written to, where a file would be replaced. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() ? redirectedDescriptor(path) !== null : !stats.isDirectory();
  } catch {
    return false;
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
    const stats = statSync(path);
    if (stats.isDirectory()) accessSync(path, constants.R_OK);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file. Name one');
    for (const listener of readListeners) listener(path);
    return work(stats.size);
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
    return readFileSync(path);
  });
}

export function readFileAt(path: string, options?: ReadOptions): FlashFile {
  return { ...readFlashFile(shownName(path), readBytes(path), options), path };
}

export function readPlayerFileAt(path: string): PlayerFile {
  return readPlayerFile(shownName(path), readBytes(path));
}
