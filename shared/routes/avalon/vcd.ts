import { utf8Of } from '../../base/bytes';
import type { OnChipFlash } from './core';
import type { DualCore } from './dual/core';
import { readProbe, type Probe, type Sampler, type Waveform } from './waveform';

/** A clock edge in each of the 40 million cycles of an erase would make a file of a gigabyte. */
const LONGEST_CLOCKED_GAP = 256;
const CLOCKED_AT_GAP_ENDS = 4;
/** For a file that is built in memory. */
const MOST_QUIET_CLOCKS = 2_000_000;
const PIECE_LENGTH = 16_384;
const CLOCK = '!';

function identifier(index: number): string {
  return String.fromCharCode(65 + index);
}

function declarations(probes: readonly Probe[], ofDual: boolean): string[] {
  return probes.flatMap(({ name, width, direction, isDual = false }, index) => {
    if (isDual !== ofDual) return [];
    const bits = width > 1 ? ` [${width - 1}:0]` : '';
    return `$var ${direction === 'register' ? 'reg' : 'wire'} ${width} ${identifier(index)} ${name}${bits} $end`;
  });
}

function headerOf(clockMHz: number, probes: readonly Probe[]): string {
  const dual = declarations(probes, true);
  return [
    '$version UFM Studio $end',
    `$comment On-Chip Flash at ${clockMHz} MHz. The clock is not drawn in waits of over ${LONGEST_CLOCKED_GAP} cycles. $end`,
    '$timescale 1ps $end',
    '$scope module onchip_flash $end',
    `$var wire 1 ${CLOCK} clock $end`,
    ...declarations(probes, false),
    '$upscope $end',
    ...(dual.length > 0 ? ['$scope module dual_boot $end', ...dual, '$upscope $end'] : []),
    '$enddefinitions $end\n',
  ].join('\n');
}

/**
 * A Value Change Dump (IEEE 1364), in which every signal changes at the rising edge that opens its cycle. It hands
 * its text on in pieces, and so takes the same memory at any length.
 */
export class VcdWriter implements Sampler {
  readonly #values: number[];
  #text: string;
  /** The first cycle that is not written yet. */
  #cycle = 0;
  #endCycle = 0;

  constructor(
    private readonly clockMHz: number,
    private readonly probes: readonly Probe[],
    private readonly take: (piece: string) => void,
    private quietClocksLeft = Infinity,
  ) {
    this.#values = probes.map(() => NaN);
    this.#text = headerOf(clockMHz, probes);
  }

  sample(core: OnChipFlash, cycles: number, dual?: DualCore): void {
    this.note(core.cycle, cycles, (index) => readProbe(this.probes[index], core, dual));
  }

  /** The signals hold these values for so many cycles. */
  note(cycle: number, cycles: number, valueOf: (index: number) => number): void {
    let changes = '';
    for (let index = 0; index < this.probes.length; index++) {
      const value = valueOf(index);
      if (value === this.#values[index]) continue;
      this.#values[index] = value;
      changes += `${this.probes[index].width === 1 ? value : `b${value.toString(2)} `}${identifier(index)}\n`;
    }
    this.#endCycle = cycle + cycles;
    if (changes === '') return;
    this.#stayQuietUntil(cycle);
    this.#tick(cycle, changes);
  }

  end(): void {
    this.#stayQuietUntil(this.#endCycle);
    this.take(`${this.#text}${this.#timeOf(this.#endCycle)}\n`);
  }

  #stayQuietUntil(next: number): void {
    const changedAt = this.#cycle - 1;
    const isLong = next - changedAt > LONGEST_CLOCKED_GAP;
    for (let quiet = this.#cycle; quiet < next && this.quietClocksLeft-- > 0; quiet++) {
      if (isLong && quiet === changedAt + CLOCKED_AT_GAP_ENDS) quiet = next - CLOCKED_AT_GAP_ENDS;
      this.#tick(quiet, '');
    }
  }

  #tick(cycle: number, changes: string): void {
    this.#text += `${this.#timeOf(cycle)}\n1${CLOCK}\n${changes}${this.#timeOf(cycle + 0.5)}\n0${CLOCK}\n`;
    this.#cycle = cycle + 1;
    if (this.#text.length < PIECE_LENGTH) return;
    this.take(this.#text);
    this.#text = '';
  }

  /** A number would turn to an exponent in a very long run. */
  #timeOf(cycle: number): string {
    return `#${BigInt(Math.round((cycle * 1e6) / this.clockMHz))}`;
  }
}

export function writeVcd({ clockMHz, cycles, signals }: Waveform): Uint8Array {
  const pieces: string[] = [];
  const writer = new VcdWriter(clockMHz, signals, (piece) => pieces.push(piece), MOST_QUIET_CLOCKS);
  const positions = signals.map(() => 0);
  for (let cycle = 0; cycle < cycles;) {
    signals.forEach((signal, index) => {
      if (signal.cycles[positions[index] + 1] === cycle) positions[index]++;
    });
    const next = Math.min(
      cycles,
      ...signals.map((signal, index) => signal.cycles[positions[index] + 1] ?? cycles),
    );
    writer.note(cycle, next - cycle, (index) => signals[index].values[positions[index]]);
    cycle = next;
  }
  writer.end();
  return utf8Of(pieces.join(''));
}
