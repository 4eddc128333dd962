import type { FlashWriter } from '../../chip/flash/flash-array';
import type { CoreEvent, Ending } from './core-events';
import { SERIAL_BITS, WORD_TAKEN_IN, type Latencies } from './latencies';
import type { WriteTarget } from './write-target';

/** What the flash has done by the time that it reports a failure, or the core stops waiting for it. Illustrative. */
const SHARE_AT_FAILURE = 0.5;

type WriteEvent = CoreEvent & { ending: Ending };

/** A program or an erase that the core has accepted and the flash has yet to finish. */
export class FlashWrite {
  #word = 0;
  #outcome: WriteEvent | null = null;
  readonly resultAt: number;

  constructor(
    readonly operation: 'program' | 'erase',
    private readonly target: WriteTarget,
    readonly startedAt: number,
    private readonly latencies: Latencies,
  ) {
    this.resultAt = startedAt + latencies.result;
  }

  /** Takes the word to program from `writedata`, in the first cycles. */
  gather(now: number, writedata: number, isSerial: boolean): void {
    const age = now - this.startedAt;
    if (!isSerial && age === WORD_TAKEN_IN) this.#word = writedata;
    if (isSerial && age >= SERIAL_BITS.from && age <= SERIAL_BITS.until)
      this.#word = (this.#word << 1) | (writedata & 1);
  }

  /** Changes the flash, the first time that it is called. Before `resultAt`, that tears the operation. */
  finish(words: Uint32Array, writer: FlashWriter, cycle: number): WriteEvent {
    if (this.#outcome) return { ...this.#outcome, cycle };
    return (this.#outcome = this.#apply(words, writer, cycle));
  }

  #apply(words: Uint32Array, flash: FlashWriter, cycle: number): WriteEvent {
    const { address, cells, sector } = this.target;
    const wasReset = cycle < this.resultAt;
    const { failure, flashCycles } = this.latencies;
    let ending: Ending = wasReset ? 'reset' : (failure ?? 'done');
    let share = wasReset ? 1 - (this.resultAt - cycle) / flashCycles : SHARE_AT_FAILURE;
    if (failure === 'never-busy') share = 0;

    if (this.operation === 'erase') {
      if (ending !== 'done') flash.interruptErase(cells, share);
      else if (!flash.erase(cells)) ending = 'worn-out';
      return { type: 'erased', cycle, address, cells, sector, ending };
    }
    const before = words[cells.start];
    if (ending === 'done') flash.programWord(cells.start, this.#word);
    else flash.interruptProgram(cells.start, this.#word, share);
    return {
      type: 'programmed',
      cycle,
      address,
      cells,
      wanted: this.#word >>> 0,
      before,
      after: words[cells.start],
      ending,
    };
  }
}
