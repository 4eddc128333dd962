import { copyFileSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../electron/library/migrations';
import { fixture, manifest } from '../support/files';
import { workspace } from '../support/workspace';
import { lab } from './support';

// The expected values follow from the commands in the fixture's README, and from the manifest of the .pof files.
const { sections } = manifest(fixture('pof/expected.json')).find(
  ({ name }) => name === '10m08-single-compressed.pof',
).expect;
const names = (list) => list.map(({ name }) => name).sort();

it('finds the devices, wear and history of format 1', async () => {
  const { json } = lab();
  expect(await json('library', 'check')).toMatchObject({ ok: true });
  expect(names(await json('device', 'list'))).toEqual(['board', 'spare']);
  expect(await json('device', 'show', 'board')).toMatchObject({
    part: '10M08SAE144C8G',
    mode: 'single-compressed',
    sections: {
      CFM0: sections.CFM0,
      UFM: { firstWords: ['0x600DF00D', '0x12345678', '0xFFFFFFFF', '0xFFFFFFFF'] },
    },
  });
  expect((await json('wear', 'board')).maxErases).toBe(2);
  expect((await json('wear', 'spare')).pages.filter(({ erases }) => erases > 0)).toMatchObject([
    { sector: 'UFM0', page: 1, erases: 25 },
  ]);
  expect((await json('device', 'history', 'board')).map(({ file }) => file).sort()).toEqual([
    '10m08-single-compressed.pof',
    'serial.dat',
  ]);
  await json('device', 'undo', 'board');
  expect((await json('device', 'show', 'board')).sections).toMatchObject(sections);
  await json('device', 'undelete', 'gone');
  expect(names(await json('device', 'list'))).toContain('gone');
});

it('finds its images, bench and practice', async () => {
  const { json, ufm, path } = lab();
  expect(names(await json('image', 'list'))).toEqual(['Gerät 2', 'golden', 'serial']);
  expect(await json('image', 'list', '--search', 'gerat march')).toMatchObject([
    { tags: ['released', 'rev B'], notes: 'Shipped in March.' },
  ]);
  await json('image', 'export', 'Gerät 2', '-o', path('out.pof'));
  expect(readFileSync(path('out.pof')).equals(readFileSync(fixture('pof/10m02-single.pof')))).toBe(true);
  await json('image', 'export', 'serial', '-o', path('out.bin'));
  expect(readFileSync(path('out.bin')).toString('hex')).toBe('0df00d6078563412');
  await json('image', 'export', 'golden', '-o', path('golden.pof'));
  expect((await json('inspect', path('golden.pof'))).sections).toMatchObject(sections);

  expect((await json('bench', 'show')).chain).toMatchObject([{ name: 'board' }, { name: 'spare' }]);
  expect(JSON.stringify(await json('bench', 'fault', 'list'))).toMatch(/"noise","on":true,[^}]*6 MHz/);
  expect(ufm('practice', 'list').json.filter(({ passed }) => passed)).toMatchObject([
    { id: 'my-exercise', title: "Wipe the customer's data", attempts: 1, hintsUsed: 1 },
  ]);
});

// It fails where a released step was edited, and where a new step has no fixture yet.
it.each(MIGRATIONS.map((_, step) => step + 1))('still makes the schema of format %i', (format) => {
  const path = workspace().path('released.db');
  copyFileSync(fixture(`library/format-${format}.ufmlib`), path);
  const [released, made] = [
    new Sqlite(path),
    new Sqlite(':memory:').exec(MIGRATIONS.slice(0, format).join(';')),
  ];
  const schemaOf = (database) =>
    database
      .prepare('SELECT sql FROM sqlite_schema WHERE sql NOT NULL ORDER BY name')
      .pluck()
      .all()
      .map((sql) => sql.replace(/--.*/g, '').replace(/\s+/g, ' '));
  expect(released.pragma('user_version', { simple: true })).toBe(format);
  expect(schemaOf(made)).toEqual(schemaOf(released));
  released.close();
});
