import type { Timer } from '#system/timers';
import { toProblem, type Problem } from '@shared/base/errors';
import { errorMessage, warning, type Message } from '@shared/bench/messages';
import type { JtagChain } from '@shared/routes/jtag/chain';
import { performStep, type ManualStep } from '@shared/routes/jtag/manual-steps';
import type { Transaction } from '../transaction';
import type { Transactions } from '../transactions';
import { JtagConnection } from './connection';

/** Longer than an erase, so that whatever the last step began has ended by itself. */
const REST_MS = 500;

export interface ManualWatch {
  /** The TAPs start afresh on this chain. */
  onStart(chain: JtagChain): void;
  onMessages(messages: Message[]): void;
  tckHz(): number | undefined;
}

/**
 * A person at the bench's chain. Soon after each step the work is stored and the devices are let go. The next step
 * goes on from the same state of the TAPs, unless something else has changed the devices meanwhile.
 */
export class ManualJtag {
  #connection: JtagConnection | null = null;
  #transaction: Transaction | null = null;
  #notices: Message[] = [];
  #steppedAt = 0;
  #timer: Timer | undefined;

  constructor(
    private readonly transactions: Transactions,
    private readonly watch: ManualWatch,
  ) {}

  get hasUnstoredSteps(): boolean {
    return this.#transaction !== null;
  }

  /** Null where the next step starts from Test-Logic-Reset. */
  get chain(): JtagChain | null {
    if (this.#connection && !this.#transaction) {
      const { bench } = this.transactions;
      const devices = bench.loadChain();
      if (!this.#connection.isUpToDate(devices, bench.linkTo(devices))) this.#connection = null;
    }

    return this.#connection?.chain ?? null;
  }

  step(step: ManualStep): string | null {
    const { chain } = this.#take();
    chain.setFrequency(this.watch.tckHz() ?? null);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#rest(), REST_MS);
    const now = performance.now();
    chain.pause((now - this.#steppedAt) / 1000);
    this.#steppedAt = now;
    const tdo = performStep(chain, step);
    const notices = chain.takeNotices().map(warning);
    this.#notices.push(...notices);
    this.watch.onMessages(notices);
    return tdo;
  }

  /** Makes way for a file or a client. */
  leave(): void {
    this.#rest();
    this.#connection = null;
  }

  #take(): JtagConnection {
    if (this.#connection && this.#transaction) return this.#connection;
    const transaction = (this.#transaction = this.transactions.begin(
      this.transactions.bench.chainNames,
      'cable',
      { onLost: (problem) => this.#lose(problem) },
    ));
    if (this.#connection?.isUpToDate(transaction.devices, transaction.link))
      this.#connection.resume(transaction);
    else {
      this.#connection = new JtagConnection(transaction);
      this.watch.onStart(this.#connection.chain);
      this.#steppedAt = performance.now();
    }
    return this.#connection;
  }

  #rest(): void {
    clearTimeout(this.#timer);
    if (!this.#connection || !this.#transaction) return;
    const told = this.#notices.splice(0);
    try {
      const { messages } = this.#connection.commit({
        title: ({ isEmpty, summary }) => (isEmpty ? null : `JTAG by hand: ${summary}`),
        messages: told,
      });
      this.watch.onMessages(messages.slice(told.length));
    } catch (error) {
      this.#lose(toProblem(error));
    } finally {
      this.#transaction.close();
      this.#transaction = null;
    }
  }

  #lose({ message }: Problem): void {
    this.#connection = null;
    this.watch.onMessages([errorMessage(message)]);
  }
}
