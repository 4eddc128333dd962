import { UfmError, type Problem } from '@shared/base/errors';
import { counted, formatSeconds } from '@shared/base/figures';
import { info, warning, type Message } from '@shared/bench/messages';
import { WORD_PROGRAM_SECONDS } from '@shared/chip/timing';
import { Bitbang } from '@shared/routes/jtag/cable/bitbang';
import {
  PROTOCOL_TITLES,
  type CablePorts,
  type Protocol,
  type ProtocolName,
} from '@shared/routes/jtag/cable/protocol';
import { Xvc } from '@shared/routes/jtag/cable/xvc';
import type { JtagChain } from '@shared/routes/jtag/chain';
import { benchProblem } from '@shared/routes/jtag/playback';
import type { CableClient } from '../../platform/cable';
import type { Transaction } from '../transaction';
import { JtagConnection } from './connection';

/** remote_bitbang has no time base. At this rate, the waits of a file made for any faster clock are long enough. */
const CABLE_TCK_HZ = 1e6;

const LEFT_MIDWAY: Problem = {
  code: 'stopped',
  message: 'The connection ended in ISP mode. The flash keeps what was erased and written up to there.',
};

const SILENT_MIDWAY = 'The client fell silent in ISP mode, so its work may be unfinished.';

export interface CableOrder {
  /** The chain, from TDI to TDO. Asked anew for each client. */
  deviceNames(): string[];
  ports?: CablePorts;
  /** An XVC client may set another. */
  tckHz?: number;
  /** How long a silent client keeps the devices. */
  silenceMs?: number;
}

export interface CableWatch {
  onMessage(message: Message): void;
  /** What a client did could not be stored. */
  onLost(problem: Problem): void;
  /** A client has taken the devices, at its first byte or after a silence. */
  onClient?(chain: JtagChain, protocol: ProtocolName): void;
  onProgress?(): void;
  /** It has let them go. */
  onLeave?(): void;
}

/** A transaction lasts until the client leaves or falls silent. `begin` gives the next one. */
export class ClientWork implements CableClient {
  readonly #connection: JtagConnection;
  readonly #chain: JtagChain;
  readonly #protocol: Protocol;
  /** Null during a rest. */
  #transaction: Transaction | null;
  #heardAt: number | null = null;
  #hasChangedFlash = false;

  constructor(
    private readonly begin: () => Transaction,
    order: CableOrder,
    private readonly watch: CableWatch,
    private readonly name: ProtocolName,
  ) {
    const transaction = (this.#transaction = begin());
    this.#connection = new JtagConnection(transaction);
    const chain = (this.#chain = this.#connection.chain);
    this.#protocol = name === 'xvc' ? new Xvc(chain) : new Bitbang(chain);
    chain.setFrequency(order.tckHz ?? CABLE_TCK_HZ);
    // A client does not say how long it will work, so its job is taken to be the whole of the first flash.
    const jobSeconds = transaction.devices[0].flash.words.length * WORD_PROGRAM_SECONDS.max;
    chain.powerFailsAt = transaction.powerLossPoint(jobSeconds);
    watch.onClient?.(chain, name);
  }

  get isOver(): boolean {
    return this.#protocol.isOver;
  }

  get #title(): string {
    return PROTOCOL_TITLES[this.name];
  }

  get #isInIsp(): boolean {
    return this.#chain.taps.some(({ isp }) => isp.mode !== 'off');
  }

  receive(bytes: Uint8Array, arrivedAt: number): Uint8Array {
    // A client may wait for the flash by sleeping instead of clocking.
    this.#chain.pause((arrivedAt - (this.#heardAt ?? arrivedAt)) / 1000);
    this.#heardAt = arrivedAt;
    this.watch.onProgress?.();
    return this.#protocol.receive(bytes);
  }

  rest(silentSeconds: number): void {
    const work = this.#store(benchProblem(this.#chain), this.#isInIsp ? [warning(SILENT_MIDWAY)] : []);
    this.watch.onMessage(
      info(
        null,
        `The ${this.#title} client has been silent for ${formatSeconds(silentSeconds)}, so its work is stored and its ` +
          `devices are free. It can go on while nothing else changes them.${work}`,
      ),
    );
  }

  resume(): void {
    const transaction = this.begin();
    if (!this.#connection.isUpToDate(transaction.devices, transaction.link)) {
      transaction.close();
      throw new UfmError('stopped', 'Its devices or the bench have changed meanwhile. Connect it again.');
    }
    this.#connection.resume(transaction);
    this.#transaction = transaction;
    this.watch.onClient?.(this.#chain, this.name);
  }

  leave(dropped?: Problem): void {
    const chain = this.#chain;
    const problem = benchProblem(chain) ?? dropped ?? (this.#isInIsp ? LEFT_MIDWAY : undefined);
    const work = this.#transaction ? this.#store(problem) : '';
    if (chain.tckCycles === 0) return;
    const clocks = `${counted(chain.tckCycles, 'TCK cycle')} and ${formatSeconds(chain.seconds)} of device time`;
    const outcome = this.#hasChangedFlash ? work : ' The flash is unchanged.';
    this.watch.onMessage(info(null, `The ${this.#title} client left after ${clocks}.${outcome}`));
  }

  /** Ends the transaction, and returns a sentence for each device whose flash has changed in it. */
  #store(problem: Problem | undefined, remarks: Message[] = []): string {
    const { watch } = this;
    try {
      this.#chain.settle();
      const work = this.#chain.taps.flatMap(({ device, isp: { journal } }) =>
        journal.isEmpty ? [] : ` ${device.name}: ${journal.summary}.`,
      );
      this.#hasChangedFlash ||= work.length > 0;
      const { messages } = this.#connection.commit({
        title: ({ isEmpty, summary }) => (isEmpty ? null : `Cable (${this.#title}): ${summary}`),
        messages: remarks,
        problem,
      });
      this.#transaction?.close();
      for (const message of messages) watch.onMessage(message);
      if (problem) watch.onMessage(warning(problem.message));
      return work.join('');
    } finally {
      this.#transaction?.close();
      this.#transaction = null;
      watch.onLeave?.();
    }
  }
}
