import { grouped } from '../../base/figures';
import { DEFAULT_TCK_HZ } from '../../bench/cables';
import { explainNoise } from '../../bench/link';
import type { Device } from '../../chip/device';
import { wordsFor, type Bits } from './bits';
import { DeviceShares } from './device-shares';
import { INSTRUCTION } from './instructions';
import type { TapHost } from './isp';
import { Max10Tap } from './max10-tap';
import { Noise } from './noise';
import { nextState, STATE, tmsTowards, type TapState } from './states';

export type RegisterKind = 'ir' | 'dr';

/** A finished scan, as the first device that is not in BYPASS saw it. */
export interface Scan {
  register: RegisterKind;
  /** Shifted through the whole chain. */
  bits: number;
  seconds: number;
  /** Of the device, from 0 at TDI. */
  index: number;
  /** For an IR scan, the new one. */
  instruction: number;
  /** The first 32 bits of the device's register, as captured and as updated. */
  captured: number;
  value: number;
  /** The word of the flash array that its address register named as the scan began. */
  address: number;
}

const { RESET, DRCAPTURE, DRSHIFT, DRUPDATE, IRCAPTURE, IRSHIFT, IRUPDATE } = STATE;

/** Devices on one cable, from TDI to TDO. It can be clocked pin by pin, or told to move, shift and idle in bulk. */
export class JtagChain implements TapHost {
  readonly taps: Max10Tap[];
  readonly shares: DeviceShares;
  state: TapState = RESET;
  tckCycles = 0;
  /** Device time. */
  seconds = 0;
  onScan: ((scan: Scan) => void) | null = null;
  /** In device time. From then on TDO reads 1, and the devices hear nothing. */
  powerFailsAt = Infinity;
  powered = true;
  readonly #noise: Noise;
  /** Any shorter clock period is noisy. */
  readonly #cleanPeriod: number;
  #period: number;
  #pausedSeconds = 0;
  readonly #captured: number[];
  readonly #bit: Bits = new Uint32Array(1);
  readonly #notices = new Map<string, { text: string; count: number }>();

  /** `cableHz` is the fastest that the cable can clock. Without one, a file gets the frequency that it asks for. */
  constructor(
    devices: readonly Device[],
    private readonly cableHz?: number,
    readonly noisyAboveHz = Infinity,
  ) {
    this.#noise = new Noise(devices.at(0)?.flash.seed ?? 0);
    this.#cleanPeriod = 1 / noisyAboveHz;
    this.taps = devices.map((device) => new Max10Tap(device, this));
    this.shares = new DeviceShares(this.taps);
    this.#captured = devices.map(() => 0);
    this.#period = 1 / (cableHz ?? DEFAULT_TCK_HZ);
  }

  get hertz(): number {
    return 1 / this.#period;
  }

  /** Whether noise has corrupted any bit so far. */
  get isGarbled(): boolean {
    return this.#noise.flips > 0;
  }

  get now(): number {
    return this.seconds + this.#pausedSeconds;
  }

  /** What the coming clock shifts out. Outside the shift states the pin floats, and reads 1. */
  get tdo(): number {
    return this.powered && (this.state === DRSHIFT || this.state === IRSHIFT)
      ? this.taps[this.taps.length - 1].register.tdo
      : 1;
  }

  /** Null goes back to the cable's own. */
  setFrequency(hertz: number | null): void {
    this.#period = 1 / Math.min(hertz ?? this.cableHz ?? DEFAULT_TCK_HZ, this.cableHz ?? Infinity);
  }

  /** One rising edge of TCK. */
  clock(tms: number, tdi = 1): void {
    const { state } = this;
    if (state === DRSHIFT || state === IRSHIFT) {
      this.#bit[0] = tdi;
      this.shift(this.#bit, 1);
    } else this.idle(1);
    if (nextState(state, tms) !== state) this.#enter(nextState(state, tms));
  }

  /** By the shortest way, which from a pause state to its shift state resumes the scan. */
  moveTo(state: TapState): void {
    while (this.state !== state) this.clock(tmsTowards(this.state, state));
  }

  /** Five clocks with TMS high. */
  reset(): void {
    for (let count = 0; count < 5; count++) this.clock(1);
  }

  /** Clocks that keep the present state, which must not be a shift state. */
  idle(cycles: number): void {
    this.tckCycles += cycles;
    this.seconds += cycles * this.#period;
    if (this.seconds > this.powerFailsAt) this.#losePower();
  }

  wait(seconds: number): void {
    this.seconds += seconds;
  }

  /** A pause of a client or a person, in wall time. The flash works on meanwhile, but it is no device time. */
  pause(seconds: number): void {
    this.#pausedSeconds += seconds;
  }

  beginScan(register: RegisterKind): void {
    this.moveTo(register === 'ir' ? IRSHIFT : DRSHIFT);
  }

  /** In a shift state: `data` goes in at TDI, and is replaced by what comes out at TDO. */
  shift(data: Bits, count: number): void {
    const { taps } = this;
    const isNoisy = this.#period < this.#cleanPeriod && this.state === DRSHIFT;
    if (isNoisy && this.#disturb(data, count)) for (const tap of taps) tap.garble();
    for (let index = 0; index < taps.length; index++) {
      if (this.state === DRSHIFT) taps[index].takeData(data, count);
      taps[index].register.shift(data, count);
    }
    if (isNoisy) this.#disturb(data, count);
    if (!this.powered) data.fill(-1, 0, wordsFor(count));
    this.idle(count);
  }

  /** Leaves the shift state, as TMS high with the last bit would have, and goes on to `state`. */
  endScan(state: TapState): void {
    this.#enter(nextState(this.state, 1));
    this.moveTo(state);
  }

  /** The cable is put down. The chips have power, so each finishes what it has begun. */
  settle(): void {
    for (const { isp } of this.taps) isp.settle(Infinity);
  }

  notice(kind: string, text: () => string): void {
    if (!this.powered) return;
    const known = this.#notices.get(kind);
    if (known) known.count++;
    else this.#notices.set(kind, { text: text(), count: 1 });
  }

  /** Those since the last call. */
  takeNotices(): string[] {
    const notices = [...this.#notices.values()];
    this.#notices.clear();
    return notices.map(({ text, count }) =>
      count > 1 ? `${text} This happened ${grouped(count)} times.` : text,
    );
  }

  #disturb(data: Bits, count: number): boolean {
    const wasGarbled = this.isGarbled;
    const isHit = this.#noise.disturb(data, count);
    if (isHit && !wasGarbled) this.notice('noise', () => explainNoise(this.hertz, this.noisyAboveHz));
    return isHit;
  }

  #losePower(): void {
    this.powered = false;
    for (const { isp } of this.taps) isp.losePower(this.powerFailsAt + this.#pausedSeconds);
    this.powerFailsAt = Infinity;
  }

  #enter(state: TapState): void {
    const { taps } = this;
    this.state = state;
    if (!this.powered) return;
    if (state === DRCAPTURE || state === IRCAPTURE) {
      for (let index = 0; index < taps.length; index++) {
        if (state === DRCAPTURE) taps[index].captureData();
        else taps[index].captureInstruction();
        if (this.onScan) this.#captured[index] = taps[index].register.value();
      }
    } else if (state === DRUPDATE) {
      if (this.onScan) this.onScan(this.#describe('dr'));
      for (let index = 0; index < taps.length; index++) taps[index].updateData();
    } else if (state === IRUPDATE) {
      this.shares.count(this.seconds);
      for (const tap of taps) tap.updateInstruction();
      this.shares.noteAddressed();
      if (this.onScan) this.onScan(this.#describe('ir'));
    } else if (state === RESET) for (const tap of taps) tap.reset();
  }

  #describe(register: RegisterKind): Scan {
    const index = Math.max(
      0,
      this.taps.findIndex((tap) => tap.instruction !== INSTRUCTION.BYPASS),
    );
    const tap = this.taps[index];
    const { instruction, address } = tap;
    return {
      register,
      bits: tap.register.shifted,
      seconds: this.seconds,
      index,
      instruction,
      captured: this.#captured[index],
      value: tap.register.value(),
      address,
    };
  }
}
