import { isDeepStrictEqual } from 'node:util';
import { toProblem } from '@shared/base/errors';
import { warning, type Message } from '@shared/bench/messages';
import type { Device } from '@shared/chip/device';
import type { JtagChain } from '@shared/routes/jtag/chain';
import { performStep, type ManualStep } from '@shared/routes/jtag/manual-steps';
import type { ScanLog } from '@shared/routes/jtag/scan-log';
import type { Library } from '../../library/library';
import type { BenchService } from '../bench';
import { JtagConnection } from './connection';

/** Longer than an erase, so that whatever the last step began has ended by itself. */
const REST_MS = 500;

/**
 * A person at the bench's chain. Soon after each step the work is stored and the devices are let go. The next step
 * goes on from the same state of the TAPs, unless something else has changed the devices meanwhile.
 */
export class ManualJtag {
  #connection: JtagConnection | null = null;
  #release: (() => void) | null = null;
  #asStored: Device[] = [];
  #notices: Message[] = [];
  #steppedAt = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly library: Library,
    private readonly bench: BenchService,
    private readonly log: ScanLog,
    private readonly tell: (messages: Message[]) => void,
  ) {}

  /** Null where the next step starts from Test-Logic-Reset. */
  get chain(): JtagChain | null {
    if (!this.#release) this.#forgetIfChanged();
    return this.#connection?.chain ?? null;
  }

  step(step: ManualStep): string | null {
    const { chain } = this.#take();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#rest(), REST_MS);
    const now = performance.now();
    chain.pause((now - this.#steppedAt) / 1000);
    this.#steppedAt = now;
    const tdo = performStep(chain, step);
    const notices = chain.takeNotices().map(warning);
    this.#notices.push(...notices);
    this.tell(notices);
    return tdo;
  }

  /** Makes way for a file or a client. */
  leave(): void {
    this.#rest();
    this.#connection = null;
  }

  #take(): JtagConnection {
    if (this.#connection && !this.#release) {
      const claim = this.library.claim(this.bench.chainNames);
      this.#forgetIfChanged();
      if (this.#connection as JtagConnection | null) this.#release = () => claim.release();
      else claim.release();
    }
    if (this.#connection) return this.#connection;
    const connection = (this.#connection = new JtagConnection(this.library, this.bench.chainNames));
    connection.chain.onScan = this.log.recorder('By hand', connection.devices);
    this.#release = () => connection.close();
    this.#steppedAt = performance.now();
    return connection;
  }

  #rest(): void {
    clearTimeout(this.#timer);
    if (!this.#connection || !this.#release) return;
    const told = this.#notices.splice(0);
    try {
      const { messages } = this.#connection.commit({
        title: ({ isEmpty, summary }) => (isEmpty ? null : `JTAG by hand: ${summary}`),
        messages: told,
      });
      this.#asStored = this.#load();
      this.tell(messages.slice(told.length));
    } catch (error) {
      this.#connection = null;
      this.tell([{ id: null, severity: 'error', text: toProblem(error).message }]);
    } finally {
      this.#release();
      this.#release = null;
    }
  }

  #load(): Device[] {
    return this.bench.chainNames.map((name) => this.library.devices.load(name));
  }

  #forgetIfChanged(): void {
    if (!this.#connection) return;
    const { powered, faults } = this.bench;
    if (!powered || !isDeepStrictEqual([this.#load(), faults], [this.#asStored, this.#connection.faults]))
      this.#connection = null;
  }
}
