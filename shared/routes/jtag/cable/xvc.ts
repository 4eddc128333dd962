import { charactersOf, utf8Of, viewOf } from '../../../base/bytes';
import { UfmError } from '../../../base/errors';
import { grouped, sum } from '../../../base/figures';
import { MAX_TCK_HZ, MIN_TCK_HZ } from '../../../bench/cables';
import type { JtagChain } from '../chain';
import { STATE } from '../states';
import { foreignBytes, type Protocol } from './protocol';

/** Told of more, openFPGALoader 0.10 garbles long scans. */
const MAX_VECTOR_BYTES = 16_384;
const COMMANDS = ['getinfo:', 'settck:', 'shift:'] as const;
const INFO = utf8Of(`xvcServer_v1.0:${MAX_VECTOR_BYTES}\n`);

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(sum(pieces.map(({ length }) => length)));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Xilinx Virtual Cable 1.0. A request acts only once all of it has come. */
export class Xvc implements Protocol {
  readonly isOver = false;
  #pending: Uint8Array = new Uint8Array();
  #offset = 0;

  constructor(private readonly chain: JtagChain) {}

  receive(bytes: Uint8Array): Uint8Array {
    this.#pending = joined([this.#pending, bytes]);
    const answers: Uint8Array[] = [];
    for (let answer = this.#answerNext(); answer; answer = this.#answerNext()) answers.push(answer);
    return joined(answers);
  }

  #answerNext(): Uint8Array | null {
    const pending = this.#pending;
    const head = charactersOf(pending.subarray(0, 8));
    const command = COMMANDS.find((name) => head.startsWith(name));
    if (!command) {
      if (COMMANDS.some((name) => name.startsWith(head))) return null;
      throw foreignBytes('xvc', pending, this.#offset);
    }
    if (command === 'getinfo:') return this.#take(command.length) && INFO;

    const start = command.length + 4;
    if (pending.length < start) return null;
    const count = viewOf(pending).getUint32(command.length, true);
    if (command === 'settck:') return this.#take(start) && this.#setPeriod(count);

    if (count > MAX_VECTOR_BYTES * 8)
      throw new UfmError(
        'too-large',
        `A client was dropped: it asked to shift ${grouped(count)} bits at once, and XVC here takes ${grouped(MAX_VECTOR_BYTES * 8)}.`,
      );
    const length = Math.ceil(count / 8);
    const request = this.#take(start + 2 * length);
    return request && this.#shift(count, request.subarray(start), request.subarray(start + length));
  }

  #take(length: number): Uint8Array | null {
    const pending = this.#pending;
    if (pending.length < length) return null;
    this.#pending = pending.subarray(length);
    this.#offset += length;
    return pending.subarray(0, length);
  }

  /** Answers with the nearest period that the cable can keep. */
  #setPeriod(wanted: number): Uint8Array {
    const nanoseconds = Math.min(Math.max(wanted, 1e9 / MAX_TCK_HZ), 1e9 / MIN_TCK_HZ);
    this.chain.setFrequency(1e9 / nanoseconds);
    const answer = new Uint8Array(4);
    viewOf(answer).setUint32(0, nanoseconds, true);
    return answer;
  }

  #shift(count: number, tms: Uint8Array, tdi: Uint8Array): Uint8Array {
    const { chain } = this;
    const tdo = new Uint8Array(Math.ceil(count / 8));
    for (let index = 0; index < tdo.length; index++) {
      const bits = Math.min(8, count - index * 8);
      if (chain.state === STATE.IDLE && tms[index] === 0) {
        chain.idle(bits);
        tdo[index] = 0xff >> (8 - bits);
        continue;
      }
      for (let bit = 0; bit < bits; bit++) {
        tdo[index] |= chain.tdo << bit;
        chain.clock((tms[index] >> bit) & 1, (tdi[index] >> bit) & 1);
      }
    }
    return tdo;
  }
}
