import { randomWord } from './crypto';
import { FILES, pathsUnder } from './files';
import { resultOf, writeDurably } from './indexed-db';
import { BLOCK_BYTES, latestStamp, MemoryFile } from './memory-file';
import { KEPT_FOLDER } from './places';

// Released: a browser holds libraries in this layout. `sizes` is keyed by path, and `blocks` by [path, index].
const DATABASE = 'ufm-studio';
const STORES = ['sizes', 'blocks', 'marks'];
/** In `marks`: a number that each save draws anew. */
const LAST_SAVE = 'last save';

const blocksFrom = (path: string, index: number): IDBKeyRange =>
  IDBKeyRange.bound([path, index], [path, Infinity]);

const storesOf = (transaction: IDBTransaction): IDBObjectStore[] =>
  STORES.map((name) => transaction.objectStore(name));

/** What IndexedDB holds: each file with its count of blocks, and all that was written up to the stamp. */
interface Stored {
  blocks: Map<string, number>;
  stamp: number;
  mark?: number;
}

const NOTHING: Stored = { blocks: new Map(), stamp: 0 };

/** Blocks of one library would ruin another, so a tab that has lost its lock with the site's data stores no more. */
export class StoredByAnother extends Error {}

/** The copy in IndexedDB of the files in `KEPT_FOLDER`. */
export class KeptFiles {
  #database: IDBDatabase | null = null;
  #stored = NOTHING;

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
    const [sizeStore, blockStore, marks] = storesOf((await this.#open()).transaction(STORES));
    const [mark, paths, sizes, keys, blocks] = await Promise.all([
      resultOf<number | undefined>(marks.get(LAST_SAVE)),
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
    this.#stored = this.#present(mark);
  }

  /**
   * Stores what has changed, in one transaction. SQLite commits within one turn, so what is taken here is always whole.
   * Call it only when the last call has ended.
   */
  async save(): Promise<void> {
    const database = this.#database ?? (await this.#open());
    const stored = this.#stored;
    let present = stored;
    await writeDurably(database, async (transaction) => {
      const [sizes, blocks, marks] = storesOf(transaction);
      if ((await resultOf(marks.get(LAST_SAVE))) !== stored.mark) throw new StoredByAnother();
      present = this.#present(randomWord());
      marks.put(present.mark, LAST_SAVE);
      for (const [path, storedCount] of stored.blocks) {
        const count = present.blocks.get(path);
        if (count === undefined) sizes.delete(path);
        if ((count ?? 0) < storedCount) blocks.delete(blocksFrom(path, count ?? 0));
      }
      for (const [path, file] of this.#files().filter(([, { stamp }]) => stamp > stored.stamp)) {
        sizes.put(file.size, path);
        for (const [index, { bytes, stamp }] of file.blocks.entries())
          if (stamp > stored.stamp) blocks.put(bytes, [path, index]);
      }
    });
    if (this.#database === database) this.#stored = present;
  }

  /** The files in memory stay. */
  async clear(): Promise<void> {
    const database = this.#database ?? (await this.#open());
    await writeDurably(database, (transaction) => storesOf(transaction).forEach((store) => store.clear()));
    this.#stored = NOTHING;
  }

  async #open(): Promise<IDBDatabase> {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    const database = await resultOf(request);
    // The browser's data was cleared while the page is open. The next save then has to store everything.
    database.onclose = database.onversionchange = () => {
      database.close();
      this.#database = null;
      this.#stored = NOTHING;
    };
    return (this.#database = database);
  }

  #files(): [string, MemoryFile][] {
    return pathsUnder(KEPT_FOLDER).map((path) => [path, FILES.get(path) as MemoryFile]);
  }

  #present(mark?: number): Stored {
    return {
      blocks: new Map(this.#files().map(([path, { blocks }]) => [path, blocks.length])),
      stamp: latestStamp(),
      mark,
    };
  }
}
