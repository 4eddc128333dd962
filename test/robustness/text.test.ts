import { copyFileSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { safeFileName } from '@shared/base/names';
import { readCdf } from '@shared/formats/cdf';
import { toCsv } from '@shared/features/report/csv';
import { Service } from '../../electron/service/service';
import { WindowService } from '../../electron/window/window-service';
import { example } from '../support/files';
import { HOSTILE_NAMES, HOSTILE_NOTES } from '../support/hostile-text';
import { lab } from './support';

const PART = '10M08SAE144C8G';
const CONTROL = /[^\P{Cc}\n]/u;

/** RFC 4180, written apart from the library that the product uses. */
const cellsOf = (csv) =>
  [...csv.matchAll(/"((?:[^"]|"")*)"|[^,\r\n]+/g)].map(
    ([cell, inner]) => inner?.replaceAll('""', '"') ?? cell,
  );
const formulasIn = (csv) => cellsOf(csv).filter((cell) => /^\s*[=+@-]/.test(cell));

it.each(HOSTILE_NAMES)('keeps %s as text in the library and in every file', async (name) => {
  const space = lab();
  const { call, json, path } = space;
  await json('device', 'create', name, '--part', PART, '--with-design');
  await json('device', 'label', name, '--tag', name, '--notes', HOSTILE_NOTES);
  await json('device', 'snapshot', name, '--name', name);
  await json('image', 'label', name, '--tag', name, '--notes', HOSTILE_NOTES);
  await json('device', 'restore', name, name);
  expect(await json('image', 'list', '--search', name, '--tag', name)).toMatchObject([
    { name, tags: [name], notes: HOSTILE_NOTES },
  ]);
  for (const command of [
    ['image', 'list'],
    ['device', 'list'],
    ['device', 'show', name],
    ['device', 'history', name],
  ]) {
    const { stdout } = await call(...command);
    expect(stdout).toContain(name);
    expect(stdout).not.toMatch(CONTROL);
  }

  async function written(file, ...args) {
    expect((await call(...args, path(file))).status).toBe(0);
    return readFileSync(path(file), 'utf8');
  }
  const history = (await call('device', 'history', name, '--csv')).stdout;
  for (const csv of [history, await written('wear.csv', 'endurance', 'report', name, '-o')]) {
    expect(formulasIn(csv)).toEqual([]);
    expect(cellsOf(csv).some((cell) => cell.includes(name))).toBe(true);
  }
  const html = await written('wear.html', 'endurance', 'report', name, '-o');
  expect(html).not.toMatch(/<img|<script/);
  expect(html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toContain(
    name,
  );

  // These formats have no place for a name, so it must make no difference to them.
  await json('device', 'clone', name, 'plain');
  for (const command of [
    (device) => ['program', device, example('calibration.pof'), '--sections', 'UFM', '--svf'],
    (device) => ['bus', 'run', device, example('store-word.bus'), '--vcd'],
  ])
    expect(await written('a', ...command(name))).toBe(await written('b', ...command('plain')));
  expect(await call('bus', 'map', '--part', `${PART}${name}`, '--header')).toMatchObject({
    status: 2,
    stdout: '',
  });

  const service = new WindowService(new Service(space.open()));
  onTestFinished(() => service.close());
  const { library } = service.areas;
  const offered = library.exportEntry(library.search({ text: name }).items[0].id, 'pof').name;
  expect(offered).toMatch(/^[^.\\/:*?"<>|][^\\/:*?"<>|]*\.pof$/);
});

it.each(['a\nb', 'a\0b', '\u001b[2J', 'a\u0085b', 'a\u2028b'])(
  'refuses %j as a name and as a tag',
  async (text) => {
    const { call } = lab();
    for (const option of ['--name', '--tag']) {
      const { status, stderr } = await call('image', 'label', 'golden', option, text);
      expect(status).toBe(2);
      expect(stderr).not.toMatch(CONTROL);
    }
  },
);

it.skipIf(process.platform === 'win32')(
  "keeps a file's name as text on the terminal and in a .cdf",
  async () => {
    const space = lab();
    const file = space.path('=a\u001b[2J\n");.pof');
    copyFileSync(example('calibration.pof'), file);
    for (const command of [
      ['inspect', file],
      ['image', 'add', file],
      ['image', 'list'],
      ['program', 'board', file],
      ['device', 'history', 'board'],
      ['compare', file, 'spare'],
      ['convert', file, '-o', `${file}.hex`],
      ['read', 'board', '-o', `${file}.bin`],
      ['library', 'import', file],
      ['library', 'export', '-o', `${file}.ufmlib`],
      ['device', '\u001b[2J'],
    ]) {
      const { stdout, stderr } = await space.call(...command);
      expect.soft(stdout + stderr, command[0]).not.toMatch(CONTROL);
    }

    const service = new WindowService(new Service(space.open()));
    onTestFinished(() => service.close());
    const { files, programmer } = service.areas;
    programmer.addFile(files.choosePath(file).id, null);
    expect(() => programmer.saveChain()).toThrow(/cannot hold a path with a quotation mark/);
    const odd = space.path("a) ChainEnd; (b' --.pof");
    copyFileSync(file, odd);
    programmer.changeFile(files.choosePath(odd).id, 0);
    expect(readCdf('a.cdf', programmer.saveChain().bytes).devices).toMatchObject([{ path: odd }]);
  },
);

it('disarms every start of a formula, and leaves numbers alone', () => {
  expect(formulasIn(toCsv([['=1', '+1', '-1+1', '@A', '\t=1', '\r=1', 'a\n=1', 'a,=1', 'a\r=1']]))).toEqual(
    [],
  );
  expect(toCsv([[-40, 1.5]])).toBe('-40,1.5\n');
});

it.each(['..', '.', '', 'CON', 'nul.txt', 'a/../b', 'C:\\a', 'a\0b', 'end. ', '漢'.repeat(120)])(
  'makes a file name of %j that every platform takes',
  (name) => {
    const safe = `${safeFileName(name)}.ufmlib`;
    expect(safe).not.toMatch(/[\p{Cc}\\/:*?"<>|]|^\.|^(con|nul)\./iu);
    expect(Buffer.byteLength(safe)).toBeLessThanOrEqual(255);
  },
);
