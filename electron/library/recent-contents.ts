import { charactersOf } from '@shared/base/bytes';

/** Enough for a full chain, before and after a job: at most 64 MiB. */
const KEPT = 32;

/**
 * Contents that this process has just stored or checked. The window loads its devices at every change, and reading and
 * hashing their pages each time would stall it. A hash names one contents for ever, so nothing here goes stale.
 */
export class RecentContents {
  readonly #byHash = new Map<string, Uint32Array>();

  keep(hash: Uint8Array, words: Uint32Array): void {
    const key = charactersOf(hash);
    const kept = this.#byHash.get(key) ?? words.slice();
    this.#byHash.delete(key);
    this.#byHash.set(key, kept);
    const [oldest] = this.#byHash.keys();
    if (this.#byHash.size > KEPT) this.#byHash.delete(oldest);
  }

  copyInto(words: Uint32Array, hash: Uint8Array): boolean {
    const kept = this.#byHash.get(charactersOf(hash));
    if (kept) words.set(kept);
    return kept !== undefined;
  }
}
