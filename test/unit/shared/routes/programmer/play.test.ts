import { expect, test } from 'vitest';
import { blankDevice } from '@shared/chip/device';
import { DEFAULT_MODE } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { readAnyFile } from '@shared/routes/jtag/read-player-file';
import { planJob } from '@shared/routes/programmer/plan';
import { previewsOf } from '@shared/routes/programmer/preview';
import { Rehearsal } from '@shared/routes/programmer/rehearsal';
import { svfOfPlan } from '@shared/routes/programmer/to-svf';
import { begin } from '../../../../support/jobs';

const chainOf = (length: number) =>
  Array.from({ length }, (_, index) => blankDevice(`d${index + 1}`, parsePart('10M08SA'), DEFAULT_MODE));

const planOf = (devices, ...rows: object[]) =>
  planJob({
    devices,
    rows: rows.map((row) => ({ partName: '10M08SA', file: null, ticks: {}, ...row })),
    powered: true,
    tckHz: 6e6,
    timing: 'max',
    realTimeIsp: false,
  });

/** A row whose SVF was made for a chain of two, and erases the UFM of the second. */
const chainRow = {
  file: readAnyFile('chain.svf', svfOfPlan(planOf(chainOf(2), {}, { ticks: { UFM: ['erase'] } })).bytes),
  ticks: { file: ['program'] },
};

test('a rehearsal tells what a chain file erases on each device, and touches none', () => {
  const devices = chainOf(2);
  devices[1].programWord(0x200, 0);
  const plan = planOf(devices, chainRow, {});
  const rehearsal = new Rehearsal(plan, {});
  rehearsal.advanceTo(Infinity);
  const previews = previewsOf(rehearsal);
  expect(previews).toMatchObject([
    { device: 'd1', erased: [], erasedPages: [] },
    { device: 'd2', erased: ['UFM'], kept: ['CFM0'], lost: ['UFM'] },
  ]);
  expect(devices[1].flash.words[0x200]).toBe(0);

  const run = begin(plan);
  for (let seconds = 0; !run.isOver; seconds += 0.01) run.advanceTo(seconds);
  expect(run.report()).toMatchObject({ ok: true, deviceSeconds: rehearsal.seconds });
  const { erases } = devices[1].flash;
  expect([...erases.keys()].filter((page) => erases[page] > 0)).toEqual(previews[1].erasedPages);
});

test('a chain file needs its chain to itself', () => {
  expect(planOf(chainOf(1), chainRow).refusal?.message.explanation).toContain('chain of 2 devices');
  const crowded = planOf(chainOf(2), chainRow, { ticks: { file: ['erase'] } });
  expect(crowded.refusal?.message.explanation).toContain('Clear the ticks of the other rows');
});
