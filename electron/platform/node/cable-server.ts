import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { UfmError, messageOf, toProblem } from '@shared/base/errors';
import {
  CABLE_HOST,
  PROTOCOLS,
  PROTOCOL_TITLES,
  type CablePorts,
  type ProtocolName,
} from '@shared/routes/jtag/cable/protocol';
import type { CableOwner, OpenCable } from '../cable';
import { CableConversation } from './cable-conversation';

const USUAL_PORTS: Required<CablePorts> = { bitbang: 3335, xvc: 2542 };
/** Far longer than an erase, through which a client may sleep. */
const SILENCE_MS = 10_000;

/** The sockets of the virtual cable: on loopback only, and one client at a time across its ports. */
export class CableServer implements OpenCable {
  readonly ports: CablePorts = {};
  readonly #servers: Server[] = [];
  readonly #conversations = new Set<CableConversation>();

  private constructor(
    private readonly owner: CableOwner,
    private readonly silenceMs: number,
  ) {}

  /** Without `ports` it offers both protocols, each on its usual port or, if that is taken, on a free one. */
  static async open(owner: CableOwner, ports?: CablePorts, silenceMs = SILENCE_MS): Promise<CableServer> {
    const cable = new CableServer(owner, silenceMs);
    try {
      for (const protocol of PROTOCOLS) {
        if (!ports)
          await cable.#listen(protocol, USUAL_PORTS[protocol]).catch(() => cable.#listen(protocol, 0));
        else if (ports[protocol] !== undefined) await cable.#listen(protocol, ports[protocol]);
      }
    } catch (error) {
      cable.close();
      throw error;
    }
    return cable;
  }

  close(): void {
    for (const server of this.#servers.splice(0)) server.close();
    for (const conversation of this.#conversations) conversation.close();
  }

  async #listen(protocol: ProtocolName, port: number): Promise<void> {
    // A client may close its side while answers are still due.
    const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) =>
      this.#accept(protocol, socket),
    );
    try {
      await once(server.listen(port, CABLE_HOST), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      throw new UfmError(
        'no-cable',
        `Can't offer ${PROTOCOL_TITLES[protocol]} on port ${port}: ${isTaken ? 'it is in use' : messageOf(error)}. ` +
          'Give another port, or 0 for any free one.',
      );
    }
    server.on('error', (error) => this.owner.onProblem(toProblem(error)));
    this.#servers.push(server);
    this.ports[protocol] = (server.address() as AddressInfo).port;
  }

  #accept(protocol: ProtocolName, socket: Socket): void {
    const conversation: CableConversation = new CableConversation(socket, {
      silenceMs: this.silenceMs,
      holder: () => [...this.#conversations].find(({ hasCable }) => hasCable),
      admit: () => this.owner.admit(protocol),
      onProblem: (problem) => this.owner.onProblem(problem),
      onLost: (problem) => this.owner.onLost(problem),
      onEnd: () => this.#conversations.delete(conversation),
    });
    this.#conversations.add(conversation);
  }
}
