import type { Journal } from '../../bench/journal';
import type { Device } from '../../chip/device';
import { INSTRUCTION } from './instructions';
import type { Max10Tap } from './max10-tap';

/** One device's part in the work on a chain. */
export interface DeviceShare {
  journal: Journal;
  seconds: number;
  /** False for a device that only ever stood in BYPASS. */
  wasAddressed: boolean;
  /** Whether a failure of the work is also this device's. */
  isToBlame: boolean;
}

/** None for a device that the work never addressed. */
export function shareOf(shares: readonly DeviceShare[], device: Device): DeviceShare | undefined {
  return shares.find(({ journal, wasAddressed }) => journal.device === device && wasAddressed);
}

function isSelected({ instruction }: Max10Tap): boolean {
  return instruction !== INSTRUCTION.BYPASS;
}

/** Splits the work on a chain by device, so that each history tells its own device's story. */
export class DeviceShares {
  readonly #seconds: number[];
  readonly #addressed = new Set<Max10Tap>();
  #countedUntil = 0;

  constructor(private readonly taps: readonly Max10Tap[]) {
    this.#seconds = taps.map(() => 0);
  }

  /** Books the time up to `now` to the devices that are out of BYPASS. */
  count(now: number): void {
    const { taps } = this;
    for (let index = 0; index < taps.length; index++)
      if (taps.length === 1 || isSelected(taps[index])) this.#seconds[index] += now - this.#countedUntil;
    this.#countedUntil = now;
  }

  noteAddressed(): void {
    for (const tap of this.taps) if (isSelected(tap)) this.#addressed.add(tap);
  }

  /** Those since the last call. */
  take(now: number): DeviceShare[] {
    this.count(now);
    const atWork = this.taps.filter((tap) => isSelected(tap) || tap.isp.mode !== 'off');
    const shares = this.taps.map((tap, index) => {
      // A failure with no device at work is the file's own, and so everyone's.
      const isToBlame = atWork.length === 0 || atWork.includes(tap);
      const wasAddressed = this.taps.length === 1 || this.#addressed.has(tap) || atWork.includes(tap);
      return { journal: tap.isp.journal, seconds: this.#seconds[index], wasAddressed, isToBlame };
    });
    this.#seconds.fill(0);
    this.#addressed.clear();
    return shares;
  }
}
