import type { Problem } from '@shared/base/errors';
import type { CablePorts, ProtocolName } from '@shared/routes/jtag/cable/protocol';

export interface CableClient {
  /** The client has said that it is leaving. */
  readonly isOver: boolean;
  /** Returns the answer that is due, and throws on what it cannot follow. `arrivedAt` is by `performance.now()`. */
  receive(bytes: Uint8Array, arrivedAt: number): Uint8Array;
  /** Stores the work so far and lets the devices go. */
  rest(silentSeconds: number): void;
  /** Takes the devices again after a rest, or throws. */
  resume(): void;
  /** Called once, however the client leaves. `problem` is why it was dropped. */
  leave(problem?: Problem): void;
}

export interface CableOwner {
  /** Throws to turn the client away. */
  admit(protocol: ProtocolName): CableClient;
  onProblem(problem: Problem): void;
  /** A client's work could not be stored. */
  onLost(problem: Problem): void;
}

export interface OpenCable {
  readonly ports: CablePorts;
  /** A client's work is stored by the time this returns. */
  close(): void;
}
