import { toProblem, type Problem } from '@shared/base/errors';
import { claimDevices } from '../library/claims';
import type { Library } from '../library/library';
import { BenchState } from './bench-state';
import { Transaction, type Need } from './transaction';

export interface PacedUser {
  name?: string;
  /** Hears of a commit that had to wait, and then failed. */
  onLost?(problem: Problem): void;
}

/** Begins the transactions on one library, and knows which are under way. */
export class Transactions {
  readonly bench: BenchState;
  readonly #running = new Map<AbortController, Promise<unknown>>();

  constructor(private readonly library: Library) {
    this.bench = new BenchState(library);
  }

  /** For work that someone else paces, such as a JTAG client. The caller closes it. */
  begin(names: readonly string[], need: Need, { name, onLost }: PacedUser = {}): Transaction {
    const onWaitingCommit = (stored: Promise<void>): void =>
      void this.#track(new AbortController(), stored).catch((error: unknown) => onLost?.(toProblem(error)));
    return new Transaction(this.library, this.bench, names, need, { name, onWaitingCommit });
  }

  /** For work that takes no time. Whatever else it writes to the library is stored with the devices, or not at all. */
  atOnce<Result>(names: readonly string[], need: Need, work: (transaction: Transaction) => Result): Result {
    const transaction = this.begin(names, need);
    try {
      return this.library.sql.write(() => work(transaction));
    } finally {
      transaction.close();
    }
  }

  /** For work that takes time. It is handed a signal that follows both `stop` and `stopAll`, and ends once it is stored. */
  async run<Result>(
    names: readonly string[],
    need: Need,
    stop: AbortSignal | undefined,
    work: (transaction: Transaction, stop: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const transaction = new Transaction(this.library, this.bench, names, need);
    const own = new AbortController();
    if (stop?.aborted) own.abort();
    stop?.addEventListener('abort', () => own.abort(), { once: true });
    try {
      return await this.#track(
        own,
        work(transaction, own.signal).finally(() => transaction.stored),
      );
    } finally {
      transaction.close();
    }
  }

  /** Presses Stop on all that runs, and resolves when it is committed. */
  async stopAll(): Promise<void> {
    for (const stop of this.#running.keys()) stop.abort();
    await Promise.allSettled(this.#running.values());
  }

  /** For a change that needs no contents, such as a new name, and must not meet a job. */
  whileIdle<Result>(names: readonly string[], work: () => Result): Result {
    const claim = claimDevices(this.library, names);
    try {
      return this.library.sql.write(work);
    } finally {
      claim.release();
    }
  }

  #track<Result>(stop: AbortController, work: Promise<Result>): Promise<Result> {
    this.#running.set(stop, work);
    return work.finally(() => this.#running.delete(stop));
  }
}
