import { closeSync, openSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UfmError } from '@shared/base/errors';
import { causeOf } from './disk';
import { openUnnamedFile, piecesOf } from './drafts';

/** A file that a browser sends in pieces. It waits on the disk, since a library can be larger than the memory. */
export class Upload {
  #descriptor: number | null = null;
  #received = 0;

  constructor(
    readonly name: string,
    readonly size: number,
  ) {}

  add(piece: Uint8Array): void {
    this.#storing(() =>
      writeFileSync((this.#descriptor ??= openUnnamedFile(join(tmpdir(), 'upload'))), piece),
    );
    this.#received += piece.length;
  }

  pieces(): Iterable<Uint8Array> {
    if (this.#descriptor !== null && this.#received === this.size) return piecesOf(this.#descriptor);
    throw new UfmError('unreadable-file', `${this.name} could not be read by the browser. Choose it again.`);
  }

  copyTo(path: string): void {
    const pieces = this.pieces();
    this.#storing(() => {
      const target = openSync(path, 'w');
      try {
        for (const piece of pieces) writeFileSync(target, piece);
      } finally {
        closeSync(target);
      }
    });
  }

  close(): void {
    if (this.#descriptor !== null) closeSync(this.#descriptor);
    this.#descriptor = null;
  }

  #storing(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.close();
      throw new UfmError('unwritable-file', `${this.name} cannot be held in ${tmpdir()}: ${causeOf(error)}.`);
    }
  }
}
