import { openSync, readSync } from 'node:fs';
import { withDrafts } from '../drafts';

const PIECE_BYTES = 1024 * 1024;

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
