export const BLOCK_BYTES = 32 * 1024;
/** An import holds a library four times over, and all of it in the memory of one tab. */
const MAX_MEBIBYTES = 256;

export const SIZE_LIMIT = `in a browser, a library can have at most ${MAX_MEBIBYTES} MiB. Use the desktop app for a larger one`;

export class FileTooLarge extends Error {}

export function requireRoomFor(size: number): void {
  if (size > MAX_MEBIBYTES * 2 ** 20) throw new FileTooLarge(SIZE_LIMIT);
}

let writes = 0;

/** Whatever is written from now on gets a higher stamp. */
export function latestStamp(): number {
  return writes;
}

/** A file in blocks, each stamped when it is written, so that only what has changed needs to be stored. */
export class MemoryFile {
  readonly blocks: { bytes: Uint8Array; stamp: number }[];
  stamp = ++writes;
  changedAt = Date.now();

  constructor(
    blocks: readonly Uint8Array[] = [],
    public size = 0,
  ) {
    this.blocks = blocks.map((bytes) => ({ bytes, stamp: this.stamp }));
  }

  /** Returns how many bytes there were. The rest of `target` is left as it is. */
  read(target: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    this.#eachPiece(position, length, (piece, offset) => target.set(piece, offset));
    return length;
  }

  write(source: Uint8Array, position: number): void {
    this.resize(Math.max(this.size, position + source.length));
    this.#eachPiece(position, source.length, (piece, offset, index) => {
      piece.set(source.subarray(offset, offset + piece.length));
      this.blocks[index].stamp = this.stamp;
    });
  }

  /** What it grows by reads as zeros. */
  resize(size: number): void {
    requireRoomFor(size);
    const { blocks } = this;
    const stamp = (this.stamp = ++writes);
    const count = Math.ceil(size / BLOCK_BYTES);
    blocks.splice(count);
    if (size < this.size && size % BLOCK_BYTES > 0)
      blocks[count - 1] = { bytes: blocks[count - 1].bytes.fill(0, size % BLOCK_BYTES), stamp };
    while (blocks.length < count) blocks.push({ bytes: new Uint8Array(BLOCK_BYTES), stamp });
    this.size = size;
    this.changedAt = Date.now();
  }

  *pieces(): Generator<Uint8Array> {
    for (const [index, { bytes }] of this.blocks.entries())
      yield bytes.subarray(0, this.size - index * BLOCK_BYTES);
  }

  #eachPiece(
    position: number,
    length: number,
    visit: (piece: Uint8Array, offset: number, index: number) => void,
  ): void {
    for (let offset = 0; offset < length;) {
      const index = Math.floor((position + offset) / BLOCK_BYTES);
      const start = (position + offset) % BLOCK_BYTES;
      const piece = this.blocks[index].bytes.subarray(start, start + length - offset);
      visit(piece, offset, index);
      offset += piece.length;
    }
  }
}
