import { formatYears } from '../../base/figures';
import {
  LONGEST_CLAIM_YEARS,
  RETENTION_POINTS,
  formatRetention,
  retentionAt,
} from '../../chip/flash/retention';
import { frameOf, label, rule, type Axis, type Plot, type Shape } from '../report/plot';

export const PLOTTED_CELSIUS = { from: 25, to: 175 };
const FEWEST_YEARS = 0.1;
const HEIGHT = 340;

const TEMPERATURE: Axis = {
  title: 'temperature, °C',
  shareOf: (celsius) => (celsius - PLOTTED_CELSIUS.from) / (PLOTTED_CELSIUS.to - PLOTTED_CELSIUS.from),
  ticks: [25, 55, 85, 100, 125, 150, 175].map((value) => ({ value, text: String(value) })),
};

/** The curve runs along the top where the law would claim more than two round guarantees can carry. */
const YEARS: Axis = {
  title: 'years, on a logarithmic scale',
  shareOf: (years) =>
    Math.min(1, Math.log(years / FEWEST_YEARS) / Math.log(LONGEST_CLAIM_YEARS / FEWEST_YEARS)),
  ticks: [0.1, 0.3, 1, 3, 10, 30, LONGEST_CLAIM_YEARS].map((value) => ({
    value,
    text: value === LONGEST_CLAIM_YEARS ? `≥${value}` : String(value),
  })),
};

export function retentionPlot(width: number, markedCelsius?: number): Plot {
  const { from, to } = PLOTTED_CELSIUS;
  const { x, y, left, shapes } = frameOf(width, HEIGHT, TEMPERATURE, YEARS);
  const heightAt = (celsius: number): number => y(retentionAt(celsius).years);
  const dot = (celsius: number, look: Shape['attributes']): Shape => ({
    tag: 'circle',
    attributes: { cx: x(celsius), cy: heightAt(celsius), ...look },
  });

  const points = Array.from(
    { length: to - from + 1 },
    (_, step) => `${x(from + step).toFixed(1)},${heightAt(from + step).toFixed(1)}`,
  );
  shapes.push(
    {
      tag: 'polyline',
      attributes: { points: points.join(' '), fill: 'none', stroke: 'var(--accent)', 'stroke-width': 2 },
    },
    label(x(140) + 8, heightAt(140) - 6, 'extrapolated', { fill: 'var(--accent)' }),
  );
  if (markedCelsius !== undefined && markedCelsius >= from && markedCelsius <= to) {
    const [across, up] = [x(markedCelsius), heightAt(markedCelsius)];
    shapes.push(
      rule(left, up, across, up, true),
      rule(across, up, across, y(FEWEST_YEARS), true),
      dot(markedCelsius, { r: 7, fill: 'none', stroke: 'currentColor' }),
      label(
        across + (markedCelsius > 100 ? -5 : 5),
        y(FEWEST_YEARS) - 6,
        formatRetention(retentionAt(markedCelsius).years),
        {
          'text-anchor': markedCelsius > 100 ? 'end' : 'start',
        },
      ),
    );
  }
  const told = RETENTION_POINTS.map(
    ({ celsius, years }) => `${formatYears(years)} at ${celsius} °C (specified)`,
  );
  RETENTION_POINTS.forEach(({ celsius }, index) =>
    shapes.push(
      dot(celsius, { r: 4.5, fill: 'var(--good)' }),
      label(x(celsius) + 10, heightAt(celsius) - 5, told[index], { 'font-weight': 600 }),
    ),
  );
  return {
    label: `Retention against temperature, through ${told.join(' and ')}`,
    width,
    height: HEIGHT,
    shapes,
  };
}
