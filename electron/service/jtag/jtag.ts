import { warning } from '@shared/bench/messages';
import type { Device } from '@shared/chip/device';
import type { Speed } from '@shared/routes/programmer/setup';
import type { Library } from '../../library/library';
import type { OpenCable } from '../../platform/cable';
import type { Transaction } from '../transaction';
import type { PacedUser, Transactions } from '../transactions';
import type { CableOrder, CableWatch } from './cable';
import { ManualJtag, type ManualWatch } from './manual-jtag';
import { playFile, type PlayOrder, type PlayReport, type PlayWatch } from './play';

const CABLE_CLIENT =
  'a client of the virtual cable ("ufm jtag serve", or the JTAG view). Close that client, or wait until it falls silent';

/** The JTAG port, for a file, for another program and for a person. */
export class JtagService {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
  ) {}

  /** At which the window plays a file. */
  get speed(): Speed {
    return this.library.settings.get('jtagSpeed') ?? 10;
  }

  set speed(speed: Speed) {
    this.library.settings.set('jtagSpeed', speed);
  }

  async play(order: PlayOrder, watch: PlayWatch = {}): Promise<PlayReport> {
    return this.transactions.run(this.#chainOf(order.deviceNames), 'cable', watch.stop, (transaction, stop) =>
      playFile(transaction, order, { ...watch, stop }),
    );
  }

  /** The devices as a client would find them now. It throws where none could get them. */
  probe(names: readonly string[]): Device[] {
    const transaction = this.#begin(names);
    transaction.close();
    return transaction.devices;
  }

  /** Offers devices to other tools. They are claimed only while a client is at work, and stored after it. */
  async openCable(order: CableOrder, watch: CableWatch): Promise<OpenCable> {
    // Loaded here, so that other commands do not pay for the sockets.
    const [{ CableServer }, { ClientWork }] = await Promise.all([
      import('#system/cable-server'),
      import('./cable'),
    ]);
    const { onLost } = watch;
    const begin = (): Transaction => this.#begin(order.deviceNames(), { name: CABLE_CLIENT, onLost });
    return CableServer.open(
      {
        admit: (protocol) => new ClientWork(begin, order, watch, protocol),
        onProblem: ({ message }) => watch.onMessage(warning(message)),
        onLost,
      },
      order.ports,
      order.silenceMs,
    );
  }

  byHand(watch: ManualWatch): ManualJtag {
    return new ManualJtag(this.transactions, watch);
  }

  #chainOf(names: readonly string[]): string[] {
    return this.library.devices.forChain(names).map(({ name }) => name);
  }

  #begin(names: readonly string[], user?: PacedUser): Transaction {
    return this.transactions.begin(this.#chainOf(names), 'cable', user);
  }
}
