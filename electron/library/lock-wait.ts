import { lockedLibrary } from './library-error';

/** A shorter wait is the ordinary taking of turns, and not worth a word. */
const SILENT_MS = 1000;

/** How a process waits while another program writes to the library. */
export interface Patience {
  /** For a change that has yet to be made, and so loses nothing by giving up. A finished job waits for ever. */
  limitMs: number;
  /** Hears why the wait is long, and null when it is over. */
  onWait?(reason: string | null): void;
}

/** One wait for the write lock. */
export class LockWait {
  readonly #startedAt = performance.now();
  #hasTold = false;

  constructor(
    private readonly path: string,
    private readonly patience: Patience,
  ) {}

  /** After a try that has failed. */
  goOn(): void {
    if (this.#hasTold || performance.now() - this.#startedAt < SILENT_MS) return;
    this.#hasTold = true;
    this.patience.onWait?.(
      `Waiting for the library: another program is writing to ${this.path}, and keeps it locked. ` +
        'Your work is stored as soon as that program lets go or is closed.',
    );
  }

  goOnOrGiveUp(): void {
    if (performance.now() - this.#startedAt > this.patience.limitMs) throw lockedLibrary(this.path);
    this.goOn();
  }

  end(): void {
    if (this.#hasTold) this.patience.onWait?.(null);
  }
}
