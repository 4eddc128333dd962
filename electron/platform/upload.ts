import { writeWhole } from '#system/files';
import { Spool } from '#system/spool';
import { UfmError } from '@shared/base/errors';
import { causeOf } from './disk';

/** A file that a browser sends in pieces. */
export class Upload {
  #spool: Spool | null = null;
  #received = 0;

  constructor(
    readonly name: string,
    readonly size: number,
  ) {}

  add(piece: Uint8Array): void {
    this.#storing(() => (this.#spool ??= new Spool(this.size)).add(piece));
    this.#received += piece.length;
  }

  bytes(): Uint8Array {
    const pieces = this.#pieces();
    const bytes = new Uint8Array(this.size);
    let offset = 0;
    for (const piece of pieces) {
      bytes.set(piece, offset);
      offset += piece.length;
    }
    return bytes;
  }

  copyTo(path: string): void {
    const pieces = this.#pieces();
    this.#storing(() => writeWhole(path, pieces));
  }

  close(): void {
    this.#spool?.close();
    this.#spool = null;
  }

  #pieces(): Iterable<Uint8Array> {
    if (this.#spool && this.#received === this.#spool.size) return this.#spool.pieces();
    throw new UfmError('unreadable-file', `${this.name} could not be read by the browser. Choose it again.`);
  }

  #storing(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.close();
      throw new UfmError(
        'unwritable-file',
        `${this.name} cannot be held in ${Spool.place}: ${causeOf(error)}.`,
      );
    }
  }
}
