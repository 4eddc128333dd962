import { UfmError } from '../../base/errors';
import { dieOf } from '../../chip/dies';
import { FlashArray, type FlashWriter } from '../../chip/flash/flash-array';
import { geometryOf } from '../../chip/geometry';
import type { Part } from '../../chip/part';
import { AddressMap } from './address-map';
import { burstFor, IncrementingBurst, WrappingBurst, type Burst } from './burst';
import { ControlRegister } from './control-register';
import type { CoreEvent } from './core-events';
import { after, NEVER, NO_CYCLE, runCycles } from './cycles';
import { FlashWrite } from './flash-write';
import {
  macroBehaviour,
  SERIAL_BITS,
  WORD_TAKEN_IN,
  writeLatencies,
  type Latencies,
  type MacroBehaviour,
  type WriteLatencies,
} from './latencies';
import {
  beatsPerWord,
  coreParameters,
  kindOf,
  parameterRefusal,
  type CoreKind,
  type CoreParameters,
} from './parameters';
import { bitsFor } from './ports';
import { BUSY, CONTROL_ADDRESS, maskOf, STATUS, STATUS_ADDRESS } from './registers';
import { fixedStatusOf, StatusRegister } from './status-register';
import { eraseTarget, programTarget, type RefusedWrite, type WriteTarget } from './write-target';

const READ_FLAG = maskOf(STATUS.rs);
const WRITES = {
  program: { code: BUSY.write, flag: maskOf(STATUS.ws), refused: 'refusedProgram' },
  erase: { code: BUSY.erase, flag: maskOf(STATUS.es), refused: 'refusedErase' },
} as const;

export interface CoreOptions extends Partial<CoreParameters>, Partial<MacroBehaviour> {
  /** By default a blank one. */
  flash?: FlashArray;
  /** Takes the core's erases and programs, and passes them on to `flash`. By default the flash itself. */
  writer?: FlashWriter;
  onEvent?: (event: CoreEvent) => void;
}

/**
 * The On-Chip Flash IP core at its ports. In each cycle: set the inputs, read the outputs, call `clock()`.
 *
 * It is a timetable rather than a state machine. An operation notes, as it starts, the cycles in which things will
 * happen, and the outputs compare those with the present. So `steadyCycles()` knows how long nothing will.
 *
 * The core and its parts hide their members with `private`, not `#`: the checks that `#` adds halve its speed on some processors.
 */
export class OnChipFlash {
  reset_n = 1;
  avmm_data_addr = 0;
  avmm_data_read = 0;
  avmm_data_write = 0;
  avmm_data_writedata = 0;
  avmm_data_burstcount = 0;
  avmm_csr_addr = 0;
  avmm_csr_read = 0;
  avmm_csr_write = 0;
  avmm_csr_writedata = 0;

  readonly parameters: CoreParameters;
  readonly kind: CoreKind;
  readonly flash: FlashArray;
  readonly map: AddressMap;

  private readonly isFast: boolean;
  private readonly idleData: number;
  private readonly linePeriod: number;
  private readonly addressMask: number;
  private readonly countMask: number;
  private readonly fixedStatus: number;
  private readonly latencies: WriteLatencies;
  private readonly burst: Burst;
  private readonly statusRegister = new StatusRegister();
  private readonly controlRegister = new ControlRegister();
  private readonly writer: FlashWriter;
  private readonly onEvent: CoreOptions['onEvent'];

  private now = 0;
  private selectedRegister = STATUS_ADDRESS;
  private readyAt = 0;
  private freeAt = 0;
  /** Earlier than `freeAt` only behind a wrapping read. */
  private readMayStartAt = 0;
  private readStartedAt = NO_CYCLE;
  private readAcceptAt = NO_CYCLE;
  private writeAcceptFrom = NEVER;
  private writeAcceptUntil = NEVER;
  private write: FlashWrite | null = null;
  /** Quirk: `readdatavalid` is stuck high from this cycle until before that one. */
  private stuckValidFrom = NEVER;
  private stuckValidEnd = NEVER;
  /** Quirks that a reset brings on, decided in its first cycle. */
  private resetQuirk: 'none' | 'phantom-burst' | 'stuck-valid' | null = null;

  constructor(part: Part, options: CoreOptions = {}) {
    if (typeof part !== 'object')
      throw new TypeError("an OnChipFlash needs a part, such as parsePart('10M08SA')");
    const parameters = (this.parameters = coreParameters(part, options));
    const refusal = parameterRefusal(part, parameters);
    if (refusal)
      throw new UfmError('usage', `The On-Chip Flash core cannot be set up like this: ${refusal}.`);
    this.kind = kindOf(part, parameters);
    this.flash = options.flash ?? new FlashArray(geometryOf(part.density));
    if (this.flash.geometry.density !== part.density)
      throw new RangeError(`the flash is not that of a ${part.density}`);
    const map = (this.map = new AddressMap(part, parameters.mode, parameters.access));

    this.isFast = this.kind === 'fast';
    this.idleData = this.kind === 'serial' ? 1 : -1;
    this.linePeriod = dieOf(part).linePeriod;
    this.addressMask = 2 ** bitsFor(map.words - 1) - 1;
    this.countMask = 2 ** bitsFor(parameters.burstCount * beatsPerWord(this.kind)) - 1;
    this.fixedStatus = fixedStatusOf(map);
    this.latencies = writeLatencies(this.kind, parameters.clockMHz, macroBehaviour(options));
    this.writer = options.writer ?? this.flash;
    this.onEvent = options.onEvent;
    this.burst = burstFor(part, parameters, map, this.flash.words);
  }

  /** How many cycles have passed. */
  get cycle(): number {
    return this.now;
  }

  // The ports and `clock()` keep the rare cases in methods of their own, so that a caller's loop can inline the rest.

  get avmm_data_waitrequest(): number {
    if (this.isFast && this.avmm_data_read) return this.now === this.readAcceptAt && this.reset_n ? 0 : 1;
    return this.waits(this.now) ? 1 : 0;
  }

  get avmm_data_readdatavalid(): number {
    if (this.isFast) return this.now === this.burst.dataAt ? 1 : 0;
    return this.hasShiftedData(this.now) ? 1 : 0;
  }

  /** Meaningful while `readdatavalid` is high. */
  get avmm_data_readdata(): number {
    return (this.now === this.burst.dataAt ? this.burst.data : this.idleData) >>> 0;
  }

  /** The register that was last read, live. */
  get avmm_csr_readdata(): number {
    return this.selectedRegister === CONTROL_ADDRESS ? this.control : this.status;
  }

  /** The registers as they stand, without a bus cycle. */
  get status(): number {
    return (
      (this.fixedStatus | this.statusRegister.flags(this.now) | this.statusRegister.busy(this.now)) >>> 0
    );
  }

  get control(): number {
    return this.controlRegister.value(this.now);
  }

  /** The rising edge that closes this cycle and takes its inputs. */
  clock(): void {
    const now = this.now++;
    if (!this.reset_n) return this.reset(now);
    if (now === this.burst.dataAt) this.burst.advance();
    if (now >= this.readMayStartAt) this.startNext(now);
    if (this.avmm_csr_read | this.avmm_csr_write) this.accessRegisters(now);
    if (this.write !== null) this.continueWrite(this.write, now);
  }

  /** For how many cycles, this one included, the outputs and registers stay as they are if the inputs do. */
  steadyCycles(): number {
    const now = this.now;
    const burst = this.burst;
    const lastDataCycle = this.kind === 'serial' ? SERIAL_BITS.until : WORD_TAKEN_IN;
    const selects = this.avmm_csr_read && (this.avmm_csr_addr & 1) !== this.selectedRegister;
    if (!this.reset_n) return this.hasSettledInReset(now) ? NEVER : 1;
    if (this.avmm_csr_write || selects || now === burst.dataAt || this.nextOperation(now) !== BUSY.idle)
      return 1;
    if (this.write?.operation === 'program' && now <= this.write.startedAt + lastDataCycle) return 1;

    let next = Math.min(
      this.statusRegister.nextChange(now),
      this.controlRegister.nextChange(now),
      after(now, burst.dataAt),
    );
    next = Math.min(next, after(now, this.freeAt), after(now, this.readMayStartAt));
    next = Math.min(next, after(now, this.writeAcceptFrom), after(now, this.writeAcceptUntil + 1));
    next = Math.min(
      next,
      after(now, this.readAcceptAt),
      after(now, this.readAcceptAt + 1),
      after(now, burst.strayAcceptAt),
    );
    return Math.min(next, after(now, this.stuckValidFrom), after(now, this.stuckValidEnd)) - now;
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

  /** Lets the flash finish now what it is busy with, for a caller that stops the clock. The ports keep their timing. */
  completeWrite(): void {
    this.write?.finish(this.flash.words, this.writer, this.write.resultAt);
  }

  private hasSettledInReset(now: number): boolean {
    return (
      now + 2 === this.readyAt && this.resetQuirk === 'none' && this.statusRegister.busy(now) === BUSY.idle
    );
  }

  private waits(now: number): boolean {
    if (!this.reset_n) return true;
    if (this.avmm_data_read) return now !== this.readAcceptAt && now !== this.burst.strayAcceptAt;
    if (this.avmm_data_write) return now < this.writeAcceptFrom || now > this.writeAcceptUntil;
    // Quirk: a fast program holds the line even if its master has let go.
    return this.isFast && now < this.writeAcceptFrom && this.statusRegister.busy(now) === BUSY.write;
  }

  private hasShiftedData(now: number): boolean {
    const isStuck = now >= this.stuckValidFrom && now < this.stuckValidEnd;
    return Boolean(this.reset_n) && (now === this.burst.dataAt || isStuck);
  }

  private nextOperation(now: number): number {
    if (this.controlRegister.eraseRequested) return now >= this.freeAt ? BUSY.erase : BUSY.idle;
    if (this.avmm_data_read) return now >= this.readMayStartAt ? BUSY.read : BUSY.idle;
    return this.avmm_data_write && now >= this.freeAt ? BUSY.write : BUSY.idle;
  }

  private startNext(now: number): void {
    const operation = this.nextOperation(now);
    if (operation === BUSY.idle) return;
    if (operation === BUSY.read) this.startRead(now);
    else if (operation === BUSY.write) this.startProgram(now);
    else this.startErase(now);
    if (this.stuckValidFrom !== NEVER && this.stuckValidEnd === NEVER) {
      if (this.kind === '10M02') this.stuckValidEnd = now + 1;
      else if (operation === BUSY.read) this.stuckValidEnd = this.freeAt - 1;
    }
  }

  private occupy(now: number, code: number, freeAt: number): void {
    const busyFrom = now + (this.isFast ? 2 : 1);
    this.freeAt = this.readMayStartAt = freeAt;
    this.statusRegister.showBusy(code, busyFrom, freeAt);
    if (code === BUSY.erase) this.controlRegister.beginErase(busyFrom, freeAt);
    else if (!this.isFast) this.controlRegister.stayBusy(busyFrom, freeAt);
  }

  private startRead(now: number): void {
    const address = this.avmm_data_addr & this.addressMask;
    const isWrapping = this.burst instanceof WrappingBurst;
    // Quirk: a count of 0 runs until its counter has gone all the way round.
    const count = this.avmm_data_burstcount & this.countMask || (isWrapping ? 8 : this.countMask + 1);
    const inRange = address < this.map.words;
    this.occupy(now, BUSY.read, this.burst.start(now, address, count));
    if (isWrapping) this.readMayStartAt = now + this.linePeriod + 1;
    this.readStartedAt = now;
    this.readAcceptAt = now + (this.isFast ? 2 : 25);
    this.statusRegister.showResult(
      now,
      READ_FLAG,
      isWrapping ? NEVER : now + 1,
      now + (this.isFast ? 2 : 1),
      inRange,
    );
    this.onEvent?.({ type: 'read', cycle: now, address, count, inRange });
  }

  private startProgram(now: number): void {
    const isOneWord = (this.avmm_data_burstcount & this.countMask) === beatsPerWord(this.kind);
    const target = programTarget(
      this.map,
      this.controlRegister,
      this.avmm_data_addr & this.addressMask,
      isOneWord,
    );
    const { acceptFrom, acceptUntil } = this.beginWrite(now, 'program', target);
    this.writeAcceptFrom = now + acceptFrom;
    this.writeAcceptUntil = now + acceptUntil;
  }

  private startErase(now: number): void {
    const target = eraseTarget(this.map, this.controlRegister);
    this.beginWrite(now, 'erase', target);
    // Quirk: a 10M02 accepts a read that waits behind a refused erase, and never answers it.
    if ('refusal' in target && this.kind === '10M02') this.readAcceptAt = this.freeAt - 1;
  }

  private beginWrite(
    now: number,
    operation: keyof typeof WRITES,
    target: WriteTarget | RefusedWrite,
  ): Latencies {
    const { code, flag, refused } = WRITES[operation];
    const isRefused = 'refusal' in target;
    const latencies = this.latencies[isRefused ? refused : operation];
    const { free, result, failure } = latencies;
    this.occupy(now, code, now + free);
    this.statusRegister.showResult(
      now,
      flag,
      this.isFast ? now + 1 : NEVER,
      now + result,
      !isRefused && !failure,
    );
    if (isRefused) this.onEvent?.({ type: 'refused', cycle: now, operation, ...target });
    else this.write = new FlashWrite(operation, target, now, latencies);
    return latencies;
  }

  private continueWrite(write: FlashWrite, now: number): void {
    write.gather(now, this.avmm_data_writedata, this.kind === 'serial');
    if (now + 1 === write.resultAt) this.finishWrite(write, write.resultAt);
  }

  private finishWrite(write: FlashWrite, cycle: number): void {
    const event = write.finish(this.flash.words, this.writer, cycle);
    if (event.ending !== 'done') this.statusRegister.failResult();
    this.write = null;
    this.onEvent?.(event);
  }

  private accessRegisters(now: number): void {
    if (now < this.readyAt) return;
    const address = this.avmm_csr_addr & 1;
    if (this.avmm_csr_read) this.selectedRegister = address;
    if (!this.avmm_csr_write || address !== CONTROL_ADDRESS) return;
    const control = this.controlRegister;
    if (control.write(now, this.avmm_csr_writedata, this.statusRegister.busy(now) === BUSY.idle))
      this.onEvent?.({ type: 'erase-ignored', cycle: now });
    // Quirk: the erase address gets in the way of a read that starts in the same cycle.
    if (control.eraseRequested && now === this.readStartedAt && this.burst instanceof IncrementingBurst)
      this.burst.pinTo(control.pageAddress);
  }

  private reset(now: number): void {
    const burst = this.burst;
    if (now + 2 > this.readyAt || this.resetQuirk === null) {
      const isPhantom =
        burst instanceof IncrementingBurst && now === this.readStartedAt + this.linePeriod + 1;
      if (isPhantom) this.resetQuirk = 'phantom-burst';
      else this.resetQuirk = !this.isFast && now === burst.dataAt ? 'stuck-valid' : 'none';
    }
    if (this.write) this.finishWrite(this.write, now);

    const readyAt = (this.readyAt = this.freeAt = this.readMayStartAt = now + 3);
    this.statusRegister.reset(
      now,
      burst instanceof WrappingBurst ? READ_FLAG : 0,
      this.isFast ? now : readyAt,
    );
    this.controlRegister.reset();
    this.selectedRegister = STATUS_ADDRESS;
    this.readStartedAt = this.readAcceptAt = NO_CYCLE;
    this.writeAcceptFrom = this.writeAcceptUntil = this.stuckValidEnd = NEVER;
    this.stuckValidFrom = this.resetQuirk === 'stuck-valid' ? readyAt : NEVER;
    if (this.resetQuirk === 'phantom-burst' && burst instanceof IncrementingBurst)
      burst.startPhantomBurst(readyAt + 2);
    else burst.abandon();
  }
}
