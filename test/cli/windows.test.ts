import { once } from 'node:events';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { backupFolder } from '../../electron/library/library-files';
import { isOwnFile } from '../../electron/main/own-file';
import { profileNameOf } from '../../electron/main/profile-name';
import { GrowingFile, writeFiles } from '../../electron/platform/node/write-files';
import { RENDERER_FOLDER } from '../../electron/platform/node/places';
import { Spool } from '../../electron/platform/node/spool';
import { ChosenFiles } from '../../electron/service/chosen-files';
import { desk } from '../support/desk';
import { ufmHere } from '../support/in-process';
import { workspace } from '../support/workspace';

const onWindows = describe.runIf(process.platform === 'win32');

const lowerDrive = (path: string) => path[0].toLowerCase() + path.slice(1);
const drafts = (folder: string) => fs.readdirSync(folder).filter((name) => name.includes('.partial'));

/** libuv's flag to share a file with nobody, as Excel does. Without it, the file is held as by a viewer. */
const EXCLUSIVE = 0x10000000;

/** Returns the function that lets go. */
function hold(path: string, flags = 0) {
  const descriptors = [fs.openSync(path, flags)];
  const release = () => descriptors.splice(0).forEach((descriptor) => fs.closeSync(descriptor));
  onTestFinished(release);
  return release;
}

/** As a virus scanner does. It is another thread that holds the file, since writing blocks this one. */
async function holdBriefly(path: string) {
  const scanner = new Worker(
    `const fs = require('node:fs'), { parentPort, workerData } = require('node:worker_threads');
    setTimeout(fs.closeSync, 400, fs.openSync(workerData, ${EXCLUSIVE}));
    parentPort.postMessage('held');`,
    { eval: true, workerData: path },
  );
  await once(scanner, 'message');
}

onWindows('a path in another letter case', () => {
  it('is the same window, before and after its library is made', () => {
    const { libraryPath, open } = workspace();
    const names = [libraryPath, lowerDrive(libraryPath)].map(profileNameOf);
    open();
    expect([...names, profileNameOf(libraryPath.toUpperCase())]).toEqual(Array(3).fill(names[0]));
    expect(profileNameOf(`${libraryPath}2`)).not.toBe(names[0]);
  });

  it("is still the page's own file", () => {
    const page = join(RENDERER_FOLDER, 'index.html');
    expect([page, lowerDrive(page)].map((path) => isOwnFile(pathToFileURL(path).href))).toEqual([true, true]);
    expect(isOwnFile(`file:///Q${page.slice(1)}`)).toBe(false);
  });

  it('is one recent file', () => {
    const { open, write } = workspace();
    const files = new ChosenFiles(open());
    const path = write('top.pof', 'POF');
    expect(files.choosePath(lowerDrive(path)).id).toBe(files.choosePath(path).id);
    expect(files.recent()).toMatchObject([{ path }]);
  });

  it('gives an exercise the same folder', async () => {
    const { libraryPath } = workspace();
    const started = await ufmHere(lowerDrive(libraryPath), ['practice', 'start', 'seven-steps']);
    expect(started).toMatchObject({ status: 0, stdout: expect.stringContaining(`${libraryPath}-practice`) });
  });

  it('is spared as the library, as an input, and as a file of the library that is not there yet', async () => {
    const { ufm, libraryPath, pof, path } = await desk();
    const input = pof('in.pof');
    const refusalOf = async (output: string) =>
      (await ufm('program', 'board', input, '--svf', output)).error?.message;
    expect(await refusalOf(lowerDrive(libraryPath))).toMatch(/is the library itself/);
    expect(await refusalOf(lowerDrive(path('IN.POF')))).toMatch(/is an input of this command/);
    expect(await refusalOf(lowerDrive(path('LIBRARY.DB-JOURNAL')))).toMatch(/is a part of the library/);
  });
});

onWindows('a file that another program has open', () => {
  const advice = (name: string) =>
    new RegExp(`${name} cannot be \\w+: another program has it open\\. Close it there`);

  it.each([
    ['a viewer', 0],
    ['a program that shares it with nobody', EXCLUSIVE],
  ])('is refused as an output before the job, where that is %s', async (_holder, flags) => {
    const { ufm, text, write, folder } = await desk();
    const output = write('job.svf', 'mine');
    const release = hold(output, flags);
    const { status, error } = await ufm('erase', 'board', '--svf', output, '--force');
    expect([status, error.message]).toEqual([2, expect.stringMatching(advice('job.svf'))]);
    release();
    expect([fs.readFileSync(output, 'utf8'), drafts(folder)]).toEqual(['mine', []]);
    expect((await text('--json', 'device', 'history', 'board')).stdout).toBe('[]\n');
    expect(await ufm('erase', 'board', '--svf', output)).toMatchObject({ status: 0 });
  });

  it('stays as it was where it is opened only while the work goes on', () => {
    const { write, folder } = workspace();
    const output = write('run.vcd', 'mine');
    const growing = new GrowingFile(output);
    growing.append('new');
    hold(output);
    expect(() => growing.finish()).toThrow(advice('run.vcd'));
    growing.close();
    expect([fs.readFileSync(output, 'utf8'), drafts(folder)]).toEqual(['mine', []]);
  });

  it('is waited for, where it is held for a moment', async () => {
    const { ufm, write } = await desk();
    const output = write('out.bin', 'earlier');
    await holdBriefly(output);
    writeFiles([{ path: output, pieces: [Buffer.from('later')] }]);
    expect(fs.readFileSync(output, 'utf8')).toBe('later');
    await holdBriefly(output);
    expect(await ufm('read', 'board', '--section', 'ufm', '-o', output)).toMatchObject({ status: 0 });
  });

  it('is named where it is an input, or the library, which is not taken for damaged', async () => {
    const { ufm, pof, libraryPath } = await desk();
    const input = pof('in.pof');
    hold(input, EXCLUSIVE);
    expect((await ufm('program', 'board', input)).error.message).toMatch(advice('in.pof'));
    hold(libraryPath, EXCLUSIVE);
    const unavailable = { code: 'library-unavailable', message: expect.stringMatching(advice('library.db')) };
    expect((await ufm('device', 'list')).error).toMatchObject(unavailable);
    expect((await ufm('library', 'restore')).error).toMatchObject(unavailable);
  });

  it.each([
    ['library.db', (path: string) => new Sqlite(path)],
    // The library itself has been set aside by the time that this one is reached.
    ['library.db-journal', (path: string) => (fs.writeFileSync(path, ''), { close: hold(path, EXCLUSIVE) })],
  ])('keeps a restore from changing anything: %s', async (name, open) => {
    const { ufm, text, path, folder } = await desk();
    await ufm('library', 'backup');
    await ufm('device', 'create', 'later', '--part', '10M02SC');
    const holder = open(path(name));
    const { error } = await ufm('library', 'restore').finally(() => holder.close());
    expect(error.message).toMatch(advice(name));
    expect(fs.readdirSync(folder).filter((each) => /replaced|partial/.test(each))).toEqual([]);
    expect((await text('device', 'list')).stdout).toContain('later');
  });

  it('does not fail a backup where it is an old one, which stays', async () => {
    const { ufm, libraryPath } = await desk();
    const { file } = await ufm('library', 'backup');
    const old = [1, 2, 3, 4].map((day) => join(dirname(file), `2020-01-0${day}T00-00Z.ufmlib`));
    for (const [index, path] of old.entries()) {
      fs.copyFileSync(file, path);
      fs.utimesSync(path, index + 1, index + 1);
    }
    hold(old[0], EXCLUSIVE);
    expect(await ufm('library', 'backup')).toMatchObject({ status: 0 });
    expect([old[0], old[1]].map((path) => fs.readdirSync(dirname(file)).includes(basename(path)))).toEqual([
      true,
      false,
    ]);
    expect(drafts(backupFolder(libraryPath))).toEqual([]);
  });
});

onWindows('a file without a name', () => {
  it('can be read back while it is open, and leaves nothing', () => {
    const before = drafts(Spool.place);
    const spool = new Spool();
    spool.add(Buffer.from('kept'));
    expect(Array.from(spool.pieces(), (piece) => Buffer.from(piece).toString())).toEqual(['kept']);
    spool.close();
    expect(drafts(Spool.place)).toEqual(before);
  });
});
