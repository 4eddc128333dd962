import type { Density } from '../../../chip/dies';
import { isCompressedMode, type Mode } from '../../../chip/modes';
import { watchdogOf, type DeviceOptions } from '../../../chip/options';
import { BEFORE_LOAD_SECONDS, loadSeconds, watchdogSeconds } from '../../../chip/timing';
import { INPUT, stateOf, type BootState, type Cause, type UpgradeState } from '../../../chip/upgrade';
import { NEVER, runCycles } from '../cycles';
import {
  fetchBitOf,
  FETCHED_OFFSETS,
  msmOf,
  OFFSET,
  OFFSETS,
  pastWord,
  stateWord,
  TRIGGER,
} from './registers';

/** Specified. */
export const DUAL_CLOCK_LIMIT_MHZ = 80;
/** Specified as the most. Every operation takes it here. */
export const BUSY_CYCLES = 531;

/** The chip around the core. */
export interface UpgradeChip {
  readonly part: { density: Density };
  readonly running: { source: string } | null;
  readonly upgrade: UpgradeState;
  readonly configuration: { mode: Mode; options?: Pick<DeviceOptions, 'watchdog'> };
  setUpgradeInput(input: number): void;
  /** Returns how many images it tried to load. */
  reconfigure(cause: Cause): number;
}

/** What the core tells an observer. Real user logic sees none of it. */
export type DualEvent = { cycle: number } & (
  | { type: 'dropped'; offset: number; word: number }
  | { type: 'watchdog-restarted' }
  /** The design stops here. */
  | { type: 'reconfiguring'; cause: Cause }
  | { type: 'configured'; cause: Cause; image: 0 | 1 | null; isFallback: boolean }
);

/**
 * The Dual Configuration IP core at its ports, with the timers of the chip behind it. In each cycle: set the inputs,
 * read the outputs, call `clock()`. Like `OnChipFlash` it is a timetable, so a wait can be skipped.
 */
export class DualCore {
  nreset = 1;
  avmm_rcv_address = 0;
  avmm_rcv_read = 0;
  avmm_rcv_write = 0;
  avmm_rcv_writedata = 0;

  private now = 0;
  private startedAt = 0;
  private readdata = 0;
  /** Offsets 4 to 7 as they were last fetched. */
  private copies: (number | null)[] = FETCHED_OFFSETS.map(() => null);
  private fetching = 0;
  private watchdog: number | null = null;
  private cause: Cause = 'request';

  private idleAt = NEVER;
  private timeoutAt = NEVER;
  private leaveAt = NEVER;
  private loadAt = NEVER;
  private userModeAt = NEVER;
  /** The earliest of those above. */
  private nextAt = NEVER;

  constructor(
    private readonly chip: UpgradeChip,
    readonly clockMHz: number,
    private readonly onEvent?: (event: DualEvent) => void,
  ) {
    this.restart();
  }

  /** How many cycles have passed. */
  get cycle(): number {
    return this.now;
  }

  /** A read has one wait state, so this holds in its second cycle. */
  get avmm_rcv_readdata(): number {
    return this.readdata;
  }

  get busy(): number {
    return this.idleAt === NEVER ? 0 : 1;
  }

  /** From the end of one design until the chip has loaded the next, or has given up. */
  get isRebooting(): boolean {
    return this.loadAt !== NEVER || this.userModeAt !== NEVER;
  }

  /** A reconfiguration has been asked for, and its pulse has yet to end. @internal */
  get isLeaving(): boolean {
    return this.leaveAt !== NEVER;
  }

  /** The pin, which is high while a design runs. */
  get conf_done(): number {
    return this.chip.running && !this.isRebooting ? 1 : 0;
  }

  /** As it stands, without a fetch. 0 while no image runs. */
  get msm_cs(): number {
    return msmOf(this.state);
  }

  /** Null while the watchdog does not count. */
  get watchdogCyclesLeft(): number | null {
    return this.timeoutAt === NEVER ? null : this.timeoutAt - this.now;
  }

  /** For how long the present design has run under this core. @internal */
  get upSeconds(): number {
    return (this.now - this.startedAt) / (this.clockMHz * 1e6);
  }

  /** What a read of an offset would give, without a bus cycle. */
  register(offset: number): number {
    return offset === OFFSET.busy ? this.busy : (this.copyOf(offset) ?? 0);
  }

  /** Null for an offset that has not been fetched since the last reset. @internal */
  copyOf(offset: number): number | null {
    return this.copies[offset - OFFSET.state] ?? null;
  }

  /** @internal */
  isFetching(offset: number): boolean {
    return (this.fetching & fetchBitOf(offset)) !== 0;
  }

  /** What a fetch of one of the offsets 4 to 7 would find. @internal */
  inCircuitry(offset: number): number {
    const { past, input } = this.chip.upgrade;
    const words = [stateWord(this.state, this.watchdog), pastWord(past[0]), pastWord(past[1]), input];
    return words[offset - OFFSET.state];
  }

  /** The rising edge that closes this cycle and takes its inputs. */
  clock(): void {
    const now = this.now++;
    if (!this.nreset) this.clearRegisters();
    else if (this.avmm_rcv_read | this.avmm_rcv_write && this.conf_done) this.access(now);
    if (this.now >= this.nextAt) this.followTimetable();
  }

  /** For how many cycles, this one included, the outputs and registers stay as they are if the inputs do. */
  steadyCycles(): number {
    if (!this.nreset)
      return this.busy || this.readdata || this.copies.some(Boolean) ? 1 : this.nextAt - this.now;
    if (this.avmm_rcv_write) return 1;
    if (this.avmm_rcv_read && this.readdata !== this.register(this.avmm_rcv_address % OFFSETS)) return 1;
    return this.nextAt - this.now;
  }

  /** As `clock()` that many times with the inputs held, but passing over the cycles in which nothing happens. */
  run(cycles: number): void {
    runCycles(this, cycles);
  }

  /** The same for a caller that has just asked `steadyCycles()`, and passes no more than that. @internal */
  runSteady(cycles: number): void {
    this.now += cycles - 1;
    this.clock();
  }

  /** A pulse on the chip's nCONFIG pin. */
  pulseNConfig(): void {
    this.leave('nconfig');
  }

  /** For a chip that has just begun to run a design, or has just lost its power. @internal */
  restart(): void {
    this.watchdog = watchdogOf(this.chip.configuration);
    this.leaveAt = this.loadAt = this.userModeAt = NEVER;
    this.startedAt = this.now;
    this.restartWatchdog();
    this.clearRegisters();
  }

  private get state(): BootState | null {
    return this.isRebooting ? null : stateOf(this.chip.running?.source, this.chip.upgrade);
  }

  private cyclesIn(seconds: number): number {
    return Math.ceil(seconds * this.clockMHz * 1e6);
  }

  private access(now: number): void {
    const offset = this.avmm_rcv_address % OFFSETS;
    if (this.avmm_rcv_read) this.readdata = this.register(offset);
    if (!this.avmm_rcv_write || offset > OFFSET.fetch) return;
    const word = this.avmm_rcv_writedata >>> 0;
    if (offset === OFFSET.trigger && word & TRIGGER.restartWatchdog) {
      this.restartWatchdog();
      this.onEvent?.({ type: 'watchdog-restarted', cycle: now });
    }
    if (offset !== OFFSET.trigger || word & TRIGGER.reconfigure) {
      if (this.busy) this.onEvent?.({ type: 'dropped', cycle: now, offset, word });
      else this.startOperation(offset, word);
    }
    this.schedule();
  }

  private startOperation(offset: number, word: number): void {
    if (offset === OFFSET.trigger) {
      // Observed: the generated core's CONFIG_CYCLE.
      this.leaveAt = Math.min(this.leaveAt, this.now + Math.floor((35 * this.clockMHz) / 100) + 1);
      return;
    }
    this.idleAt = this.now + BUSY_CYCLES;
    if (offset === OFFSET.fetch) this.fetching = word;
    else this.chip.setUpgradeInput(word & (INPUT.override | INPUT.image));
  }

  private restartWatchdog(): void {
    const { watchdog } = this;
    const counts = watchdog !== null && this.state !== null;
    this.timeoutAt = counts ? this.now + this.cyclesIn(watchdogSeconds(this.chip.part, watchdog)) : NEVER;
  }

  /** The circuitry behind them goes on. */
  private clearRegisters(): void {
    this.copies.fill(null);
    this.readdata = this.fetching = 0;
    this.idleAt = NEVER;
    this.schedule();
  }

  private followTimetable(): void {
    const { now } = this;
    if (now >= this.idleAt) this.finishOperation();
    if (now >= this.leaveAt) this.leave('request');
    else if (now >= this.timeoutAt) this.leave('watchdog');
    if (now >= this.loadAt) this.load();
    if (now >= this.userModeAt) this.enterUserMode();
    this.schedule();
  }

  private finishOperation(): void {
    for (const offset of FETCHED_OFFSETS)
      if (this.isFetching(offset)) this.copies[offset - OFFSET.state] = this.inCircuitry(offset);
    this.fetching = 0;
    this.idleAt = NEVER;
  }

  private leave(cause: Cause): void {
    this.cause = cause;
    this.leaveAt = this.timeoutAt = this.userModeAt = NEVER;
    // The images are read later, so that a flash operation which the reset tears is torn by then.
    this.loadAt = this.now + this.cyclesIn(BEFORE_LOAD_SECONDS);
    this.clearRegisters();
    this.onEvent?.({ type: 'reconfiguring', cycle: this.now, cause });
  }

  private load(): void {
    const { chip } = this;
    const each = loadSeconds(chip.part, isCompressedMode(chip.configuration.mode));
    this.loadAt = NEVER;
    this.userModeAt = this.now + this.cyclesIn(chip.reconfigure(this.cause) * each);
  }

  private enterUserMode(): void {
    this.restart();
    const { image = null, isFallback = false } = this.state ?? {};
    this.onEvent?.({ type: 'configured', cycle: this.now, cause: this.cause, image, isFallback });
  }

  private schedule(): void {
    this.nextAt = Math.min(this.idleAt, this.timeoutAt, this.leaveAt, this.loadAt, this.userModeAt);
  }
}
