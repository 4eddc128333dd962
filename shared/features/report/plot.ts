export interface Shape {
  tag: 'line' | 'rect' | 'circle' | 'polyline' | 'text';
  attributes: Record<string, string | number>;
  text?: string;
}

/** SVG as plain data, which the window and the report both draw. Colours may name the window's tokens. */
export interface Plot {
  /** What it shows, for a reader who cannot see it. */
  label: string;
  width: number;
  height: number;
  shapes: Shape[];
}

export interface Bar {
  label: string;
  value: number;
  text: string;
}

export interface Axis {
  title: string;
  /** Where a value lies along the axis, from 0 to 1. */
  shareOf: (value: number) => number;
  ticks: { value: number; text: string }[];
}

interface Frame {
  x: (value: number) => number;
  y: (value: number) => number;
  left: number;
  right: number;
  shapes: Shape[];
}

const MARGIN = { left: 44, right: 14, top: 24, bottom: 34 };

export function label(x: number, y: number, text: string, attributes: Shape['attributes'] = {}): Shape {
  return { tag: 'text', attributes: { x, y, fill: 'currentColor', 'font-size': 11, ...attributes }, text };
}

export function box(x: number, y: number, width: number, height: number, fill: string): Shape {
  return {
    tag: 'rect',
    attributes: { x, y, width, height, fill, stroke: 'var(--strong-line)', 'stroke-width': 0.5 },
  };
}

export function rule(x1: number, y1: number, x2: number, y2: number, dashed = false): Shape {
  const look: Shape['attributes'] = dashed
    ? { stroke: 'currentColor', 'stroke-dasharray': '4 3' }
    : { stroke: 'var(--line)' };
  return { tag: 'line', attributes: { x1, y1, x2, y2, ...look } };
}

/** From 0 to a round number at or above `most`, in at most four whole steps. */
export function countAxis(title: string, most: number, format: (value: number) => string): Axis {
  const rough = Math.max(1, most / 4);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const steps = Math.max(1, Math.ceil(most / step));
  return {
    title,
    shareOf: (value) => value / (steps * step),
    ticks: Array.from({ length: steps + 1 }, (_, index) => ({
      value: index * step,
      text: format(index * step),
    })),
  };
}

/** A place for each name, numbered from 0. Where they would crowd, only every few are written. */
export function slotAxis(title: string, names: readonly string[], mostTicks = names.length): Axis {
  const every = Math.ceil(names.length / mostTicks);
  return {
    title,
    shareOf: (slot) => (slot + 0.5) / Math.max(1, names.length),
    ticks: names.map((text, value) => ({ value, text })).filter(({ value }) => value % every === 0),
  };
}

export function frameOf(width: number, height: number, across: Axis, up: Axis): Frame {
  const { left, top } = MARGIN;
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (value: number): number => left + across.shareOf(value) * (right - left);
  const y = (value: number): number => bottom - up.shareOf(value) * (bottom - top);
  const quiet = { fill: 'var(--muted)', 'font-size': 10 };
  const shapes = [
    ...up.ticks.flatMap(({ value, text }) => [
      rule(left, y(value), right, y(value)),
      label(left - 5, y(value) + 3, text, { ...quiet, 'text-anchor': 'end' }),
    ]),
    ...across.ticks.map(({ value, text }) =>
      label(x(value), bottom + 13, text, { ...quiet, 'text-anchor': 'middle' }),
    ),
    label(0, 11, up.title, quiet),
    label((left + right) / 2, height - 5, across.title, { ...quiet, 'text-anchor': 'middle' }),
  ];
  return { x, y, left, right, shapes };
}

/** A labelled bar on each line, to a common linear scale. */
export function barPlot(title: string, bars: readonly Bar[], width: number): Plot {
  const [lineHeight, start, textWidth] = [22, 150, 150];
  const most = Math.max(0, ...bars.map(({ value }) => value).filter(Number.isFinite));
  const shapes = bars.flatMap((bar, index) => {
    const top = index * lineHeight;
    const length = bar.value > 0 ? Math.min(1, bar.value / most) * (width - start - textWidth) : 0;
    return [
      label(start - 8, top + 14, bar.label, { 'text-anchor': 'end' }),
      box(start, top + 3, length, lineHeight - 6, 'var(--cell)'),
      label(start + length + 6, top + 14, bar.text),
    ];
  });
  return { label: title, width, height: bars.length * lineHeight, shapes };
}
