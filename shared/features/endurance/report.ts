import { counted, grouped } from '../../base/figures';
import type { HistoryEntry } from '../../bench/report';
import { BASIS_MEANINGS } from '../../chip/basis';
import type { DeviceView } from '../../chip/device-view';
import { LONGEST_CLAIM_YEARS, retentionAt } from '../../chip/flash/retention';
import { geometryOf, pageName } from '../../chip/geometry';
import { RATED_CYCLES } from '../../chip/timing';
import { barPlot } from '../report/plot';
import type { FigureTable, Report, ReportSection } from '../report/report';
import { retentionPlot } from './retention-plot';
import { conditionOf, describeLife, erasesLeft, PLOTTED_JOBS } from './wear-figures';
import { heatPlot, histogramPlot, historyPlot } from './wear-plots';

/** A device and its history, newest first. */
interface WearRecord {
  device: DeviceView;
  history: readonly HistoryEntry[];
}

const WIDTH = 720;
const TABULATED_CELSIUS = [25, 55, 70, 85, 100, 105, 125, 150];

function wearSections({ device, history }: WearRecord): ReportSection[] {
  const { name, part, erases, wornOut } = device;
  const geometry = geometryOf(part.density);
  const most = Math.max(...erases);
  return [
    {
      title: 'Summary',
      note: `${describeLife(erases)} That is extrapolated from the rating.`,
      columns: ['Figure', 'Value', 'Standing'],
      rows: [
        ['Device', name, ''],
        ['Part', part.code, ''],
        ['Rated erases of a page', RATED_CYCLES, 'specified'],
        ['Erases of the most worn page', most, 'extrapolated'],
        ['Rated erases left on it', erasesLeft(most), 'extrapolated'],
        ['Pages worn out', wornOut.length, 'illustrative'],
      ],
      plots: [],
    },
    {
      title: 'Wear of each page',
      note: `The rating is ${grouped(RATED_CYCLES)} cycles (specified). One erase of one page counts as a cycle (extrapolated).`,
      columns: [
        'Page',
        'Erases (extrapolated)',
        'Rated erases left (extrapolated)',
        'Condition (wear-out is illustrative)',
      ],
      rows: erases.map((count, page) => [
        pageName(geometry, page),
        count,
        erasesLeft(count),
        conditionOf(device, page),
      ]),
      plots: [heatPlot(device, WIDTH), histogramPlot(erases, WIDTH)],
    },
    {
      title: 'Wear over the history',
      note: `${counted(history.length, 'job')}, oldest first. The plot shows up to ${PLOTTED_JOBS} of the latest.`,
      columns: ['Job', 'Time', 'Title', 'Erases of the most worn page (extrapolated)'],
      rows: [...history].reverse().map(({ id, time, title, maxErases }) => [id, time, title, maxErases]),
      plots: [historyPlot(history.slice(0, PLOTTED_JOBS), most, WIDTH)],
    },
  ];
}

function retentionSection(): ReportSection {
  return {
    title: 'Retention',
    note: "The Arrhenius law through the guide's two points, for a page that has had its rated cycles.",
    columns: ['Temperature (°C)', 'Years', 'Standing'],
    rows: TABULATED_CELSIUS.map((celsius) => {
      const { years, standing } = retentionAt(celsius);
      return [
        celsius,
        years > LONGEST_CLAIM_YEARS ? `over ${LONGEST_CLAIM_YEARS}` : Number(years.toPrecision(3)),
        standing,
      ];
    }),
    plots: [retentionPlot(WIDTH)],
  };
}

export function enduranceReport(wear: WearRecord | null, tables: readonly FigureTable[] = []): Report {
  return {
    title: wear ? `Endurance of ${wear.device.name}` : 'Endurance',
    sections: [
      ...(wear ? wearSections(wear) : []),
      retentionSection(),
      ...tables.map((table) => ({
        ...table,
        plots: table.bars ? [barPlot(table.title, table.bars, WIDTH)] : [],
      })),
      {
        title: 'Standings',
        note: 'The flash is emulated. Nothing here was measured on a chip.',
        columns: ['Standing', 'Meaning'],
        rows: Object.entries(BASIS_MEANINGS),
        plots: [],
      },
    ],
  };
}
