import { once } from 'node:events';
import { existsSync, readFileSync, truncateSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { example, fixture } from '../support/files';
import { sha256, workspace } from '../support/workspace';

const DUAL = fixture('pof/10m08-dual-compressed.pof');
const DUAL_UFM = '4db14de8d5f3123a4ebd0a009ae009609140f329345a8c8e4921e9b250653aba';

function withBoard() {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', '10m08sae144c8g');
  return space;
}

it('lists the geometry of Table 1', () => {
  const { json } = workspace().ufm('parts');
  expect(json).toHaveLength(7);
  expect(json[1]).toEqual({
    density: '10M04',
    pageBytes: 2048,
    sectors: { UFM1: 0, UFM0: 8, CFM2: 41, CFM1: 29, CFM0: 70 },
  });
});

it('creates, lists and deletes a device', () => {
  const { ufm } = withBoard();
  expect(ufm('device', 'list').json).toMatchObject([
    {
      name: 'board',
      part: '10M08SAE144C8G',
      density: '10M08',
      mode: 'single-uncompressed',
      idcode: '0x031820DD',
    },
  ]);
  expect(ufm('device', 'delete', 'board').status).toBe(0);
  expect(ufm('device', 'list').json).toEqual([]);
});

it('plans in a dry run just what the job then does, and changes nothing', () => {
  const { ufm } = withBoard();
  const planned = ufm('program', 'board', DUAL, '--dry-run', '--tck', '24MHz', '--timing', 'typical').json;
  expect(ufm('wear', 'board').json.maxErases).toBe(0);
  const done = ufm('program', 'board', DUAL, '--tck', '24MHz', '--timing', 'typical').json;
  const outline = ({ steps }) =>
    steps.map(({ operation, section, deviceSeconds }) => [operation, section, deviceSeconds]);
  expect(outline(done)).toEqual(outline(planned));
  expect(done.deviceSeconds).toBe(planned.deviceSeconds);
});

it('warns that a .pof read from one section is blank elsewhere', () => {
  const { stderr } = withBoard().ufm('read', 'board', '--section', 'ufm', '-o', 'ufm.pof');
  expect(stderr).toContain('blank outside UFM');
});

it('reads, erases, blank-checks and verifies one section, and counts its wear', () => {
  const { ufm, path } = withBoard();
  ufm('program', 'board', DUAL);
  ufm('read', 'board', '--section', 'ufm', '-o', 'ufm.bin');
  expect(sha256(readFileSync(path('ufm.bin')))).toBe(DUAL_UFM);
  expect(ufm('blank-check', 'board', '--sections', 'UFM').status).toBe(1);
  ufm('erase', 'board', '--sections', 'UFM');
  expect(ufm('blank-check', 'board', '--sections', 'UFM').status).toBe(0);
  expect(ufm('verify', 'board', DUAL, '--sections', 'CFM0,CFM1').status).toBe(0);
  expect(ufm('verify', 'board', DUAL)).toMatchObject({
    status: 1,
    json: {
      ok: false,
      error: { code: 'verify-failed' },
      mismatch: { section: 'UFM', offset: 0, expected: '0x7B3FEB66', actual: '0xFFFFFFFF' },
    },
  });
  const { pages, ratedCycles } = ufm('wear', 'board').json;
  expect([ratedCycles, pages.length]).toEqual([10000, 156]);
  expect(pages.slice(15, 17)).toEqual([
    { sector: 'UFM0', page: 7, erases: 2 },
    { sector: 'CFM2', page: 0, erases: 1 },
  ]);
  expect(ufm('device', 'history', 'board').json.map(({ ok }) => ok)).toEqual([
    true,
    true,
    false,
    true,
    true,
    true,
    false,
  ]);
});

it.each([
  [
    1,
    'wrong-device',
    /10M50DAF484.*10M08SAE144C8G/,
    ['program', 'board', fixture('pof/10m50-single-uncompressed.pof')],
  ],
  [2, 'not-found', /"other".*"board"/, ['erase', 'other']],
  [2, 'unreadable-file', /absent\.pof/, ['program', 'board', 'absent.pof']],
  [2, 'unreadable-file', /folder/, ['inspect', '.']],
  [2, 'unwritable-file', /no such file or folder/, ['read', 'board', '-o', 'absent/out.pof']],
  [2, 'usage', /CFM0 or UFM/, ['program', 'board', example('font.pof'), '--sections', 'CFM1']],
  [2, 'usage', /like 6MHz/, ['erase', 'board', '--tck', 'fast']],
  [2, 'usage', /names no format/, ['read', 'board', '-o', 'out.txt']],
  [2, 'usage', /--part/, ['device', 'create', 'second']],
  [2, 'usage', /not a command/, ['prgram']],
  [2, 'name-taken', /already exists/, ['device', 'create', 'board', '--part', '10M08SA']],
  [
    2,
    'bad-mode',
    /compact/,
    ['device', 'create', 'second', '--part', '10M08SC', '--mode', 'dual-compressed'],
  ],
])('exits with %i and %s: %s', (status, code, message, args) => {
  const result = withBoard().ufm(...args);
  expect(result).toMatchObject({
    status,
    json: { ok: false, error: { code, message: expect.stringMatching(message) } },
  });
  expect(result.stderr).toBe(`ufm: ${result.json.error.message}\n`);
});

it('refuses an oversized file by its size', () => {
  const { ufm, write } = workspace();
  truncateSync(write('huge.pof', ''), 8 * 1024 ** 3);
  expect(ufm('inspect', 'huge.pof').json.error.code).toBe('too-large');
});

it('has examples in its help', () => {
  for (const args of [[], ['program'], ['device', 'create']]) {
    expect(workspace().run(...args, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples:\n {2}ufm /),
    });
  }
});

describe.skipIf(process.platform === 'win32')('a paced job', () => {
  async function underWay() {
    const space = withBoard();
    const job = space.start('program', 'board', DUAL, '--speed', '1');
    await expect.poll(() => existsSync(`${space.libraryPath}-claims/1`), { timeout: 20_000 }).toBe(true);
    await sleep(700);
    return { ...space, job };
  }

  it('holds its device, and leaves it as it was and free when it is killed', async () => {
    const { ufm, job } = await underWay();
    expect(ufm('erase', 'board')).toMatchObject({ status: 1, json: { error: { code: 'device-in-use' } } });
    job.kill('SIGKILL');
    await once(job, 'exit');
    expect(ufm('wear', 'board').json.maxErases).toBe(0);
    expect(ufm('blank-check', 'board').status).toBe(0);
  });

  it('takes Ctrl-C as Stop', async () => {
    const { ufm, job } = await underWay();
    job.kill('SIGINT');
    expect(await once(job, 'exit')).toEqual([1, null]);
    expect(ufm('device', 'history', 'board').json).toMatchObject([{ outcome: 'stopped' }]);
    expect(ufm('wear', 'board').json.maxErases).toBe(1);
  });
});
