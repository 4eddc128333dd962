import type { Signal, Waveform } from './waveform';

/** A clock edge in each of the 40 million cycles of an erase would make a file of a gigabyte. */
const LONGEST_CLOCKED_GAP = 256;
const CLOCKED_AT_GAP_ENDS = 4;
const MOST_CLOCKED_CYCLES = 2_000_000;
const CLOCK = '!';

function identifier(index: number): string {
  return String.fromCharCode(65 + index);
}

function change({ width, values }: Signal, index: number, position: number): string {
  return width === 1
    ? `${values[position]}${identifier(index)}`
    : `b${values[position].toString(2)} ${identifier(index)}`;
}

/** A Value Change Dump (IEEE 1364), in which every signal changes at the rising edge that opens its cycle. */
export function writeVcd({ clockMHz, cycles, signals }: Waveform): Uint8Array {
  const timeOf = (cycle: number): string => `#${BigInt(Math.round((cycle * 1e6) / clockMHz))}`;
  const lines = [
    '$version UFM Studio $end',
    `$comment On-Chip Flash at ${clockMHz} MHz. The clock is not drawn in waits of over ${LONGEST_CLOCKED_GAP} cycles. $end`,
    '$timescale 1ps $end',
    '$scope module onchip_flash $end',
    `$var wire 1 ${CLOCK} clock $end`,
    ...signals.map(({ name, width, direction }, index) => {
      const bits = width > 1 ? ` [${width - 1}:0]` : '';
      return `$var ${direction === 'register' ? 'reg' : 'wire'} ${width} ${identifier(index)} ${name}${bits} $end`;
    }),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  const positions = signals.map(() => 0);
  let clocked = 0;
  const tick = (cycle: number, changes: string[] = []): void =>
    void lines.push([timeOf(cycle), `1${CLOCK}`, ...changes, timeOf(cycle + 0.5), `0${CLOCK}`].join('\n'));

  for (let cycle = 0; cycle < cycles;) {
    const changes = signals.flatMap((signal, index) =>
      signal.cycles[positions[index]] === cycle ? change(signal, index, positions[index]++) : [],
    );
    tick(cycle, changes);
    const next = Math.min(
      cycles,
      ...signals.map((signal, index) => signal.cycles[positions[index]] ?? cycles),
    );
    const isLong = next - cycle > LONGEST_CLOCKED_GAP;
    for (let quiet = cycle + 1; quiet < next && clocked++ < MOST_CLOCKED_CYCLES; quiet++) {
      if (isLong && quiet === cycle + CLOCKED_AT_GAP_ENDS) quiet = next - CLOCKED_AT_GAP_ENDS;
      tick(quiet);
    }
    cycle = next;
  }
  return new TextEncoder().encode(`${lines.join('\n')}\n${timeOf(cycles)}\n`);
}
