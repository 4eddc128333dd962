import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  openSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { UfmError } from '@shared/base/errors';
import { printable } from '@shared/base/names';
import { CAUSES, causeOf } from '../disk';
import { withDrafts } from '../drafts';
import { realPathOf } from './file-identity';
import { putInPlace, withOpenFile } from './files';
import { requireReleased } from './held-files';
import { sep } from './path';
import { isClosedPipe, isStream, redirectedDescriptor } from './streams';
import { openUnnamedFile, piecesOf } from './unnamed-file';

const WRITE_PERMISSIONS = 0o222;

export interface FileToWrite {
  path: string;
  pieces: Iterable<Uint8Array>;
}

function unwritable(path: string, cause: string): UfmError {
  return new UfmError('unwritable-file', `${printable(path)} cannot be written: ${cause}.`);
}

function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof UfmError ? error : unwritable(path, causeOf(error));
  }
}

function statsOf(path: string): Stats | undefined {
  return writing(path, () => statSync(path, { throwIfNoEntry: false }));
}

/** Throws what writing would, and changes nothing. */
export function requireWritable(path: string): void {
  const stats = statsOf(path);
  if (path === '') throw new UfmError('usage', 'The name of the output is empty. Name a file.');
  if (stats?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) throw unwritable(path, CAUSES.EISDIR);
  // A rename would replace a read-only file, and an administrator may write to one.
  if (stats && !(stats.mode & WRITE_PERMISSIONS))
    throw unwritable(path, 'it is read-only. Choose another file, or make it writable');
  writing(path, () => {
    if (stats) accessSync(path, constants.W_OK);
    if (isStream(path)) return;
    if (stats) requireReleased(path);
    closeSync(openUnnamedFile(realPathOf(path)));
  });
}

interface OpenFile {
  descriptor: number;
  close(): void;
}

const toBeClosed = (descriptor: number): OpenFile => ({ descriptor, close: () => closeSync(descriptor) });

/** Opening the shell's file anew would empty it, even after `>>`. */
function openToWrite(path: string): OpenFile {
  const descriptor = redirectedDescriptor(path);
  return descriptor === null ? toBeClosed(openSync(path, 'w')) : { descriptor, close: () => undefined };
}

function fill(path: string, pieces: Iterable<Uint8Array>): void {
  const { descriptor, close } = openToWrite(path);
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
  } finally {
    close();
  }
}

/** Writes each beside its place and renames them when all are whole, so that a full disk leaves the old ones. */
export function writeFiles(all: readonly FileToWrite[]): void {
  const streams = all.filter(({ path }) => isStream(path));
  const files = all.filter((file) => !streams.includes(file));
  for (const { path, pieces } of streams) writing(path, () => fill(path, pieces));
  const targets = files.map(({ path }) => realPathOf(path));
  withDrafts(targets, (drafts) => {
    files.forEach(({ path, pieces }, index) =>
      writing(path, () => {
        fill(drafts[index], pieces);
        const replaced = statsOf(path);
        if (replaced) chmodSync(drafts[index], replaced.mode | constants.S_IWUSR);
      }),
    );
    files.forEach(({ path }, index) => writing(path, () => putInPlace(drafts[index], targets[index])));
  });
}

/** For a source that may be too large for memory. */
export function writeCopy(path: string, source: string): void {
  withOpenFile(source, 'r', (descriptor) => writeFiles([{ path, pieces: piecesOf(descriptor) }]));
}

/** A file that is written while long work goes on. It takes its place only at `finish`. */
export class GrowingFile {
  readonly #isStream: boolean;
  readonly #file: OpenFile;
  #failure: { error: unknown } | null = null;

  constructor(private readonly path: string) {
    this.#isStream = isStream(path);
    this.#file = writing(path, () =>
      this.#isStream ? openToWrite(path) : toBeClosed(openUnnamedFile(realPathOf(path))),
    );
  }

  /** A failure waits for `finish`, so that it does not cut the work short. */
  append(text: string): void {
    try {
      if (!this.#failure) writeFileSync(this.#file.descriptor, text);
    } catch (error) {
      this.#failure = { error };
    }
  }

  finish(): void {
    const { path } = this;
    const failure = this.#failure;
    if (failure && !isClosedPipe(failure.error)) throw unwritable(path, causeOf(failure.error));
    if (!this.#isStream) writeFiles([{ path, pieces: piecesOf(this.#file.descriptor) }]);
  }

  close(): void {
    this.#file.close();
  }
}
