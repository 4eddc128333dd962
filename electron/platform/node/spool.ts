import { closeSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openUnnamedFile, piecesOf } from './unnamed-file';

/** Bytes that are gathered piece by piece. They wait on the disk, since a library can be larger than the memory. */
export class Spool {
  static get place(): string {
    return tmpdir();
  }

  readonly #descriptor = openUnnamedFile(join(tmpdir(), 'upload'));

  constructor(readonly size: number) {}

  add(piece: Uint8Array): void {
    writeFileSync(this.#descriptor, piece);
  }

  /** Each piece is good only until the next is asked for. */
  pieces(): Iterable<Uint8Array> {
    return piecesOf(this.#descriptor);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
