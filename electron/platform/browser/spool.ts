import { MemoryFile, requireRoomFor } from './memory-file';

/** Bytes that are gathered piece by piece. */
export class Spool {
  static readonly place = "this tab's memory";
  readonly #file = new MemoryFile();

  constructor(readonly size: number) {
    requireRoomFor(size);
  }

  add(piece: Uint8Array): void {
    this.#file.write(piece, this.#file.size);
  }

  pieces(): Iterable<Uint8Array> {
    return this.#file.pieces();
  }

  close(): void {
    this.#file.resize(0);
  }
}
