import { lastAtMost } from '@shared/base/sorted';
import { TimeAxis } from '@shared/routes/avalon/time-axis';
import type { Waveform } from '@shared/routes/avalon/waveform';
import { clamp } from '../../../components/scrolling';
import { ipCore } from '../ip-core.svelte';
import { isSignal, rowsOf } from './rows';

export const CURSORS = ['A', 'B'] as const;
type Cursor = (typeof CURSORS)[number];

/** Pixels to a cycle: the most that zooming gives, and the most that fitting does. */
const LARGEST_SCALE = 120;
const LARGEST_FIT = 40;
const NO_WAVEFORM: Waveform = { clockMHz: 1, cycles: 0, signals: [], cutOffAt: null };

/** Which part of the waveform is in sight, and where its cursors are. */
class Viewport {
  width = $state(0);
  isFolded = $state(true);
  selectedName = $state('avmm_data_waitrequest');
  /** Null fits the whole run. */
  #zoom = $state<number | null>(null);
  #wantedStart = $state(0);
  #placed = $state<Record<Cursor, number | null>>({ A: null, B: null });

  readonly waveform = $derived(ipCore.waveform ?? NO_WAVEFORM);
  readonly rows = $derived(rowsOf(this.waveform.signals, ipCore.shownCore));
  readonly axis = $derived(new TimeAxis(this.waveform, this.isFolded));
  readonly selected = $derived(this.waveform.signals.find(({ name }) => name === this.selectedName));
  readonly #fit = $derived(Math.min(LARGEST_FIT, Math.max(1, this.width) / Math.max(1, this.axis.length)));
  readonly scale = $derived(Math.max(this.#fit, this.#zoom ?? 0));
  /** How much of the axis is in sight, and from where. */
  readonly span = $derived(this.width / this.scale);
  readonly lastStart = $derived(Math.max(0, this.axis.length - this.span));
  readonly start = $derived(clamp(this.#wantedStart, 0, this.lastStart));
  readonly #lastCycle = $derived(Math.max(0, this.waveform.cycles - 1));
  /** Until it is placed, A stays on the newest cycle. */
  readonly cursors = $derived({
    A: Math.min(this.#placed.A ?? Infinity, this.#lastCycle),
    B: this.#placed.B,
  });

  xOf(cycle: number): number {
    return (this.axis.positionOf(cycle) - this.start) * this.scale;
  }

  cycleAt(x: number): number {
    return this.axis.cycleAt(this.start + x / this.scale);
  }

  reset(): void {
    this.fit();
    this.#placed = { A: null, B: null };
  }

  fit(): void {
    this.#zoom = null;
  }

  /** Keeps the place under `aroundX` still, or else centres on cursor A. */
  zoom(factor: number, aroundX?: number): void {
    const position =
      aroundX === undefined ? this.axis.positionOf(this.cursors.A) : this.start + aroundX / this.scale;
    const scale = Math.min(LARGEST_SCALE, this.scale * factor);
    this.#zoom = scale > this.#fit ? scale : null;
    this.panTo(position - (aroundX ?? this.width / 2) / this.scale);
  }

  followRun(): void {
    if (this.#placed.A === null) this.panTo(this.lastStart);
  }

  panTo(start: number): void {
    this.#wantedStart = start;
  }

  panBy(pixels: number): void {
    this.panTo(this.start + pixels / this.scale);
  }

  /** Places a cursor, and brings it into sight. */
  goTo(cursor: Cursor, cycle: number): void {
    const placed = (this.#placed[cursor] = clamp(Math.floor(cycle), 0, this.#lastCycle));
    const x = this.xOf(placed);
    if (x < 0 || x >= this.width) this.panBy(x - this.width / 2);
  }

  /** A click within a few pixels of a change of the selected signal means that change. */
  goToPixel(cursor: Cursor, x: number): void {
    const changes = this.selected?.cycles ?? [];
    const near = changes[lastAtMost(changes, this.cycleAt(x + 4))];
    this.goTo(cursor, near >= this.cycleAt(x - 4) ? near : this.cycleAt(x));
  }

  /** Moves by a cycle, or over a whole fold. */
  step(cursor: Cursor, direction: 1 | -1): void {
    const cycle = this.#from(cursor) + direction;
    const fold = this.axis.foldAt(cycle);
    this.goTo(cursor, fold ? (direction > 0 ? fold.end : fold.start - 1) : cycle);
  }

  goToChange(cursor: Cursor, direction: 1 | -1): void {
    const changes = this.selected?.cycles ?? [];
    const from = this.#from(cursor);
    const index = direction > 0 ? lastAtMost(changes, from) + 1 : lastAtMost(changes, from - 1);
    this.goTo(cursor, changes[index] ?? from);
  }

  selectNeighbour(direction: 1 | -1): void {
    const names = this.rows.filter(isSignal).map(({ name }) => name);
    this.selectedName = names[clamp(names.indexOf(this.selectedName) + direction, 0, names.length - 1)];
  }

  #from(cursor: Cursor): number {
    return this.cursors[cursor] ?? this.cursors.A;
  }
}

export const viewport = new Viewport();

ipCore.onBuilt = () => viewport.reset();
