import { inBackground, type Timer } from '#system/timers';
import { messageOf } from '@shared/base/errors';
import type { Sql } from '../library/sql';

const HELD_MS = 400;

/**
 * Writes that come with each key press. A commit waits for the disk, so only the latest of each kind is made, a moment
 * later. They are held here and not in the page, so that a reload or a closed tab loses none.
 */
export class HeldWrites {
  onLost: (message: string) => void = console.error;
  readonly #writes = new Map<string, () => void>();
  #timer: Timer | undefined;

  constructor(private readonly sql: Sql) {}

  hold(kind: string, write: () => void): void {
    this.#writes.set(kind, write);
    this.#tryLater();
  }

  forget(kind: string): void {
    this.#writes.delete(kind);
  }

  /** Makes them now, and waits for another writer if it must. */
  flush(): void {
    this.#makeAll((write) => (this.sql.write(write), true));
  }

  /** For a write that nobody waits for: its failure goes to `onLost`. */
  attempt<Result>(write: () => Result): Result | undefined {
    try {
      return write();
    } catch (error) {
      this.onLost(`What you last typed or set was not saved. ${messageOf(error)}`);
    }
  }

  #tryLater(): void {
    this.#timer ??= inBackground(
      setTimeout(() => this.#makeAll((write) => this.sql.tryWrite(write)), HELD_MS),
    );
  }

  /** `make` returns false while the library is locked. */
  #makeAll(make: (write: () => void) => boolean): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const [kind, write] of this.#writes) {
      if (this.attempt(() => make(write)) === false) return this.#tryLater();
      this.#writes.delete(kind);
    }
  }
}
