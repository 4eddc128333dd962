import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { exerciseSchema } from '@shared/features/practice/exercise';
import { ROOT, example } from '../support/files';
import { workspace } from '../support/workspace';

const OWN = JSON.parse(readFileSync(example('my-exercise.json'), 'utf8'));

it("keeps an exercise away from the user's own device of the same name", () => {
  const { ufm } = workspace();
  const before = ufm('device', 'create', 'board', '--part', '10M08SA', '--with-design').json;
  ufm('practice', 'start', 'seven-steps');
  expect(ufm('--practice', 'erase', 'board').status).toBe(0);
  ufm('practice', 'leave');
  expect(ufm('device', 'list').json).toEqual([before]);
  expect(ufm('--practice', 'erase', 'board')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No exercise'),
  });
});

it("loads a teacher's exercise, and carries its progress into a report and another library", () => {
  const { ufm, path, write } = workspace();
  const text = JSON.stringify({ ...OWN, title: '=1+1 <b>' }, null, 2).replaceAll('\n', '\r\n');
  ufm('practice', 'add', write('mine.json', Buffer.from(`\uFEFF${text}`, 'utf16le')));
  ufm('practice', 'start', OWN.id);
  expect(ufm('practice', 'hint').json).toEqual({ hints: OWN.hints, hintsLeft: 0 });
  expect(ufm('practice', 'check').status).toBe(1);
  ufm('--practice', 'erase', 'board', '--sections', 'UFM');
  expect(ufm('practice', 'check').json.ending.quartus).toEqual(OWN.quartus);

  for (const name of ['report.csv', 'report.html']) ufm('practice', 'report', '-o', name);
  expect(readFileSync(path('report.csv'), 'utf8')).toMatch(
    /^'=1\+1 <b>,my-exercise,Everyday work,passed,[^,]+,1,1$/m,
  );
  expect(readFileSync(path('report.html'), 'utf8')).toContain('=1+1 &#60;b&#62;');
  ufm('library', 'export', '-o', 'all.ufmlib');
  const other = workspace();
  other.ufm('library', 'import', path('all.ufmlib'));
  expect(other.ufm('practice', 'list').json.filter(({ passed }) => passed)).toMatchObject([
    { id: OWN.id, isOwn: true },
  ]);
});

it('takes in a .pof that lies beside the exercise', () => {
  const { ufm, path, write } = workspace();
  copyFileSync(example('font.pof'), path('shipped.pof'));
  ufm(
    'practice',
    'add',
    write('mine.json', JSON.stringify({ ...OWN, files: [{ name: 'shipped.pof', made: 'copy' }] })),
  );
  const { files } = ufm('practice', 'start', OWN.id).json;
  expect(readFileSync(files[0].path).equals(readFileSync(example('font.pof')))).toBe(true);
});

it.each([
  [{ checks: [{ label: 'x', is: 'blnak' }] }, 'mine.json, checks[0].is'],
  [{ files: [{ name: '../secret.pof', made: 'copy' }] }, 'files[0].name: expected a plain file name'],
  [{ devices: [{ name: 'board', holds: 'other.pof' }] }, '"other.pof" is not among'],
  [{ devices: [{ name: 'board' }] }, 'passed by doing nothing'],
  [{ checks: [{ label: 'x', is: 'blank', keep: true }] }, 'is not true at the start'],
  [{ checks: [{ label: 'x', is: 'did', operation: 'verify', file: 'typo.pof' }] }, '"typo.pof" is not among'],
  [{ checks: [{ label: 'x', is: 'contains', from: '0x2', value: '0x1' }] }, '"from" is above'],
  [{ id: 'seven-steps' }, 'built-in exercise has the id'],
])('refuses an exercise with %j', (change, message) => {
  const { ufm, write } = workspace();
  expect(ufm('practice', 'add', write('mine.json', JSON.stringify({ ...OWN, ...change })))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it('publishes the schema that it reads by', () => {
  const published = JSON.parse(readFileSync(join(ROOT, 'docs/exercise.schema.json'), 'utf8'));
  expect(published).toEqual(z.toJSONSchema(exerciseSchema, { io: 'input' }));
});
