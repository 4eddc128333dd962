import { viewOf } from '../../../base/bytes';
import type { JtagChain } from '../chain';
import { isStable } from '../states';
import { foreignBytes, type Protocol } from './protocol';

const code = (character: string): number => character.charCodeAt(0);
const [ZERO, READ, QUIT, SLEEP_MS, SLEEP_US] = [...'0RQZz'].map(code);
const [TCK, TMS, TDI] = [4, 2, 1];
/** Besides the pins: a lamp and two reset lines, which a MAX 10's port lacks, and the line ends of someone typing. */
const COMMANDS = new Set([...'01234567RQZzBbrstu\r\n'].map(code));

/** OpenOCD's remote_bitbang: one character for each change of the pins. */
export class Bitbang implements Protocol {
  isOver = false;
  #pins = 0;
  /** TDO changes when TCK falls, so while TCK is high it still shows the bit from before the rising edge. */
  #heldTdo = 1;
  #offset = 0;

  constructor(private readonly chain: JtagChain) {}

  receive(bytes: Uint8Array): Uint8Array {
    const { chain } = this;
    if (this.#offset === 0) this.#checkOpening(bytes);
    const view = viewOf(bytes);
    const answer: number[] = [];
    for (let at = 0; at < bytes.length && !this.isOver; at++) {
      const command = bytes[at];
      const pins = command - ZERO;
      if (pins >= 0 && pins < 8) {
        const rises = pins & ~this.#pins & TCK;
        this.#pins = pins;
        if (!rises) continue;
        const before = chain.state;
        this.#heldTdo = chain.tdo;
        chain.clock(pins & TMS ? 1 : 0, pins & TDI);
        if (chain.state === before && isStable(before)) at = this.#skipIdleClocks(view, at);
      } else if (command === READ) answer.push(ZERO + (this.#pins & TCK ? this.#heldTdo : chain.tdo));
      else if (command === QUIT) this.isOver = true;
      else if (command === SLEEP_MS || command === SLEEP_US) chain.wait(command === SLEEP_MS ? 1e-3 : 1e-6);
      else if (!COMMANDS.has(command)) throw foreignBytes('bitbang', bytes.subarray(at), this.#offset + at);
    }
    this.#offset += bytes.length;
    return Uint8Array.from(answer);
  }

  /** Another protocol's text may start with digits, and none of it should move the pins. */
  #checkOpening(bytes: Uint8Array): void {
    const at = bytes.findIndex((command) => !COMMANDS.has(command));
    if (at >= 0) throw foreignBytes('bitbang', bytes.subarray(at), at);
  }

  /** Nearly all of a flash file's stream repeats one waiting clock. Returns the place of the last character taken. */
  #skipIdleClocks(view: DataView, edge: number): number {
    const high = view.getUint8(edge);
    const twoClocks = (((high - TCK) << 8) | high) * 0x10001;
    const last = view.byteLength - 4;
    let at = edge + 1;
    while (at <= last && view.getInt32(at) === twoClocks) at += 4;
    this.chain.idle((at - edge - 1) / 2);
    return at - 1;
  }
}
