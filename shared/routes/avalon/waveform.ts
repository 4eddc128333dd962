import { lastAtMost } from '../../base/sorted';
import type { Part } from '../../chip/part';
import type { OnChipFlash } from './core';
import type { CoreParameters } from './parameters';
import { portsOf, type Port } from './ports';

const MAX_WAVEFORM_CHANGES = 1_000_000;

/** One signal's history: `values[n]` holds from `cycles[n]` until the next change. */
export interface Signal {
  name: string;
  width: number;
  direction: Port['direction'] | 'register';
  cycles: number[];
  values: number[];
}

/** Plain data. The clock is not among its signals, as it is the same in every cycle. */
export interface Waveform {
  clockMHz: number;
  cycles: number;
  signals: Signal[];
  /** Set where the limit of changes was reached: nothing is recorded from this cycle on. */
  cutOffAt: number | null;
}

type Probe = Extract<keyof OnChipFlash, `avmm_${string}` | 'reset_n' | 'status' | 'control'>;

/** Keeps changes only, so a wait of any length costs nothing. */
export class WaveformRecorder {
  readonly waveform: Waveform;
  #changes = 0;

  constructor(part: Part, parameters: CoreParameters) {
    const ports = portsOf(part, parameters).filter(({ name }) => name !== 'clock');
    const registers = ['status', 'control'].map((name) => ({
      name,
      width: 32,
      direction: 'register' as const,
    }));
    const signals = [...ports, ...registers].map((signal) => ({ ...signal, cycles: [], values: [] }));
    this.waveform = { clockMHz: parameters.clockMHz, cycles: 0, signals, cutOffAt: null };
  }

  /** Call it with the inputs set and before the clock, for `cycles` in which nothing changes. */
  sample(core: OnChipFlash, cycles = 1): void {
    const { waveform } = this;
    if (this.#changes >= MAX_WAVEFORM_CHANGES) waveform.cutOffAt ??= core.cycle;
    if (waveform.cutOffAt !== null) return;
    for (const signal of waveform.signals) {
      const value = (core[signal.name as Probe] & (-1 >>> (32 - signal.width))) >>> 0;
      if (value === signal.values.at(-1)) continue;
      signal.cycles.push(core.cycle);
      signal.values.push(value);
      this.#changes++;
    }
    waveform.cycles = core.cycle + cycles;
  }
}

export function valueAt({ cycles, values }: Signal, cycle: number): number {
  return values[Math.max(0, lastAtMost(cycles, cycle))];
}
