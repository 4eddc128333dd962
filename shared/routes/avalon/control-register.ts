import { NEVER, after } from './cycles';
import { CONTROL, CONTROL_AT_RESET, PHASE, fieldOf, maskOf, withField } from './registers';

const ERASE_FIELDS = maskOf(CONTROL.pe) | maskOf(CONTROL.se);

export class ControlRegister {
  private stored = CONTROL_AT_RESET;
  /** Waiting for the core to be free. */
  eraseRequested = false;
  private runningFrom = NEVER;
  private phaseEnd = 0;

  get pageAddress(): number {
    return fieldOf(this.stored, CONTROL.pe);
  }

  get sectorId(): number {
    return fieldOf(this.stored, CONTROL.se);
  }

  protects(sectorId: number): boolean {
    return ((fieldOf(this.stored, CONTROL.wp) >>> (sectorId - 1)) & 1) === 1;
  }

  value(now: number): number {
    return withField(this.stored, CONTROL.phase, this.phase(now));
  }

  /** Protection is always stored, the erase fields only while the core shows idle. Returns whether an erase was asked for in vain. */
  write(now: number, value: number, isIdle: boolean): boolean {
    const taken = maskOf(CONTROL.wp) | (isIdle ? ERASE_FIELDS : 0);
    this.stored = (this.stored & ~taken) | (value & taken);
    if ((value & ERASE_FIELDS) === ERASE_FIELDS) return false;
    if (!isIdle || this.phase(now) !== PHASE.none) return true;
    this.eraseRequested = true;
    this.runningFrom = this.phaseEnd = NEVER;
    return false;
  }

  /** The phase follows the busy field, a cycle behind. */
  beginErase(busyFrom: number, busyThrough: number): void {
    this.eraseRequested = false;
    this.runningFrom = busyFrom + 1;
    this.phaseEnd = busyThrough + 2;
  }

  /** An operation that follows an erase with no idle cycle keeps its phase at "running". */
  stayBusy(busyFrom: number, busyThrough: number): void {
    if (this.phaseEnd === busyFrom + 1) this.phaseEnd = busyThrough + 2;
  }

  reset(): void {
    this.stored = CONTROL_AT_RESET;
    this.eraseRequested = false;
    this.phaseEnd = 0;
  }

  nextChange(now: number): number {
    return Math.min(after(now, this.runningFrom), after(now, this.phaseEnd));
  }

  private phase(now: number): number {
    if (now >= this.phaseEnd) return PHASE.none;
    return now >= this.runningFrom ? PHASE.running : PHASE.requested;
  }
}
