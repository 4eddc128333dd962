import type { BusTransaction } from '../master';
import type { DualCore } from './core';
import { OFFSET } from './registers';

/** User logic on the Dual Configuration core's port. It never clocks the core. */
export class DualMaster {
  constructor(private readonly core: DualCore) {}

  get isIdle(): boolean {
    return !this.core.avmm_rcv_read && !this.core.avmm_rcv_write;
  }

  /** A design that has asked for a reconfiguration does nothing more. */
  *write(offset: number, word: number): BusTransaction {
    const { core } = this;
    core.avmm_rcv_address = offset;
    core.avmm_rcv_writedata = word;
    core.avmm_rcv_write = 1;
    yield 1;
    core.avmm_rcv_write = 0;
    while (core.isLeaving) yield Infinity;
  }

  *read(offset: number): BusTransaction<number> {
    const { core } = this;
    core.avmm_rcv_address = offset;
    core.avmm_rcv_read = 1;
    yield 1;
    const word = core.avmm_rcv_readdata;
    yield 1;
    core.avmm_rcv_read = 0;
    return word;
  }

  *poll(): BusTransaction {
    const { core } = this;
    core.avmm_rcv_address = OFFSET.busy;
    core.avmm_rcv_read = 1;
    yield 1;
    while (core.avmm_rcv_readdata) yield core.steadyCycles();
    yield 1;
    core.avmm_rcv_read = 0;
  }

  release(): void {
    this.core.avmm_rcv_read = this.core.avmm_rcv_write = 0;
  }
}
