import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { Claim } from '../../../../electron/library/claims';
import { MIGRATIONS } from '../../../../electron/library/migrations';
import { openDatabase } from '../../../../electron/library/open-database';
import { orderForDevice } from '../../../../electron/service/programmer/device-order';
import { Service } from '../../../../electron/service/service';
import { samplePof } from '../../../support/jobs';
import { workspace } from '../../../support/workspace';

const file = samplePof('10m08-dual-compressed');
const program = (library, device) =>
  new Service(library).jobs.run(orderForDevice({ device, operations: ['program'], file }));
const count = (library, table) => library.sql.get(`SELECT count(*) AS n FROM ${table}`).n;

function withDevices(...names) {
  const space = workspace();
  const library = space.open();
  for (const name of names) new Service(library).devices.create({ name, part: '10M08SAE144' });
  return { space, library };
}

it('stores a page once however many devices hold it, blank pages never, and drops it with its last owner', async () => {
  const { library } = withDevices('a', 'b');
  expect(count(library, 'pages')).toBe(0);
  await program(library, 'a');
  const pages = count(library, 'pages');
  await program(library, 'b');
  new Service(library).devices.delete('a');
  library.emptyTrash();
  expect(count(library, 'pages')).toBe(pages);
  expect(library.devices.load('b').flash.words[0x200]).toBe(0x7b3feb66);
  new Service(library).devices.delete('b');
  library.emptyTrash();
  expect(count(library, 'pages')).toBe(0);
});

it('keeps neither contents nor wear where the history entry cannot be written', async () => {
  const { library } = withDevices('a');
  library.sql.run("CREATE TRIGGER broken BEFORE INSERT ON jobs BEGIN SELECT RAISE(ABORT, 'broken'); END");
  await expect(program(library, 'a')).rejects.toThrow('broken');
  expect([count(library, 'pages'), count(library, 'wear')]).toEqual([0, 0]);
});

it('tells a second writer that a device is in use, and leaves the other devices free', async () => {
  const { space, library } = withDevices('a', 'b');
  const claim = new Claim(library.path, [library.devices.named('a')]);
  const other = space.open();
  await expect(program(other, 'a')).rejects.toMatchObject({ code: 'device-in-use' });
  expect((await program(other, 'b')).report().ok).toBe(true);
  claim.release();
  expect((await program(other, 'a')).report().ok).toBe(true);
});

it('backs a library up before it migrates it, and refuses a newer one untouched', () => {
  const { space, library } = withDevices('a');
  library.close();
  openDatabase(space.libraryPath, [...MIGRATIONS, 'CREATE TABLE later (id INTEGER) STRICT']).close();
  const backup = new Sqlite(`${space.libraryPath}.format-${MIGRATIONS.length}.backup`, { readonly: true });
  expect(backup.prepare('SELECT name FROM entries').pluck().all()).toEqual(['a']);
  backup.close();

  const before = readFileSync(space.libraryPath);
  expect(() => space.open()).toThrow(/newer UFM Studio/);
  expect(readFileSync(space.libraryPath).equals(before)).toBe(true);
});

it("refuses a text file and another program's database untouched", () => {
  const space = workspace();
  const other = new Sqlite(space.path('other.db'));
  other.exec('CREATE TABLE theirs (x)').close();
  for (const path of [space.write('notes.txt', 'my notes\n'.repeat(100)), space.path('other.db')]) {
    const before = readFileSync(path);
    expect(() => openDatabase(path)).toThrow(expect.objectContaining({ code: 'bad-library' }));
    expect(readFileSync(path).equals(before)).toBe(true);
  }
});

it('checks the images of a changed device anew, and no other device is misled by that', () => {
  const { devices } = new Service(workspace().open());
  devices.create({ name: 'a', part: '10M08SAE144', withDesign: true });
  const [changed, other] = [devices.load('a'), devices.load('a')];
  const copy = changed.copy();
  changed.programWord(0xae00, 0);
  const states = [changed, other, copy, devices.load('a')].map(({ images }) => images[0].state);
  expect(states).toEqual(['damaged', 'stand-in', 'stand-in', 'stand-in']);
});
