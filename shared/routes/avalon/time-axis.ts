import { lastAtMost } from '../../base/sorted';
import type { Waveform } from './waveform';

/** A wait is folded from this many cycles without a change. */
const SHORTEST_WAIT = 32;
/** So many cycles stay to scale at each end of a wait, to leave room for bus values. */
const MARGIN = 3;
/** The room that a fold takes, in cycles. */
export const FOLD_WIDTH = 5;

/** From cycle `start` up to, but without, cycle `end`. */
interface Span {
  start: number;
  end: number;
}

/** What is left of `waits`, and still long, when it is cut at each of `changes`. */
function cutAt(waits: Span[], changes: readonly number[]): Span[] {
  const left: Span[] = [];
  for (const wait of waits) {
    let { start } = wait;
    for (let next = lastAtMost(changes, start) + 1; start < wait.end; next++) {
      const end = next < changes.length ? Math.min(changes[next], wait.end) : wait.end;
      if (end - start >= SHORTEST_WAIT) left.push({ start, end });
      start = end;
    }
  }
  return left;
}

/** Maps cycles to positions, one for one, except that each long wait shrinks to `FOLD_WIDTH`. */
export class TimeAxis {
  readonly folds: Span[];
  readonly length: number;
  // The corners of the map, which is straight between them.
  readonly #cycles = [0];
  readonly #positions = [0];

  constructor({ cycles, signals }: Pick<Waveform, 'cycles' | 'signals'>, isFolded = true) {
    const whole = isFolded ? [{ start: 0, end: cycles }] : [];
    this.folds = signals
      .reduce((waits, signal) => cutAt(waits, signal.cycles), whole)
      .map(({ start, end }) => ({ start: start + MARGIN, end: end - MARGIN }));
    let saved = 0;
    for (const { start, end } of this.folds) {
      this.#cycles.push(start, end);
      this.#positions.push(start - saved, start - saved + FOLD_WIDTH);
      saved += end - start - FOLD_WIDTH;
    }
    this.length = cycles - saved;
  }

  positionOf(cycle: number): number {
    return along(this.#cycles, this.#positions, cycle);
  }

  cycleAt(position: number): number {
    return along(this.#positions, this.#cycles, position);
  }

  foldAt(cycle: number): Span | undefined {
    const corner = lastAtMost(this.#cycles, cycle);
    return corner % 2 === 1 ? this.folds[corner >> 1] : undefined;
  }
}

function along(from: number[], to: number[], value: number): number {
  const corner = Math.max(0, lastAtMost(from, value));
  const slope = corner % 2 === 1 ? (to[corner + 1] - to[corner]) / (from[corner + 1] - from[corner]) : 1;
  return to[corner] + (value - from[corner]) * slope;
}
