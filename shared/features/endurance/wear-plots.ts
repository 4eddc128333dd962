import { counted, grouped } from '../../base/figures';
import type { HistoryEntry } from '../../bench/report';
import type { DeviceView } from '../../chip/device-view';
import { geometryOf } from '../../chip/geometry';
import { RATED_CYCLES } from '../../chip/timing';
import { box, countAxis, frameOf, label, rule, slotAxis, type Plot, type Shape } from '../report/plot';
import { bandLabel, HEAT_BANDS, heatBand, heatColour, shortCount } from './heat';

const HEIGHT = 170;
const CENTRED = { 'text-anchor': 'middle' };

export function histogramPlot(erases: readonly number[], width: number): Plot {
  const counts = HEAT_BANDS.map(() => 0);
  for (const count of erases) counts[heatBand(count)]++;
  const names = counts.map((_, band) => bandLabel(band));
  const across = slotAxis('erases', names, Math.floor(width / 33));
  const { x, y, shapes } = frameOf(width, HEIGHT, across, countAxis('pages', Math.max(...counts), String));
  const barWidth = 0.8 * (x(1) - x(0));
  const bars = counts.flatMap((pages, band) =>
    pages === 0
      ? []
      : [
          box(x(band) - barWidth / 2, y(pages), barWidth, y(0) - y(pages), HEAT_BANDS[band].colour),
          label(x(band), y(pages) - 3, String(pages), CENTRED),
        ],
  );
  const rating = x(heatBand(RATED_CYCLES) + 0.5);
  const told = counts.flatMap((pages, band) =>
    pages > 0 ? `${counted(pages, 'page')} with ${names[band]}` : [],
  );
  return {
    label: `Pages by their erases: ${told.join(', ')}`,
    width,
    height: HEIGHT,
    shapes: [
      ...shapes,
      ...bars,
      rule(rating, 15, rating, y(0), true),
      label(rating, 11, 'rating (specified)', CENTRED),
    ],
  };
}

/** `history` is newest first. Wear that no job holds yet, as while the device is cycled, gets a bar of its own. */
export function historyPlot(history: readonly HistoryEntry[], erasesNow: number, width: number): Plot {
  const jobs = [...history].reverse();
  const columns = jobs.map(({ id, maxErases }) => ({ name: String(id), erases: maxErases }));
  if (columns.at(-1)?.erases !== erasesNow) columns.push({ name: 'now', erases: erasesNow });
  const values = columns.map(({ erases }) => erases);
  const across = slotAxis(
    'after job',
    columns.map(({ name }) => name),
    Math.floor(width / 50),
  );
  const up = countAxis('most erases of a page', Math.max(...values), shortCount);
  const { x, y, left, right, shapes } = frameOf(width, HEIGHT, across, up);
  const barWidth = Math.min(40, 0.8 * (x(1) - x(0)));
  const bars = values.map((value, slot) =>
    box(x(slot) - barWidth / 2, y(value), barWidth, y(0) - y(value), heatColour(value)),
  );
  const rating =
    up.shareOf(RATED_CYCLES) > 1
      ? []
      : [
          rule(left, y(RATED_CYCLES), right, y(RATED_CYCLES), true),
          rule(right - 118, 7, right - 100, 7, true),
          label(right, 11, 'rating (specified)', { 'text-anchor': 'end' }),
        ];
  if (erasesNow === 0) shapes.push(label((left + right) / 2, y(0.5), 'No erase so far.', CENTRED));
  return {
    label: `The most worn page over ${counted(jobs.length, 'job')}: from ${grouped(values[0])} to ${counted(erasesNow, 'erase')}`,
    width,
    height: HEIGHT,
    shapes: [...shapes, ...bars, ...rating],
  };
}

/** The page map for paper, where nothing can be pointed at. */
export function heatPlot({ name, part, erases, wornOut, interrupted }: DeviceView, width: number): Plot {
  const [pitch, left, keyWidth] = [16, 44, 40];
  const perLine = Math.floor((width - left) / pitch);
  const shapes: Shape[] = [];
  let top = 0;
  for (const sector of [{ name: 'ICB', firstPage: 0, pages: 1 }, ...geometryOf(part.density).sectors]) {
    shapes.push(label(0, top + 11, sector.name));
    for (let index = 0; index < sector.pages; index++) {
      const page = sector.firstPage + index;
      const [x, y] = [left + (index % perLine) * pitch, top + Math.floor(index / perLine) * pitch];
      shapes.push(box(x, y, pitch - 2, pitch - 2, heatColour(erases[page])));
      if (wornOut.includes(page))
        shapes.push(label(x + 7, y + 12, '×', { ...CENTRED, fill: '#fff', 'font-size': 16 }));
      else if (interrupted.includes(page)) shapes.push(label(x + 7, y + 11, '!', CENTRED));
    }
    top += Math.ceil(sector.pages / perLine) * pitch + 4;
  }
  HEAT_BANDS.forEach(({ colour }, band) => {
    const x = left + band * keyWidth;
    shapes.push(
      box(x, top + 6, keyWidth, 9, colour),
      label(x + keyWidth / 2, top + 28, bandLabel(band), CENTRED),
    );
  });
  shapes.push(label(left + HEAT_BANDS.length * keyWidth + 10, top + 28, 'erases; × worn out; ! interrupted'));
  return { label: `Erases of each page of ${name}`, width, height: top + 34, shapes };
}
