import { once } from 'node:events';
import * as fs from 'node:fs';
import { createInterface } from 'node:readline';
import Sqlite from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { orderForDevice } from '../../electron/service/programmer/device-order';
import { Service } from '../../electron/service/service';
import { desk } from '../support/desk';
import { fixture } from '../support/files';
import { ufmHere } from '../support/in-process';
import { workspace } from '../support/workspace';

function lock(libraryPath) {
  const other = new Sqlite(libraryPath).exec('BEGIN IMMEDIATE');
  onTestFinished(() => void other.close());
  return () => other.exec('COMMIT');
}

describe('while another program writes to the library', () => {
  it.each(['erase board', 'endurance cycle board --cycles 2', 'endurance bake board --years 1 --celsius 85'])(
    '%s says that it waits, and is kept',
    async (command) => {
      const { start, libraryPath, open } = await desk();
      const release = lock(libraryPath);
      const child = start(...command.split(' '));
      expect((await once(createInterface(child.stderr), 'line'))[0]).toMatch(
        /^Waiting for the library.*library\.db/,
      );
      // A finished job outlasts a request to end as well.
      if (command.startsWith('erase') && process.platform !== 'win32') child.kill('SIGTERM');
      release();
      expect(await once(child, 'exit')).toEqual([0, null]);
      expect(open().history.of('board')).toHaveLength(1);
    },
  );

  it('a finished job waits past the limit at which a small change gives up, and keeps its device', async () => {
    const { libraryPath, open } = await desk();
    const service = new Service(open());
    const told = [];
    service.setPatience({ limitMs: 100, onWait: (reason) => told.push(reason) });
    const release = lock(libraryPath);
    const erase = () => service.jobs.run(orderForDevice({ device: 'board', operations: ['erase'] }));
    const job = erase();
    expect(() => service.catalogue.snapshot('board')).toThrow(/locked, so nothing was changed/);
    await expect.poll(() => told, { timeout: 20_000 }).toEqual([expect.stringMatching(/^Waiting/)]);
    await expect(erase()).rejects.toThrow(/is in use/);
    release();
    await job;
    expect([told.at(-1), service.devices.history('board').length]).toEqual([null, 1]);
  });
});

it('commits with synchronous = FULL', () => {
  expect(workspace().open().sql.get('PRAGMA synchronous')).toEqual({ synchronous: 2 });
});

it.each(['cycle --cycles 3', 'bake --years 900 --celsius 125', 'cut'])(
  'endurance %s --copy spares the clone of a lab copy',
  async (experiment) => {
    const { ufm } = await desk();
    const [verb, ...options] = experiment.split(' ');
    const copy = (await ufm('endurance', verb, 'board', ...options, '--copy')).device;
    await ufm('device', 'clone', copy, 'mine');
    const before = await ufm('device', 'show', 'mine');
    expect((await ufm('endurance', verb, 'mine', ...options, '--copy')).device).toBe('mine (lab copy)');
    expect(await ufm('device', 'show', 'mine')).toEqual(before);
    expect((await ufm('endurance', verb, copy, ...options, '--copy')).device).toBe('board (lab copy) (2)');
  },
);

it('keeps the notes of an image when its duplicate comes with others', async () => {
  const { ufm, pof } = await desk();
  const add = (notes) => ufm('image', 'add', pof('top.pof'), '--notes', notes);
  await add('first');
  await add('second');
  expect((await add('first')).notes).toBe('first\nsecond');
});

it.each(['image', 'device'])('%s label says which tags it drops, and adds and removes one', async (kind) => {
  const { ufm, text, pof } = await desk();
  await ufm('image', 'add', pof('top.pof'), '--name', 'board');
  const label = (...args) => ufm(kind, 'label', 'board', ...args);
  await label('--tag', 'a', '--tag', 'b', '--notes', 'old words');
  expect((await label('--add-tag', 'c')).tags).toEqual(['a', 'b', 'c']);
  expect((await label('--remove-tag', 'B')).tags).toEqual(['a', 'c']);
  expect((await label('--remove-tag', 'x')).error.message).toMatch(/has no tag "x"/);
  const { stderr } = await text(kind, 'label', 'board', '--tag', 'd', '--notes', 'new');
  expect(stderr).toMatch(/removed "a" and "c".*--add-tag.*\n.*"old words"/);
  expect((await label()).tags).toEqual(['d']);
});

it("shows each file's warnings in a folder import, and fails where it adds nothing", async () => {
  const { text, path } = await desk();
  fs.mkdirSync(path('project/a'), { recursive: true });
  expect(await text('image', 'add', path('project'))).toMatchObject({ status: 2 });
  fs.writeFileSync(path('project/empty.hex'), '');
  expect(await text('image', 'add', path('project'))).toMatchObject({ status: 2 });
  fs.copyFileSync(fixture('faults/no-data.hex'), path('project/a/data.hex'));
  expect(await text('image', 'add', path('project'))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/In .*project.a: data\.hex holds no data.*\n.*empty\.hex is empty/),
  });
});

it('renumbers the jobs that titles name when a library is imported', async () => {
  const [from, to] = [await desk(), await desk()];
  await from.ufm('device', 'label', 'board', '--name', 'theirs');
  await from.ufm('erase', 'theirs');
  await from.ufm('bench', 'fault', 'power-loss', '50%');
  await from.ufm('device', 'undo', 'theirs');
  await from.ufm('device', 'undo', 'theirs', '--job', '1');
  await from.ufm('library', 'export', '-o', to.path('lab.ufmlib'));
  await to.ufm('erase', 'board');
  await to.ufm('library', 'import', to.path('lab.ufmlib'));
  const [erase, ...goingBack] = to.open().history.of('theirs').reverse();
  expect(erase.id).toBe(2);
  expect(goingBack.map(({ title }) => title)).toEqual(Array(2).fill('Go back to before job 2'));
});

describe('a library that was cut to 0 bytes', () => {
  it.skipIf(process.platform === 'win32').each([
    ['its name', 'a link'],
    ['a link', 'its name'],
  ])('is backed up through %s and comes back through %s', async (...ways) => {
    const { libraryPath, path } = workspace();
    fs.symlinkSync(libraryPath, path('link.db'));
    const [first, second] = ways.map(
      (way) =>
        (...args) =>
          ufmHere(way === 'a link' ? path('link.db') : libraryPath, args),
    );
    await first('device', 'create', 'board', '--part', '10M02SC');
    const [backup] = fs.readdirSync(`${libraryPath}-backups`);
    fs.truncateSync(libraryPath);
    for (const command of ['library check', 'device create other --part 10M02SC']) {
      const { status, stderr } = await second(...command.split(' '));
      expect(stderr).toMatch(/cut to 0 bytes.*ufm library restore/);
      expect(stderr).toContain(backup);
      expect([status, fs.statSync(libraryPath).size]).toEqual([2, 0]);
    }
    await second('library', 'restore');
    expect((await first('device', 'list')).stdout).toContain('board');
    expect(fs.lstatSync(path('link.db')).isSymbolicLink()).toBe(true);
  });

  it('fails its check without a backup too, but may become a new library', async () => {
    const path = workspace().write('empty.db', '');
    expect((await ufmHere(path, ['library', 'check'])).stderr).toMatch(/0 bytes.*no backup/);
    expect(await ufmHere(path, ['device', 'list'])).toMatchObject({ status: 0 });
  });

  it('is no backup to go back to', async () => {
    const { ufm } = await desk();
    fs.truncateSync((await ufm('library', 'backup')).file);
    await ufm('library', 'restore');
    expect(await ufm('device', 'show', 'board')).toMatchObject({ status: 0 });
  });
});

it('names the backup of a library that has gone missing', async () => {
  const { text, libraryPath } = await desk();
  fs.rmSync(libraryPath);
  expect((await text('device', 'list')).stderr).toMatch(/was missing.*ufm library restore .*\.ufmlib/);
});

it('gives the room of the trash back, while the library is open elsewhere', async () => {
  const { ufm, libraryPath, open } = await desk();
  const other = open();
  const size = () => fs.statSync(libraryPath).size + fs.statSync(`${libraryPath}-wal`).size;
  const before = size();
  await ufm('device', 'create', 'large', '--part', '10M50DA', '--with-design');
  await ufm('device', 'delete', 'large');
  expect(size()).toBeGreaterThan(before + 700_000);
  await ufm('library', 'empty-trash');
  expect(size()).toBeLessThanOrEqual(before);
  expect([other.devices.all().length, (await ufm('library', 'check')).ok]).toEqual([1, true]);
});
