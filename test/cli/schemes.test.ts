import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { example } from '../support/files';
import { workspace } from '../support/workspace';

const PART = ['--part', '10M08SA'];
const sweepOf = (space, workload) => space.ufm('endurance', 'power-cuts', ...PART, '--workload', workload);

it("races the five schemes and a user's own", () => {
  const { json } = workspace().ufm(
    ...['endurance', 'compare', ...PART, '--record-bytes', '16', '--writes-per-day', '1440'],
    ...['--workload', example('my-scheme.mjs')],
  );
  expect(
    json.map((row) => [row.workload, row.writesToRated, Number(row.yearsToRated.toPrecision(3))]),
  ).toEqual([
    ['rewrite', 10_000, 0.019],
    ['append', 1_280_000, 2.43],
    ['ping-pong', 2_540_000, 4.83],
    ['ring', 10_160_000, 19.3],
    ['commit-log', 8_160_000, 15.5],
    ['a-b-copy', 20_000, 0.038],
  ]);
});

it("keeps the released headings of a race's CSV", () => {
  const { ufm, path } = workspace();
  ufm('endurance', 'compare', ...PART, '--writes-per-day', '1440', '--csv', 'race.csv');
  expect(readFileSync(path('race.csv'), 'utf8')).toContain(
    'Scheme,Pages,Writes to rated,Years,Write amplification,Erase amplification,Worst stall (s),Run,Standing\n',
  );
});

it('finds the example safe, until it writes its header first', () => {
  const space = workspace();
  expect(sweepOf(space, example('my-scheme.mjs')).json.lost).toBe(0);
  const source = readFileSync(example('my-scheme.mjs'), 'utf8');
  const [writeRecord] = /record\.forEach.*\n/.exec(source);
  const headerFirst = source
    .replace(writeRecord, '')
    .replace('newest = page;', `${writeRecord}newest = page;`);
  expect(sweepOf(space, space.write('header first.mjs', headerFirst)).json.lost).toBeGreaterThan(0);
});

it.each([
  ['export default {', /mine\.mjs cannot be loaded/],
  ['export default {}', /mine\.mjs is not a workload/],
  [
    'export default { mount: (flash) => ({ write() {\nflash.erase(99) }, read() {} }) }',
    /page 99.*mine\.mjs:2/,
  ],
  [
    'let kept; export default { mount: () => ({ write(r) { kept = r }, read: () => null }) }',
    /misread record 1/,
  ],
  ['process.exit(3)', /mine\.mjs ended the run early/],
])('blames the module %s', (source, message) => {
  const space = workspace();
  expect(sweepOf(space, space.write('mine.mjs', source))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
