import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { messageOf, UfmError } from '@shared/base/errors';
import { printable, shownName } from '@shared/base/names';
import type { ReadOptions } from '@shared/formats/formats';
import { checkFileSize, readFlashFile, type FlashFile } from '@shared/formats/read-file';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder. Check the path',
  ENOTDIR: 'a part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission denied. Check who may use it and its folder',
  EPERM: 'permission denied. Check who may use it and its folder',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'your share of the disk is full. Free some space',
  EFBIG: 'the disk is full, or takes no file this large. Choose another place',
};

export function causeOf(error: unknown): string {
  return (
    (error instanceof Error && 'code' in error ? CAUSES[String(error.code)] : undefined) ?? messageOf(error)
  );
}

function reading<Result>(path: string, work: (size: number) => Result): Result {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file. Name one');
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
  return readFlashFile(shownName(path), readBytes(path), options);
}

export function readPlayerFileAt(path: string): PlayerFile {
  return readPlayerFile(shownName(path), readBytes(path));
}

/** Writes beside the file and then renames, so that a failure never leaves half a file in place of a whole one. */
export function replaceFile(path: string, write: (draft: string) => void): void {
  let draft: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return write(path);
    const target = existing ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.partial`;
    write(draft);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw new UfmError('unwritable-file', `${printable(path)} cannot be written: ${causeOf(error)}.`);
  }
}

export function writeBytes(path: string, bytes: Uint8Array): void {
  replaceFile(path, (draft) => writeFileSync(draft, bytes));
}
