import { counted, formatBytes, formatSeconds, grouped } from '@shared/base/figures';
import { whatRuns } from '@shared/bench/boot-text';
import { viewOfDevice } from '@shared/chip/device-view';
import {
  CUT_OUTCOME_TITLES,
  CUT_OUTCOMES,
  stretchesOf,
  type PowerCutReport,
} from '@shared/features/update/cut-report';
import type { PowerCutSweep } from '@shared/features/update/power-cuts';
import { fileOfDevice } from '@shared/routes/programmer/examine';
import { outputKindOf } from '@shared/formats/write-file';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { summariseDevice } from '../summaries';
import { imageLines, table } from '../tables';

const STRIP_WIDTH = 60;
const MARKS = { old: 'o', new: 'n', other: '-', none: 'X' };

function strip({ points, deviceSeconds }: PowerCutReport): string[] {
  const marks = Array.from({ length: STRIP_WIDTH }, (_, column) => {
    const point = points.findLast(({ seconds }) => seconds <= (column / (STRIP_WIDTH - 1)) * deviceSeconds);
    return point ? MARKS[point.outcome] : ' ';
  });
  return [marks.join(''), `0 s${formatSeconds(deviceSeconds).padStart(STRIP_WIDTH - 3)}`];
}

function reportLines(name: string, report: PowerCutReport): string[] {
  const counts = CUT_OUTCOMES.map((outcome) => [
    MARKS[outcome],
    CUT_OUTCOME_TITLES[outcome],
    grouped(report.outcomes[outcome]),
  ]);
  const stretches = stretchesOf(report.points).map(({ first, last, outcome, seconds, until }) => [
    first === last ? `${first + 1}` : `${first + 1} to ${last + 1}`,
    formatSeconds(seconds),
    formatSeconds(until),
    CUT_OUTCOME_TITLES[outcome],
  ]);
  return [
    `${counted(report.cuts, 'power cut')} in an update of ${report.section}, on copies of ${name}.`,
    '',
    ...table([['', 'Ran after the cut', 'Cuts'], ...counts], [2]),
    '',
    ...(report.isComplete ? [...strip(report), ''] : []),
    ...table([['Cuts', 'From', 'To', 'Ran after the cut'], ...stretches], [1, 2]),
    '',
    ...report.notes,
    `${name} was not changed. "--cut N" shows the flash after one cut.`,
  ];
}

export async function sweepUpdate(session: Session, sweep: PowerCutSweep): Promise<void> {
  await withProgress(({ stop, show }) =>
    session.service.update.sweep(sweep, {
      stop,
      onProgress: ({ cuts, plannedCuts }) => show(cuts.length / plannedCuts, counted(cuts.length, 'cut')),
    }),
  );
  const report = sweep.report();
  const stopped = { code: 'stopped', message: 'Stopped before the last cut.' } as const;
  session.warn(sweep.plan.file.warnings);
  session.conclude([report.isComplete ? undefined : stopped], { ok: true, ...report }, () =>
    reportLines(sweep.before.name, report),
  );
}

/** `number` counts from 1. */
export async function showCut(
  session: Session,
  sweep: PowerCutSweep,
  number: number,
  path?: string,
): Promise<void> {
  const kind = path === undefined ? null : outputKindOf(path);
  const { cut, device } = await withProgress(({ stop }) =>
    session.service.update.afterCut(sweep, number - 1, stop),
  );
  const written =
    kind && path ? session.outputs.write({ path, encode: () => fileOfDevice(device, kind) }) : [];
  const { images } = summariseDevice(device);
  const { programmed, interrupted } = viewOfDevice(device);
  const sectors = device.flash.geometry.sectors.map(({ name, firstPage, pages }) => {
    const own = Array.from({ length: pages }, (_, page) => firstPage + page);
    const torn = own.filter((page) => interrupted.includes(page)).length;
    const blank = own.filter((page) => !programmed[page] && !interrupted.includes(page)).length;
    return { sector: name, programmed: pages - torn - blank, blank, torn };
  });
  const bootImage = device.running?.source ?? null;
  session.print({ cut: number, ...cut, bootImage, sectors, images, file: path }, () => [
    `Cut ${number}: the power fails after ${formatSeconds(cut.seconds)}, ${cut.place}.`,
    `At the next power-up ${device.name} runs ${whatRuns(device)}.`,
    '',
    ...table(
      [
        ['Sector', 'Pages programmed', 'Blank', 'Torn'],
        ...sectors.map((each) => Object.values(each).map(String)),
      ],
      [1, 2, 3],
    ),
    ...imageLines(images),
    ...written.flatMap((bytes) => ['', `Wrote ${path} (${formatBytes(bytes.length)}).`]),
  ]);
}
