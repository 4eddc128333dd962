import { FILES, pathsUnder } from './files';
import { resultOf, writeDurably } from './indexed-db';
import { BLOCK_BYTES, latestStamp, MemoryFile } from './memory-file';
import { KEPT_FOLDER } from './places';

// Released: a browser holds libraries in this layout. `sizes` is keyed by path, and `blocks` by [path, index].
const DATABASE = 'ufm-studio';
const [SIZES, BLOCKS] = ['sizes', 'blocks'];

const blocksFrom = (path: string, index: number): IDBKeyRange =>
  IDBKeyRange.bound([path, index], [path, Infinity]);

/** The copy in IndexedDB of the files in `KEPT_FOLDER`. */
export class KeptFiles {
  #database: IDBDatabase | null = null;
  /** What IndexedDB holds: each file with its count of blocks, and all that was written up to the stamp. */
  #stored = { blocks: new Map<string, number>(), stamp: 0 };

  get hasChanges(): boolean {
    const { blocks, stamp } = this.#stored;
    const files = this.#files();
    return files.length !== blocks.size || files.some(([, file]) => file.stamp > stamp);
  }

  get bytes(): number {
    return this.#files().reduce((sum, [, { size }]) => sum + size, 0);
  }

  /** The latest change to any of them. */
  get stamp(): number {
    return this.#files().reduce((latest, [, { stamp }]) => Math.max(latest, stamp), 0);
  }

  async load(): Promise<void> {
    const transaction = (await this.#open()).transaction([SIZES, BLOCKS]);
    const [sizeStore, blockStore] = [SIZES, BLOCKS].map((name) => transaction.objectStore(name));
    const [paths, sizes, keys, blocks] = await Promise.all([
      resultOf(sizeStore.getAllKeys()),
      resultOf<number[]>(sizeStore.getAll()),
      resultOf(blockStore.getAllKeys()),
      resultOf<Uint8Array[]>(blockStore.getAll()),
    ]);
    const byKey = new Map(keys.map((key, index) => [String(key), blocks[index]]));
    paths.forEach((path, at) => {
      // A block that the browser has lost reads as zeros, which the library's checks then find.
      const own = Array.from(
        { length: Math.ceil(sizes[at] / BLOCK_BYTES) },
        (_, index) => byKey.get(String([path, index])) ?? new Uint8Array(BLOCK_BYTES),
      );
      FILES.set(String(path), new MemoryFile(own, sizes[at]));
    });
    this.#stored = this.#present();
  }

  /**
   * Stores what has changed, in one transaction. SQLite commits within one turn, so what is taken here is always whole.
   * Call it only when the last call has ended.
   */
  async save(): Promise<void> {
    const database = this.#database ?? (await this.#open());
    const [stored, present] = [this.#stored, this.#present()];
    await writeDurably(database, (transaction) => {
      const [sizes, blocks] = [SIZES, BLOCKS].map((name) => transaction.objectStore(name));
      for (const [path, storedCount] of stored.blocks) {
        const count = present.blocks.get(path);
        if (count === undefined) sizes.delete(path);
        if ((count ?? 0) < storedCount) blocks.delete(blocksFrom(path, count ?? 0));
      }
      for (const [path, file] of this.#files().filter(([, { stamp }]) => stamp > stored.stamp)) {
        sizes.put(file.size, path);
        file.blocks.forEach(
          ({ bytes, stamp }, index) => stamp > stored.stamp && blocks.put(bytes, [path, index]),
        );
      }
    });
    if (this.#stored === stored) this.#stored = present;
  }

  async #open(): Promise<IDBDatabase> {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => [SIZES, BLOCKS].forEach((name) => request.result.createObjectStore(name));
    const database = await resultOf(request);
    // The browser's data was cleared while the page is open. The next save then has to store everything.
    database.onclose = database.onversionchange = () => {
      database.close();
      this.#database = null;
      this.#stored = { blocks: new Map(), stamp: 0 };
    };
    return (this.#database = database);
  }

  #files(): [string, MemoryFile][] {
    return pathsUnder(KEPT_FOLDER).map((path) => [path, FILES.get(path) as MemoryFile]);
  }

  #present(): { blocks: Map<string, number>; stamp: number } {
    return {
      blocks: new Map(this.#files().map(([path, { blocks }]) => [path, blocks.length])),
      stamp: latestStamp(),
    };
  }
}
