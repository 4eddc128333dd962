// Every temporary file comes from here, and none outlives its work.

import {
  closeSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  unlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { uninterrupted } from './signals';

/** What SQLite keeps beside a database. */
export const SIDE_FILE_ENDINGS = ['-wal', '-shm', '-journal'];
export const DRAFT_ENDING = '.partial';

const PIECE_BYTES = 1024 * 1024;

let drafts = 0;

function draftBeside(target: string): string {
  return join(dirname(target), `.ufm-${process.pid}-${++drafts}${DRAFT_ENDING}`);
}

/** Gives `work` a path beside each target, and removes whatever it leaves there. */
export function withDrafts<Result>(targets: readonly string[], work: (drafts: string[]) => Result): Result {
  const paths = targets.map(draftBeside);
  return uninterrupted(() => {
    try {
      return work(paths);
    } finally {
      for (const path of paths) for (const ending of ['', ...SIDE_FILE_ENDINGS]) removeIfThere(path + ending);
    }
  });
}

function removeIfThere(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It was never made, or has taken its target's place.
  }
}

/** Gives `work` a path in a folder that is removed afterwards. */
export function withScratchFile<Result>(work: (path: string) => Result): Result {
  return uninterrupted(() => {
    const folder = mkdtempSync(join(tmpdir(), 'ufm-'));
    try {
      return work(join(folder, 'library.db'));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
}

/** A file without a name, on the disk of `target`. It is gone when it is closed, or however the process ends. */
export function openUnnamedFile(target: string): number {
  return withDrafts([target], ([draft]) => openSync(draft, 'w+'));
}

/** Each piece is good only until the next is asked for. */
export function* piecesOf(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(PIECE_BYTES);
  for (let position = 0; ;) {
    const length = readSync(descriptor, buffer, 0, buffer.length, position);
    if (length === 0) return;
    position += length;
    yield buffer.subarray(0, length);
  }
}

function flush(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Flushes first, so that a power failure leaves the old file or the new one, and never an empty one. */
export function putInPlace(draft: string, target: string): void {
  flush(draft, 'r+');
  renameSync(draft, target);
  try {
    flush(dirname(target), 'r');
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}
