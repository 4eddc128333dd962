import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { UfmError, messageOf, toProblem, type Problem } from '@shared/base/errors';
import {
  CABLE_HOST,
  PROTOCOLS,
  PROTOCOL_TITLES,
  type CablePorts,
  type Protocol,
  type ProtocolName,
} from '@shared/routes/jtag/cable/protocol';

const USUAL_PORTS: Required<CablePorts> = { bitbang: 3335, xvc: 2542 };
/** A script's next command may connect before the last bytes of the one before have been read. */
const HANDOVER_MS = 300;

export interface CableClient extends Protocol {
  /** Called once, however the client leaves. `problem` is why it was dropped. */
  leave(problem?: Problem): void;
}

export interface CableOwner {
  /** Throws to turn the client away. */
  admit(protocol: ProtocolName): CableClient;
  onProblem(problem: Problem): void;
}

/** The sockets of the virtual cable: on loopback only, and one client at a time across its ports. */
export class CableServer {
  readonly ports: CablePorts = {};
  readonly #servers: Server[] = [];
  #dropClient: (() => void) | null = null;

  private constructor(private readonly owner: CableOwner) {}

  /** Without `ports` it offers both protocols, each on its usual port or, if that is taken, on a free one. */
  static async open(owner: CableOwner, ports?: CablePorts): Promise<CableServer> {
    const cable = new CableServer(owner);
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

  /** A client's work is stored by the time this returns. */
  close(): void {
    for (const server of this.#servers.splice(0)) server.close();
    this.#dropClient?.();
  }

  async #listen(protocol: ProtocolName, port: number): Promise<void> {
    const server = createServer({ noDelay: true, pauseOnConnect: true }, (socket) => {
      // A client that vanishes is dealt with when its socket closes.
      socket.on('error', () => undefined);
      if (this.#dropClient) setTimeout(() => this.#accept(protocol, socket), HANDOVER_MS);
      else this.#accept(protocol, socket);
    });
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
    if (this.#servers.length === 0 || socket.destroyed) return void socket.destroy();
    try {
      if (this.#dropClient) throw new UfmError('device-in-use', 'The cable serves one client at a time.');
      this.#converse(socket, this.owner.admit(protocol));
    } catch (error) {
      socket.destroy();
      const { code, message } = toProblem(error);
      this.owner.onProblem({ code, message: `A client was refused. ${message}` });
    }
  }

  #converse(socket: Socket, client: CableClient): void {
    const leave = (problem?: Problem): void => {
      if (this.#dropClient !== drop) return;
      this.#dropClient = null;
      try {
        client.leave(problem);
      } catch (error) {
        this.owner.onProblem(toProblem(error));
      }
    };
    const drop = (problem?: Problem): void => {
      leave(problem);
      socket.destroy();
    };
    this.#dropClient = drop;

    socket.on('data', (bytes: Buffer) => {
      if (this.#dropClient !== drop) return;
      try {
        const answer = client.receive(bytes);
        if (answer.length > 0 && !socket.write(answer)) socket.pause();
        if (!client.isOver) return;
        leave();
        socket.destroySoon();
      } catch (error) {
        drop(toProblem(error));
      }
    });
    socket.on('drain', () => socket.resume());
    for (const event of ['end', 'close']) socket.on(event, () => leave());
    socket.resume();
  }
}
