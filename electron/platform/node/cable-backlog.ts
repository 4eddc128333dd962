/** Over ten times the stream of a 10M50's bitstream. Beyond it, the socket is not read. */
const MAX_BACKLOG_BYTES = 256 * 2 ** 20;
const LONG_BACKLOG_BYTES = 2 ** 16;
const PIECE_BYTES = 4096;
/**
 * OpenOCD writes 512 bytes at a time, and a long backlog of so many buffers stalls the garbage collector. What joins
 * one within this time is kept as one arrival.
 */
const GATHER_MS = 1;

export interface Arrival {
  bytes: Uint8Array;
  /** By `performance.now()`. */
  arrivedAt: number;
}

/** What a client of the cable has sent, and the chain has not had yet. */
export class CableBacklog {
  /** Two stacks, because `shift` copies a long array. */
  #newer: Arrival[] = [];
  #older: Arrival[] = [];
  #gathered: Arrival[] = [];
  #size = 0;

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  get isFull(): boolean {
    return this.#size >= MAX_BACKLOG_BYTES;
  }

  add(arrival: Arrival): void {
    const since = arrival.arrivedAt - (this.#gathered.at(0)?.arrivedAt ?? arrival.arrivedAt);
    if (this.#size < LONG_BACKLOG_BYTES || since >= GATHER_MS) this.#joinGathered();
    this.#gathered.push(arrival);
    this.#size += arrival.bytes.length;
  }

  /** The oldest bytes, and so few that they take no time to emulate. */
  take(): Arrival | undefined {
    if (this.#older.length === 0) {
      this.#joinGathered();
      [this.#older, this.#newer] = [this.#newer.reverse(), this.#older];
    }
    const oldest = this.#older.pop();
    if (!oldest) return undefined;
    const { bytes, arrivedAt } = oldest;
    this.#size -= Math.min(bytes.length, PIECE_BYTES);
    if (bytes.length <= PIECE_BYTES) return oldest;
    this.#older.push({ bytes: bytes.subarray(PIECE_BYTES), arrivedAt });
    return { bytes: bytes.subarray(0, PIECE_BYTES), arrivedAt };
  }

  #joinGathered(): void {
    const parts = this.#gathered.splice(0);
    if (parts.length <= 1) this.#newer.push(...parts);
    else
      this.#newer.push({
        bytes: Buffer.concat(parts.map(({ bytes }) => bytes)),
        arrivedAt: parts[0].arrivedAt,
      });
  }
}
