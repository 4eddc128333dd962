import type { Socket } from 'node:net';
import { UfmError, toProblem, type Problem } from '@shared/base/errors';
import { formatSeconds } from '@shared/base/figures';
import type { CableClient } from '../cable';
import { CableBacklog } from './cable-backlog';

/** A script's next command may connect before the last bytes of the one before have been read. */
const HANDOVER_MS = 300;
/** The socket is read between slices of emulation. */
const SLICE_MS = 0.5;

export interface ConversationHost {
  readonly silenceMs: number;
  /** The conversation that has the cable. */
  holder(): CableConversation | undefined;
  /** Throws to turn the client away. */
  admit(): CableClient;
  onProblem(problem: Problem): void;
  onLost(problem: Problem): void;
  onEnd(): void;
}

/**
 * One socket of the virtual cable. It has the cable and the devices only from its first byte, and only until it falls
 * silent. OpenOCD 0.12 gives up when its socket is full, so reading comes first, and the emulation follows behind.
 */
export class CableConversation {
  readonly #backlog = new CableBacklog();
  #client: CableClient | null = null;
  /** The client, while it has the cable. */
  #working: CableClient | null = null;
  #hasHungUp = false;
  #isEnded = false;
  #turn: NodeJS.Immediate | undefined;
  #handover: NodeJS.Timeout | undefined;
  #silence: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly host: ConversationHost,
  ) {
    socket.on('data', (bytes: Buffer) => {
      if (this.#isEnded) return;
      this.#backlog.add({ bytes, arrivedAt: performance.now() });
      if (this.#backlog.isFull) socket.pause();
      this.#schedule();
    });
    socket.on('drain', () => this.#schedule());
    // A client that vanishes is dealt with when its socket closes.
    socket.on('error', () => undefined);
    for (const event of ['end', 'close'])
      socket.on(event, () => {
        this.#hasHungUp = true;
        this.#schedule();
      });
  }

  get hasCable(): boolean {
    return this.#working !== null;
  }

  /** A client takes what it has sent to be done, so the backlog is emulated and stored first. */
  close(): void {
    this.socket.destroy();
    if (this.#working) this.#emulate(this.#working, Infinity);
    this.#end();
  }

  #schedule(): void {
    if (this.#isEnded || this.#handover) return;
    this.#turn ??= setImmediate(() => {
      this.#turn = undefined;
      this.#takeTurn();
    });
  }

  #takeTurn(): void {
    const { socket } = this;
    if (!this.#backlog.isEmpty && !socket.writableNeedDrain) {
      if (!this.#working) return this.host.holder() ? this.#awaitHandover() : this.#takeCable();
      this.#emulate(this.#working, performance.now() + SLICE_MS);
    }
    // A client that does not read its answers is not listened to either, and so counts as silent.
    if (socket.writableNeedDrain) return void socket.pause();
    if (!this.#backlog.isFull) socket.resume();
    if (!this.#backlog.isEmpty) this.#schedule();
    else if (this.#hasHungUp) this.#end();
  }

  #emulate(client: CableClient, until: number): void {
    const { socket } = this;
    try {
      for (let piece = this.#backlog.take(); piece; piece = this.#backlog.take()) {
        const answer = client.receive(piece.bytes, piece.arrivedAt);
        if (answer.length > 0 && socket.writable) socket.write(answer);
        if (client.isOver) return this.#end();
        if (socket.writableNeedDrain || performance.now() >= until) break;
      }
      this.#silence?.refresh();
    } catch (error) {
      this.#end(toProblem(error));
    }
  }

  #awaitHandover(): void {
    this.#handover = setTimeout(() => {
      this.#handover = undefined;
      const holder = this.host.holder();
      if (holder && holder.#hasHungUp) this.#awaitHandover();
      else this.#takeCable();
    }, HANDOVER_MS);
  }

  #takeCable(): void {
    const { host } = this;
    try {
      if (host.holder())
        throw new UfmError(
          'device-in-use',
          `The cable serves one client at a time, until that one leaves or is silent for ${formatSeconds(host.silenceMs / 1000)}.`,
        );
      this.#client?.resume();
      this.#working = this.#client ??= host.admit();
      this.#silence = setTimeout(() => this.#rest(), host.silenceMs);
      this.#schedule();
    } catch (error) {
      const { code, message } = toProblem(error);
      const outcome = this.#client ? 'spoke again after its silence, and was dropped' : 'was refused';
      host.onProblem({ code, message: `A client ${outcome}. ${message}` });
      this.#end();
    }
  }

  #rest(): void {
    try {
      this.#working?.rest(this.host.silenceMs / 1000);
      this.#working = null;
    } catch (error) {
      this.host.onLost(toProblem(error));
      this.#end();
    }
  }

  #end(problem?: Problem): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.#working = null;
    clearImmediate(this.#turn);
    for (const timer of [this.#handover, this.#silence]) clearTimeout(timer);
    try {
      this.#client?.leave(problem);
    } catch (error) {
      this.host.onLost(toProblem(error));
    }
    // The last answers go out first, unless the client never reads them.
    if (this.socket.writableLength > 0 && !problem) {
      this.socket.setTimeout(this.host.silenceMs, () => this.socket.destroy()).unref();
      this.socket.destroySoon();
    } else this.socket.destroy();
    this.host.onEnd();
  }
}
