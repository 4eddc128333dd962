import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { Library } from '../../electron/library/library';
import { example, fixture } from '../support/files';
import { UFM } from '../support/workspace';
import { LIBRARY, child, lab, stateOf } from './support';

const POF = fixture('pof/10m08-dual-compressed.pof');
const PAGE_BYTES = 8192;

function stateAt(path) {
  const library = new Library(path);
  const state = stateOf(library);
  library.close();
  return state;
}

const changed = (change) => (path) => writeFileSync(path, change(readFileSync(path)));
const withSql = (source) => (path) => new Sqlite(path).exec(source).close();
const backupsOf = (path) => readdirSync(`${path}-backups`).map((name) => join(`${path}-backups`, name));

function flipStoredBit(bytes) {
  bytes[bytes.indexOf(Buffer.from('0df00d6078563412', 'hex'))] ^= 1;
  return bytes;
}

it.each([
  ['has lost its header', changed((bytes) => bytes.fill(0, 0, 100)), /is damaged/],
  ['is cut off', changed((bytes) => bytes.subarray(0, 5 * PAGE_BYTES)), /is damaged/],
  ['is overwritten', changed((bytes) => bytes.fill(0x55, PAGE_BYTES)), /is damaged/],
  ['has a flipped bit', changed(flipStoredBit), /is damaged.*hash/],
  ['has a garbled record', withSql("UPDATE entries SET configuration = '{'"), /is damaged.*record/],
  ['has garbled tags', withSql("UPDATE entries SET tags = '['"), /is damaged.*record/],
  ['has lost a table', withSql('DROP TABLE wear'), /is damaged/],
  ['is from a newer release', withSql('PRAGMA user_version = 99'), /newer UFM Studio/],
])('tells of a library that %s, and goes back to its backup', async (_, spoil, message) => {
  const { call, json, libraryPath } = lab();
  await json('device', 'create', 'another', '--part', '10M02SC');
  const sound = stateAt(libraryPath);
  spoil(libraryPath);
  const spoilt = readFileSync(libraryPath);

  for (const command of [
    ['device', 'clone', 'board', 'copy'],
    ['library', 'check'],
    ['library', 'backup'],
  ]) {
    const { status, stderr } = await call(...command);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(message);
    expect(stderr).toContain('"ufm library restore"');
  }
  expect(readFileSync(libraryPath).equals(spoilt)).toBe(true);

  const { kept } = await json('library', 'restore');
  expect(readFileSync(kept).equals(spoilt)).toBe(true);
  expect(stateAt(libraryPath)).toEqual(sound);
});

it('leaves a file that is no library alone, whatever is asked', async () => {
  const { call, libraryPath, folder } = lab();
  cpSync(example('font.pof'), libraryPath);
  expect(await call('device', 'list')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/not a UFM Studio library/),
  });
  expect((await call('library', 'restore')).stderr).toMatch(/has no backup/);
  expect((await call('library', 'restore', POF)).stderr).toMatch(
    /compressed\.pof is not a UFM Studio library/,
  );
  expect(readFileSync(libraryPath).equals(readFileSync(example('font.pof')))).toBe(true);
  expect(readdirSync(folder)).toEqual(['library.db']);
});

it('backs up after a change, at most once an hour, and keeps three', async () => {
  const { json, libraryPath, folder } = lab();
  await json('device', 'list');
  expect(readdirSync(folder)).toEqual(['library.db']);
  await json('erase', 'spare', '--tck', '1MHz');
  const [first] = backupsOf(libraryPath);
  const bytes = readFileSync(first);
  await json('erase', 'board', '--tck', '1MHz');
  expect(backupsOf(libraryPath).map((path) => readFileSync(path).equals(bytes))).toEqual([true]);

  for (const year of [2001, 2002, 2003]) {
    const old = join(`${libraryPath}-backups`, `${year}-01-01T00-00Z.ufmlib`);
    cpSync(first, old);
    utimesSync(old, new Date(year, 1), new Date(year, 1));
  }
  rmSync(first);
  await json('erase', 'board', '--tck', '1MHz');
  expect(backupsOf(libraryPath).join()).toMatch(/^[^,]*2002-01[^,]*,[^,]*2003-01[^,]*,[^,]*$/);
});

it('passes over a damaged backup, and does not replace a library that is open', async () => {
  const { json, libraryPath } = lab();
  const { file } = await json('library', 'backup');
  const older = `${libraryPath}.format-1.backup`;
  cpSync(LIBRARY, older);
  utimesSync(older, 0, 0);
  changed(flipStoredBit)(file);

  const open = new Library(libraryPath);
  expect((await json('library', 'restore')).error.message).toMatch(/is open in the window/);
  open.close();
  expect(await json('library', 'restore')).toMatchObject({ ok: true, from: older });
});

describe.skipIf(process.platform === 'win32')('on a disk that cannot be written', () => {
  /** No file of the process may grow past the given size, which is how a full disk looks to it. */
  const onFullDisk = (kibibytes, ...args) =>
    spawnSync('bash', ['-c', `ulimit -f ${kibibytes}; exec "$@"`, '-', process.execPath, UFM, ...args], {
      encoding: 'utf8',
    });

  it.each([0, 8, 40])('says that it is full with %i KiB left, and loses nothing', async (kibibytes) => {
    const { libraryPath, json } = lab();
    const before = stateAt(libraryPath);
    const { status, stderr } = onFullDisk(kibibytes, '--library', libraryPath, 'program', 'board', POF);
    expect(stderr).toMatch(/^ufm: The disk that holds .* is full.*Free some space\.\n$/);
    expect(status).toBe(1);
    expect(stateAt(libraryPath)).toEqual(before);
    expect(await json('program', 'board', POF)).toMatchObject({ ok: true });
  });

  it.each([
    ['image', 'export', 'golden'],
    ['library', 'export'],
  ])('keeps the earlier file where %s %s does not fit', (...command) => {
    const { libraryPath, write, folder } = lab();
    const output = write('earlier.pof', 'earlier');
    const { stderr } = onFullDisk(100, '--library', libraryPath, ...command, '-o', output);
    expect(stderr).toMatch(/^ufm: .*is full/);
    expect(readFileSync(output, 'utf8')).toBe('earlier');
    expect(readdirSync(folder).filter((name) => name.includes('partial'))).toEqual([]);
  });

  it.each(['folder', 'libraryPath'])('says so where the %s is read-only', (what) => {
    const space = lab();
    const before = stateAt(space.libraryPath);
    chmodSync(space.folder, 0o777);
    chmodSync(space.libraryPath, 0o666);
    chmodSync(space[what], 0o555);
    const { status, stderr } = spawnSync(
      process.execPath,
      [
        '--require',
        child('not-root.cjs'),
        realpathSync(UFM),
        '--library',
        space.libraryPath,
        'erase',
        'board',
      ],
      { encoding: 'utf8' },
    );
    chmodSync(space[what], 0o755);
    expect(stderr).toMatch(/^ufm: The library .* cannot be opened or written.*folder that you may write to/);
    expect(status).toBe(2);
    expect(stateAt(space.libraryPath)).toEqual(before);
  });
});
