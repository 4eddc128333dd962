import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { example, fixture, manifest } from '../support/files';
import { workspace } from '../support/workspace';

const isInstalled = (name) => !spawnSync(name, ['--help'], { stdio: 'ignore' }).error;

function withBoard(part = '10M08SA') {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', part);
  return space;
}

it('writes a word over Avalon that Examine sees, with its wear and its history', () => {
  const { ufm, path } = withBoard();
  expect(ufm('bus', 'run', 'board', example('store-word.bus')).json.deviceSeconds).toBeCloseTo(
    0.35 + 102e-6,
    4,
  );
  ufm('read', 'board', '--section', 'UFM', '-o', 'ufm.bin');
  expect(readFileSync(path('ufm.bin')).readUInt32LE(0)).toBe(0x600df00d);
  expect(ufm('wear', 'board').json.pages.filter(({ erases }) => erases > 0)).toEqual([
    { sector: 'UFM1', page: 0, erases: 1 },
  ]);
  expect(JSON.stringify(ufm('device', 'history', 'board').json)).toContain(
    'Avalon: erased 1 page and programmed 1 word',
  );
});

it('reads over Avalon what a .pof programmed', () => {
  const { name, expect: known } = manifest(fixture('pof/expected.json')).find(
    (file) => file.name === '10m08-dual-compressed.pof',
  );
  const { ufm, write } = withBoard(known.part);
  ufm('program', 'board', fixture(`pof/${name}`));
  const script = write(
    'read.bus',
    Buffer.from(`\uFEFFburst 0 4\r\nexpect ${known.sections.UFM.firstWords.join(' ')}\r\n`, 'utf16le'),
  );
  expect(ufm('bus', 'run', 'board', script)).toMatchObject({ status: 0 });
});

it('names the line of a failed expectation, and keeps what was written before it', () => {
  const { ufm, write } = withBoard();
  const failed = ufm('bus', 'run', 'board', write('my.bus', 'unprotect 1\nwrite 0 5\nread 0\nexpect 6'));
  expect(failed).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('my.bus, line 4: expected 0x00000006'),
  });
  expect(ufm('device', 'show', 'board').json.sections.UFM.firstWords[0]).toBe('0x00000005');
});

it('runs nothing of a script that does not parse', () => {
  const { ufm, write } = withBoard();
  const refused = ufm('bus', 'run', 'board', write('my.bus', 'unprotect 1\nerase page 0\nprotect'));
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('my.bus, line 3') });
  expect(ufm('wear', 'board').json.maxErases).toBe(0);
});

it.skipIf(!isInstalled('vcd2fst'))('writes a VCD that comes back whole through vcd2fst', () => {
  const { ufm, path } = withBoard();
  ufm('bus', 'run', 'board', example('store-word.bus'), '--vcd', 'run.vcd');
  execFileSync('vcd2fst', [path('run.vcd'), path('run.fst')]);
  const back = execFileSync('fst2vcd', [path('run.fst')], { encoding: 'utf8' });
  const [, id] = /\$var wire 32 (\S+) avmm_data_readdata /.exec(back);
  expect(back).toContain(`b${(0x600df00d).toString(2).padStart(32, '0')} ${id}`);
  expect(
    Number(
      back
        .match(/^#\d+$/gm)
        .at(-1)
        .slice(1),
    ) / 1e12,
  ).toBeCloseTo(0.3501, 4);
});

it('replays a trace, and fails where its expectation is changed', () => {
  const { ufm, write } = workspace();
  const trace = JSON.parse(readFileSync(fixture('avalon/read-10m08-bursts.json'), 'utf8'));
  const data = trace.expect.filter(([, , valid]) => valid);
  expect(ufm('bus', 'replay', fixture('avalon/read-10m08-bursts.json'), '--summary').json).toEqual({
    cycles: trace.stimulus.reduce((total, [repeat]) => total + repeat, 0),
    wordsRead: data.reduce((total, [repeat]) => total + repeat, 0),
    readSum: data.reduce((total, [repeat, , , word]) => (total + repeat * word) % 2 ** 32, 0),
  });
  data[0][3] = 1;
  expect(ufm('bus', 'replay', write('changed.json', JSON.stringify(trace)))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/changed\.json, cycle \d+: readdata should be 1,/),
  });
});

it('maps a 10M02 in the bytes of Table 13', () => {
  expect(
    workspace().ufm('bus', 'map', '--part', '10M02SC', '--mode', 'single-compressed').json,
  ).toMatchObject([
    { id: 1, sector: 'UFM1', role: 'UFM', start: 0, end: 0x17ff },
    { id: 2, sector: 'UFM0', role: 'UFM', start: 0x1800, end: 0x2fff },
    { id: 3, sector: 'CFM0', role: 'CFM', start: 0x3000, end: 0x13fff },
  ]);
});

it.each([
  ['UFM0=hidden', /only a configuration sector can be hidden/],
  ['CFM1=hidden', /CFM2 and CFM1 hold one image/],
])('maps no core that the editor would refuse: %s', (access, cause) => {
  const map = ['bus', 'map', '--part', '10M08SA', '--mode', 'dual-compressed', '--access', access];
  expect(workspace().ufm(...map)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

it.skipIf(!isInstalled('cc'))("writes a C header that compiles to the guide's figures", () => {
  const { run, write } = workspace();
  write('ufm.h', run('bus', 'map', '--part', '10M02SC', '--header').stdout);
  const checks =
    'UFM_UFM0_OFFSET == 0x1800 && UFM_PAGE_BYTES == 2048 && UFM_STATUS_ES_MASK == 16 && UFM_CONTROL_WP(1) == 1 << 23';
  const source = write('check.c', `#include "ufm.h"\n_Static_assert(${checks}, "");\n`);
  expect(spawnSync('cc', ['-fsyntax-only', '-Wall', '-Werror', source], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

it('passes the example of a reboot test, through the exports of the package', () => {
  expect(execFileSync(process.execPath, [example('reboot-test.mjs')], { encoding: 'utf8' })).toMatch(
    /^Passed/,
  );
});

it('passes the example of a driver test, through the exports of the package', () => {
  expect(execFileSync(process.execPath, [example('driver-test.mjs')], { encoding: 'utf8' })).toMatch(
    /^Passed .* 2 erases/,
  );
});
