import { copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { example, fixture } from '../support/files';
import { sha256, workspace } from '../support/workspace';

const DUAL = fixture('pof/10m08-dual-compressed.pof');
const names = ({ json }) => json.map(({ name }) => name);

function withBoard() {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', '10M08SAE144');
  space.ufm('program', 'board', DUAL);
  return { ...space, contents: () => space.ufm('device', 'show', 'board').json.sections };
}

it('adds, finds, exports byte for byte, deletes and brings back an image', () => {
  const { ufm, path } = workspace();
  expect(
    ufm('image', 'add', DUAL, '--name', 'Golden 100%', '--tag', 'rev "b"', '--tag', 'Prüfung').json,
  ).toMatchObject({
    name: 'Golden 100%',
    tags: ['rev "b"', 'Prüfung'],
    part: '10M08SAE144',
    checksum: '0x04D16159',
  });
  ufm('image', 'add', fixture('init/synthetic-sim.dat'));
  for (const text of ['gold', 'PRUF', '"b"', '%', '04d16159', '10m08 rev']) {
    expect(names(ufm('image', 'list', '--search', text)), text).toEqual(['Golden 100%']);
  }
  expect(names(ufm('image', 'list', '--search', "' OR 1=1 --"))).toEqual([]);
  ufm('image', 'export', 'Golden 100%', '-o', 'out.pof');
  expect(sha256(readFileSync(path('out.pof')))).toBe(sha256(readFileSync(DUAL)));
  ufm('image', 'delete', 'Golden 100%');
  expect(names(ufm('image', 'list'))).toEqual(['synthetic-sim']);
  expect(ufm('image', 'undelete', 'Golden 100%').json.tags).toHaveLength(2);
});

it('imports a folder, noticing duplicates and telling of the files that it refuses', () => {
  const { ufm, path, write } = workspace();
  mkdirSync(path('project/output files'), { recursive: true });
  for (const copy of ['project/a.pof', 'project/output files/B.POF']) copyFileSync(DUAL, path(copy));
  write('project/broken.pof', 'POF\0');
  write('project/notes.txt', 'not a flash file');
  expect(ufm('image', 'add', 'project').json).toMatchObject({
    images: [{ duplicateOf: null }, { duplicateOf: 'a' }],
    refused: [expect.stringContaining('broken.pof is cut off')],
  });
  expect(names(ufm('image', 'list'))).toEqual(['a']);
});

it('restores a snapshot, counting the erases that this takes', () => {
  const { ufm, contents } = withBoard();
  const before = contents();
  ufm('device', 'snapshot', 'board', '--name', 'good');
  ufm('program', 'board', example('font.pof'));
  expect(ufm('device', 'restore', 'board', 'good').status).toBe(0);
  expect(contents()).toEqual(before);
  const counts = ufm('wear', 'board').json.pages.map(({ erases }) => erases);
  expect([Math.min(...counts), Math.max(...counts)]).toEqual([2, 3]);
  ufm('image', 'add', fixture('pof/10m02-single.pof'), '--name', 'small');
  expect(ufm('device', 'restore', 'board', 'small').json.error.code).toBe('wrong-device');
});

it('undoes one change after another, passing over jobs that changed nothing', () => {
  const { ufm, contents } = withBoard();
  const programmed = contents();
  ufm('erase', 'board', '--sections', 'UFM');
  ufm('blank-check', 'board', '--sections', 'UFM');
  ufm('device', 'undo', 'board');
  expect(contents()).toEqual(programmed);
  ufm('device', 'undo', 'board');
  expect(ufm('blank-check', 'board').status).toBe(0);
  expect(ufm('device', 'undo', 'board')).toMatchObject({
    status: 1,
    json: { error: { code: 'nothing-to-undo' } },
  });
});

it('keeps a file name that looks like a formula as text in the CSV history', () => {
  const { ufm, run, path } = withBoard();
  copyFileSync(DUAL, path('=1+1,x.pof'));
  ufm('verify', 'board', '=1+1,x.pof');
  expect(run('device', 'history', 'board', '--csv').stdout).toContain(`"'=1+1,x.pof",successful`);
});

it('carries devices, wear, history and images to another library, once', () => {
  const { ufm, contents, path } = withBoard();
  ufm('image', 'add', example('font.pof'), '--tag', 'demo');
  ufm('library', 'export', '-o', 'lab.ufmlib');
  const exported = sha256(readFileSync(path('lab.ufmlib')));
  const other = workspace();
  other.ufm('device', 'create', 'board', '--part', '10M50DA');
  expect(other.ufm('library', 'import', path('lab.ufmlib')).json).toMatchObject({
    devices: 1,
    images: 1,
    renamed: [{ to: 'board (2)' }],
  });
  expect(other.ufm('library', 'import', path('lab.ufmlib')).json).toMatchObject({
    devices: 0,
    images: 0,
    alreadyThere: 2,
  });
  expect(other.ufm('device', 'show', 'board (2)').json.sections).toEqual(contents());
  expect(other.ufm('wear', 'board (2)').json).toEqual(ufm('wear', 'board').json);
  expect(other.ufm('device', 'history', 'board (2)').json).toEqual(ufm('device', 'history', 'board').json);
  expect(other.ufm('image', 'list').json).toMatchObject([{ name: 'font', tags: ['demo'] }]);
  expect(sha256(readFileSync(path('lab.ufmlib')))).toBe(exported);
  expect(other.ufm('library', 'import', DUAL)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('compressed.pof is not a UFM Studio library'),
  });
});

it.each([
  ['UPDATE pages SET bytes = zeroblob(2048) WHERE id = 2', /does not match its hash.*"board"/],
  ['DELETE FROM content_pages WHERE page = 1', /missing or out of place in device "board"/],
])('finds the damage of %s, and refuses to import it', (damage, message) => {
  const { ufm, libraryPath } = withBoard();
  expect(ufm('library', 'check')).toMatchObject({ status: 0, json: { ok: true } });
  new Sqlite(libraryPath).exec(damage).close();
  expect(ufm('library', 'check')).toMatchObject({
    status: 1,
    json: { ok: false },
    stderr: expect.stringMatching(message),
  });
  expect(workspace().ufm('library', 'import', libraryPath).json.error.message).toMatch(
    /nothing was taken from it/,
  );
});

it('grows by less than 32 KB for a snapshot after a one-page change', () => {
  const { ufm, libraryPath, write } = withBoard();
  ufm('program', 'board', write('a.bin', 'first'));
  ufm('device', 'snapshot', 'board');
  ufm('program', 'board', write('b.bin', 'second'));
  const before = statSync(libraryPath).size;
  ufm('device', 'snapshot', 'board');
  expect(statSync(libraryPath).size - before).toBeLessThan(32_000);
});
