import { lastAtMost } from '../../base/sorted';
import type { Part } from '../../chip/part';
import type { OnChipFlash } from './core';
import type { DualCore } from './dual/core';
import type { CoreParameters } from './parameters';
import { portsOf, type Port } from './ports';

const MAX_WAVEFORM_CHANGES = 1_000_000;

export interface Probe {
  name: string;
  width: number;
  direction: Port['direction'] | 'register';
  /** Of the Dual Configuration core, or of the chip behind it. */
  isDual?: boolean;
}

/** One signal's history: `values[n]` holds from `cycles[n]` until the next change. */
export interface Signal extends Probe {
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

export interface Sampler {
  /** Call it with the inputs set and before the clock, for `cycles` in which nothing changes. */
  sample(core: OnChipFlash, cycles: number, dual?: DualCore): void;
}

type ProbeName = Extract<keyof OnChipFlash, `avmm_${string}` | 'reset_n' | 'status' | 'control'>;

export function probesOf(part: Part, parameters: CoreParameters): Probe[] {
  const ports = portsOf(part, parameters).filter(({ name }) => name !== 'clock');
  const registers = ['status', 'control'].map((name): Probe => ({ name, width: 32, direction: 'register' }));
  return [...ports, ...registers];
}

const DUAL_PROBES = [
  { name: 'avmm_rcv_address', width: 3, direction: 'input' },
  { name: 'avmm_rcv_read', width: 1, direction: 'input' },
  { name: 'avmm_rcv_write', width: 1, direction: 'input' },
  { name: 'avmm_rcv_writedata', width: 32, direction: 'input' },
  { name: 'avmm_rcv_readdata', width: 32, direction: 'output' },
  { name: 'busy', width: 1, direction: 'register' },
  { name: 'msm_cs', width: 4, direction: 'register' },
  { name: 'conf_done', width: 1, direction: 'output' },
] as const;

export const DUAL_PORTS: Port[] = [
  { name: 'clk', width: 1, direction: 'input' },
  { name: 'nreset', width: 1, direction: 'input' },
  ...DUAL_PROBES.flatMap((probe) =>
    probe.direction === 'register' || probe.name === 'conf_done' ? [] : probe,
  ),
];

/** A design with dual images has the Dual Configuration core too. */
export function designProbesOf(part: Part, parameters: CoreParameters): Probe[] {
  const dual = parameters.mode === 'dual-compressed' ? DUAL_PROBES : [];
  return [...probesOf(part, parameters), ...dual.map((probe) => ({ ...probe, isDual: true }))];
}

export function readProbe({ name, width, isDual }: Probe, core: OnChipFlash, dual?: DualCore): number {
  const value = isDual
    ? (dual?.[name as (typeof DUAL_PROBES)[number]['name']] ?? 0)
    : core[name as ProbeName];
  return (value & (-1 >>> (32 - width))) >>> 0;
}

/** Keeps changes only, so a wait of any length costs nothing. */
export class WaveformRecorder implements Sampler {
  readonly waveform: Waveform;
  #changes = 0;

  constructor(part: Part, parameters: CoreParameters) {
    const signals = designProbesOf(part, parameters).map((probe) => ({ ...probe, cycles: [], values: [] }));
    this.waveform = { clockMHz: parameters.clockMHz, cycles: 0, signals, cutOffAt: null };
  }

  sample(core: OnChipFlash, cycles: number, dual?: DualCore): void {
    const { waveform } = this;
    if (this.#changes >= MAX_WAVEFORM_CHANGES) waveform.cutOffAt ??= core.cycle;
    if (waveform.cutOffAt !== null) return;
    for (const signal of waveform.signals) {
      const value = readProbe(signal, core, dual);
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
