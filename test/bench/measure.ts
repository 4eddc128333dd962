import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Figure {
  what: string;
  value: number;
  unit: string;
  /** The most that the value should be. */
  target: number;
  detail: string;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Median milliseconds of each piece of work. They take turns, so that a busy moment hits all alike. */
export async function timeInTurns(rounds: number, ...works: ((round: number) => unknown)[]) {
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work(round);
      times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export function ratio(what: string, [ours, baseline]: number[], target: number): Figure {
  return {
    what,
    value: ours / baseline,
    unit: '×',
    target,
    detail: `${ours.toFixed(2)} ms against ${baseline.toFixed(2)} ms`,
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'ufm-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratch, 'part-'));
