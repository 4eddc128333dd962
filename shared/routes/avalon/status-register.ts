import type { AddressMap } from './address-map';
import { NEVER, after } from './cycles';
import { STATUS, STATUS_PADDING, withField, BUSY } from './registers';

/**
 * The changing bits of the status register. Nothing here is clocked: each operation says in which cycles its
 * bits change, and a read works out where the clock stands among them.
 */
export class StatusRegister {
  private code: number = BUSY.idle;
  private busyFrom = NEVER;
  private busyThrough = -1;
  /** The operation before, whose code may still show in the first cycles of this one. */
  private earlierCode: number = BUSY.idle;
  private earlierThrough = -1;

  private settledFlags = 0;
  private flag = 0;
  private clearAt = NEVER;
  private resultAt = NEVER;
  private successful = false;

  busy(now: number): number {
    if (now >= this.busyFrom) return now <= this.busyThrough ? this.code : BUSY.idle;
    return now <= this.earlierThrough ? this.earlierCode : BUSY.idle;
  }

  /** rs, ws and es, in their places. */
  flags(now: number): number {
    if (now >= this.resultAt && this.successful) return this.settledFlags | this.flag;
    return now >= this.resultAt || now >= this.clearAt ? this.settledFlags & ~this.flag : this.settledFlags;
  }

  showBusy(code: number, from: number, through: number): void {
    this.earlierCode = this.code;
    this.earlierThrough = this.busyThrough;
    this.code = code;
    this.busyFrom = from;
    this.busyThrough = through;
  }

  showResult(now: number, flag: number, clearAt: number, resultAt: number, successful: boolean): void {
    this.settledFlags = this.flags(now);
    this.flag = flag;
    this.clearAt = clearAt;
    this.resultAt = resultAt;
    this.successful = successful;
  }

  /** For an erase that meets a worn page, which is only known at its end. */
  failResult(): void {
    this.successful = false;
  }

  /** The busy code stays through the cycle `heldThrough`. */
  reset(now: number, keptFlags: number, heldThrough: number): void {
    this.showBusy(this.busy(now), now, heldThrough);
    this.showResult(now, 0, NEVER, NEVER, false);
    this.settledFlags &= keptFlags;
  }

  nextChange(now: number): number {
    const afterBusy = Math.min(after(now, this.busyThrough + 1), after(now, this.earlierThrough + 1));
    return Math.min(
      afterBusy,
      after(now, this.busyFrom),
      after(now, this.clearAt),
      after(now, this.resultAt),
    );
  }
}

/** The bits that never change: the padding, and `sp` for each ID that is read-only or absent. */
export function fixedStatusOf({ sectors }: AddressMap): number {
  const writable = sectors.reduce(
    (bits, { id, access }) => bits | (access === 'read-write' ? 1 << (id - 1) : 0),
    0,
  );
  return withField(STATUS_PADDING, STATUS.sp, ~writable);
}
