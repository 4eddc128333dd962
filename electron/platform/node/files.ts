// The machine's own disk. A failure is thrown as the system reports it.

import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { FileInfo, FileKind, FolderEntry } from '../file-info';
import { onceReleased } from './held-files';

function kindOf(item: fs.Stats | fs.Dirent): FileKind {
  if (item.isFile()) return 'file';
  return item.isDirectory() ? 'folder' : 'other';
}

export function exists(path: string): boolean {
  return fs.existsSync(path);
}

export function infoOf(path: string): FileInfo {
  const stats = fs.statSync(path);
  const { size, mtime, mtimeMs, ino } = stats;
  return { kind: kindOf(stats), size, changedAt: mtime, version: `${size} ${mtimeMs} ${ino}` };
}

export function entriesIn(folder: string): FolderEntry[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .map((item) => ({ name: item.name, kind: kindOf(item) }));
}

export function withOpenFile<Result>(
  path: string,
  flags: string,
  work: (descriptor: number) => Result,
): Result {
  const descriptor = fs.openSync(path, flags);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function readWhole(path: string): Uint8Array {
  return fs.readFileSync(path);
}

/** A shorter file is filled up with zeros. */
export function readStart(path: string, length: number): Uint8Array {
  const start = new Uint8Array(length);
  withOpenFile(path, 'r', (descriptor) => fs.readSync(descriptor, start, 0, length, 0));
  return start;
}

/** For the program's own files. Those of the user go through `Outputs`. */
export function writeWhole(path: string, pieces: Iterable<Uint8Array>): void {
  withOpenFile(path, 'w', (descriptor) => {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
  });
}

/** The copy is writable even where the original is not. */
export function copyFile(from: string, to: string): void {
  fs.copyFileSync(from, to);
  fs.chmodSync(to, 0o644);
}

export function renameFile(from: string, to: string): void {
  // Where it is the target that is open, Windows says that access is denied.
  onceReleased(
    () => fs.renameSync(from, to),
    () => (exists(to) ? to : from),
    ['EBUSY', 'EPERM'],
  );
}

/** Flushes first, so that a power failure leaves the old file or the new one, and never an empty one. */
export function putInPlace(draft: string, target: string): void {
  onceReleased(
    () => withOpenFile(draft, 'r+', fs.fsyncSync),
    () => draft,
  );
  renameFile(draft, target);
  try {
    withOpenFile(dirname(target), 'r', fs.fsyncSync);
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

/** It need not exist. */
export function removeFile(path: string): void {
  try {
    onceReleased(
      () => fs.unlinkSync(path),
      () => path,
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** A file, or a folder with all that is in it. */
export function removeAll(path: string): void {
  fs.rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** With the folders above it, where they are missing too. */
export function makeFolder(path: string): void {
  fs.mkdirSync(path, { recursive: true });
}

export function makeTemporaryFolder(): string {
  return fs.mkdtempSync(join(tmpdir(), 'ufm-'));
}
