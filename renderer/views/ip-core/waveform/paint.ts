import { grouped } from '@shared/base/figures';
import { lastAtMost } from '@shared/base/sorted';
import { FOLD_WIDTH } from '@shared/routes/avalon/time-axis';
import type { Signal } from '@shared/routes/avalon/waveform';
import { formatCycles, meaningOf, valueLabel } from './labels';
import { isSignal } from './rows';
import { CURSORS, type viewport } from './viewport.svelte';

export const RULER_HEIGHT = 20;
export const ROW_HEIGHT = 18;
/** From the top of a row to a high and to a low level. The halves keep lines sharp. */
const [HIGH, LOW] = [2.5, ROW_HEIGHT - 2.5];
const CHARACTER_WIDTH = 6;
const FLAG_WIDTH = 12;
/** In pixels: changes closer than this are drawn as one block. */
const FINEST = 2;

/** Draws the part of a waveform that is in sight. Its cost follows the pixels, not the changes. */
export class Painter {
  readonly #style: CSSStyleDeclaration;
  readonly #height: number;
  readonly #endX: number;

  constructor(
    readonly pen: CanvasRenderingContext2D,
    readonly view: typeof viewport,
  ) {
    this.#style = getComputedStyle(pen.canvas);
    this.#height = RULER_HEIGHT + (view.rows.length + 1) * ROW_HEIGHT;
    this.#endX = Math.min(view.width, view.xOf(view.waveform.cycles));
  }

  paint(): void {
    const { pen, view } = this;
    pen.canvas.width = view.width * devicePixelRatio;
    pen.canvas.height = this.#height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `10px ${this.#style.getPropertyValue('--mono')}`;
    pen.textBaseline = 'middle';
    this.#ruler();
    this.#clock();
    view.rows.forEach((row, index) => {
      const top = RULER_HEIGHT + (index + 1) * ROW_HEIGHT;
      if (isSignal(row)) return this.#signal(row, top);
      this.#use('chrome');
      pen.fillRect(0, top, view.width, ROW_HEIGHT);
    });
    this.#cursors();
  }

  #use(token: string, alpha = 1): void {
    this.pen.fillStyle = this.pen.strokeStyle = this.#style.getPropertyValue(`--${token}`);
    this.pen.globalAlpha = alpha;
  }

  /** Folds with the time that each hides, and cycle numbers where there is room between them. */
  #ruler(): void {
    const { pen, view } = this;
    const foldWidth = FOLD_WIDTH * view.scale;
    const flags = CURSORS.flatMap((cursor) => view.cursors[cursor] ?? []).map((cycle) => view.xOf(cycle));
    const labels = flags.map((x) => ({ left: x - FLAG_WIDTH + 10, right: x }));
    const label = (text: string, left: number): boolean => {
      const right = left + text.length * CHARACTER_WIDTH + 10;
      if (labels.some((other) => left < other.right && right > other.left)) return false;
      labels.push({ left, right });
      pen.fillText(text, left, RULER_HEIGHT / 2);
      return true;
    };
    for (let x = 0; x < this.#endX && foldWidth >= FINEST; x++) {
      const fold = view.axis.foldAt(view.cycleAt(x));
      if (!fold) continue;
      const left = view.xOf(fold.start);
      const text = formatCycles(fold.end - fold.start, view.waveform.clockMHz);
      this.#use('caution-wash');
      pen.fillRect(left, 0, foldWidth, this.#height);
      this.#use('caution');
      label(text, left + (foldWidth - text.length * CHARACTER_WIDTH) / 2);
      x = Math.ceil(left + foldWidth);
    }
    const least = Math.max(1, 40 / view.scale);
    const decade = 10 ** Math.floor(Math.log10(least));
    const stride = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
    for (
      let position = Math.ceil(view.start / stride) * stride;
      (position - view.start) * view.scale < this.#endX;
      position += stride
    ) {
      const cycle = Math.round(view.axis.cycleAt(position));
      const x = Math.round(view.xOf(cycle));
      this.#use('muted');
      if (view.axis.foldAt(cycle) || !label(grouped(cycle), x + 3)) continue;
      this.#use('line');
      pen.fillRect(x, 4, 1, this.#height);
    }
    this.#use('line');
    pen.fillRect(0, RULER_HEIGHT - 1, view.width, 1);
  }

  #clock(): void {
    const { pen, view } = this;
    const [high, low] = [RULER_HEIGHT + HIGH, RULER_HEIGHT + LOW];
    this.#use('muted', 0.3);
    if (view.scale < 2 * FINEST) return pen.fillRect(0, high, this.#endX, low - high);
    pen.beginPath();
    for (
      let position = Math.floor(view.start);
      (position - view.start) * view.scale < this.#endX - 1;
      position++
    ) {
      const [rise, fall, end] = [0, 0.5, 1].map(
        (part) => Math.round((position + part - view.start) * view.scale) + 0.5,
      );
      if (view.axis.foldAt(view.axis.cycleAt(position + 0.5))) {
        pen.fillRect(rise - 0.5, high, end - rise, low - high);
        continue;
      }
      pen.moveTo(rise, low);
      pen.lineTo(rise, high);
      pen.lineTo(fall, high);
      pen.lineTo(fall, low);
      pen.lineTo(end, low);
    }
    this.#use('muted');
    pen.stroke();
  }

  #signal(signal: Signal, top: number): void {
    const { pen, view } = this;
    const colour = { input: 'good', output: 'accent', register: 'muted' }[signal.direction];
    if (signal === view.selected) {
      this.#use('accent', 0.1);
      pen.fillRect(0, top, view.width, ROW_HEIGHT);
    }
    const [outline, shade, crowd] = [new Path2D(), new Path2D(), new Path2D()];
    const [high, low] = [top + HIGH, top + LOW];
    const xOf = (index: number): number => Math.round(view.xOf(signal.cycles[index] ?? view.waveform.cycles));
    this.#use('text');
    for (let x = 0; x < this.#endX - 0.5;) {
      const index = Math.max(0, lastAtMost(signal.cycles, view.cycleAt(x + 0.5)));
      const [left, right] = [Math.max(-5, xOf(index)) + 0.5, Math.min(view.width + 5, xOf(index + 1)) + 0.5];
      const value = signal.values[index];
      if (right - left < FINEST) {
        crowd.rect(x, high, FINEST, low - high);
        x += FINEST;
        continue;
      }
      if (signal.width === 1) {
        outline.moveTo(left, signal.values[Math.max(0, index - 1)] ? high : low);
        outline.lineTo(left, value ? high : low);
        outline.lineTo(right, value ? high : low);
        if (value) shade.rect(left, high, right - left, low - high);
      } else {
        traceBus(outline, left, right, high, low);
        const start = Math.max(0, left) + 3;
        const text = fitted(valueLabel(signal, value), meaningOf(signal, value), right - start - 1);
        pen.fillText(text, start, top + ROW_HEIGHT / 2 + 0.5);
      }
      x = Math.max(x + 1, right - 0.5);
    }
    this.#use(colour, 0.14);
    pen.fill(shade);
    this.#use(colour, 0.6);
    pen.fill(crowd);
    this.#use(colour);
    pen.stroke(outline);
  }

  #cursors(): void {
    const { pen, view } = this;
    for (const cursor of CURSORS) {
      const cycle = view.cursors[cursor];
      if (cycle === null) continue;
      const x = Math.floor(view.xOf(cycle));
      this.#use(cursor === 'A' ? 'bad' : 'text');
      pen.fillRect(x, 3, 1, this.#height);
      pen.fillRect(x - FLAG_WIDTH, 3, FLAG_WIDTH, 14);
      this.#use('surface');
      pen.fillText(cursor, x - 9, RULER_HEIGHT / 2 + 0.5);
    }
  }
}

function traceBus(path: Path2D, left: number, right: number, high: number, low: number): void {
  const slant = Math.min(2, (right - left) / 2);
  const middle = (high + low) / 2;
  for (const level of [high, low]) {
    path.moveTo(left, middle);
    path.lineTo(left + slant, level);
    path.lineTo(right - slant, level);
    path.lineTo(right, middle);
  }
}

/** Keeps the low digits, which are the ones that differ between neighbours. */
function fitted(digits: string, meaning: string | undefined, pixels: number): string {
  const room = Math.floor(pixels / CHARACTER_WIDTH);
  if (meaning && room > digits.length + meaning.length + 1) return `${digits}: ${meaning}`;
  if (room >= digits.length) return digits;
  const significant = digits.replace(/^0+(?=.)/, '');
  if (room >= significant.length) return significant;
  return room < 2 ? '' : `…${digits.slice(1 - room)}`;
}
