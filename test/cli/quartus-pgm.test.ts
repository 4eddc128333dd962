import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixture, manifest } from '../support/files';
import { sofFor } from '../support/sof';
import { workspace } from '../support/workspace';

const POF = fixture('pof/10m04-single-uncompressed.pof');
const expected = (name) => manifest(fixture('pof/expected.json')).find((entry) => entry.name === name).expect;
const SAMPLE = expected('10m04-single-uncompressed.pof');

function bench(...parts: string[]) {
  const space = workspace();
  parts.forEach((part, index) => space.ufm('device', 'create', `d${index + 1}`, '--part', part));
  space.ufm('bench', 'chain', ...parts.map((_, index) => `d${index + 1}`));
  return { ...space, sections: (name) => space.ufm('device', 'show', name).json.sections };
}

it('programs, examines and erases in the shape of quartus_pgm', () => {
  const { run, ufm, sections } = bench('10M04SAE144');
  const { status, stdout } = run('pgm', '-c', 'USB-Blaster [1-2]', '-m', 'JTAG', '-o', `BPV;${POF}`);
  expect(status).toBe(0);
  expect(stdout).toContain(
    `Info (213011): Using programming file ${POF} with checksum ${SAMPLE.checksum} for device 10M04SAE144@1`,
  );
  expect(stdout).toContain('Info: Quartus Prime Programmer was successful. 0 errors, 0 warnings');
  expect(sections('d1')).toEqual(SAMPLE.sections);
  run('pgm', '--cable=1', '--operation=e;back.pof;10M04SA@1');
  expect(ufm('inspect', 'back.pof').json.sections).toEqual(SAMPLE.sections);

  expect(run('pgm', '-o', 'rb;10M04SA').status).toBe(0);
  const failed = run('pgm', '--no_banner', '-o', `v;${POF}`);
  expect(failed.status).toBe(3);
  expect(failed.stdout).toMatch(/^Info: Command: quartus_pgm[^]*was unsuccessful. 2 errors, 0 warnings/);
});

it('works on several devices, and a .sof lasts until power is lost', () => {
  const { run, ufm, write } = bench('10M08SA', '10M04SA');
  const images = (...args) => ufm('bench', ...args).json.chain.map(({ bootImage }) => bootImage);
  write('top.sof', sofFor('10M08SAE144C8G'));
  expect(run('pgm', '-o', `p;${POF}@3`, '-o', 's;VTAP10@2', '-o', 'p;top.sof@1').status).toBe(0);
  expect(images('show')).toEqual(['SRAM', 'CFM0']);
  expect(images('power', 'cycle')).toEqual([null, 'CFM0']);
  expect(run('pgm', '--bgp', '-o', `p;${POF}@2`).status).toBe(0);
  expect(images('power', 'off')).toEqual([null, null]);
  expect(run('pgm', '-a')).toMatchObject({ status: 3, stdout: expect.stringContaining('Error (213019)') });
  expect(run('jtagconfig').stdout).toContain('JTAG chain broken');
});

it('runs a .cdf, passing other families through', () => {
  const { run, sections } = bench('10M16SAU169');
  expect(run('pgm', '-c', '1', fixture('cdf/chain-three-devices.cdf')).status).toBe(0);
  expect(sections('d1')).toEqual(expected('10m16-dual-compressed.pof').sections);
});

it('finds a moved file beside the .cdf in any letter case, and does only what is ticked', () => {
  const { ufm, write } = bench('10M04SAE144');
  write('a.cdf', readFileSync(fixture('cdf/ufm-only.cdf'), 'utf8').replace('../pof/', 'C:\\gone\\'));
  expect(ufm('pgm', 'a.cdf')).toMatchObject({ status: 3, json: { error: { code: 'unreadable-file' } } });
  write('10M04-Single-Uncompressed.POF', readFileSync(POF));
  ufm('program', 'd1', POF);
  expect(ufm('pgm', 'a.cdf').status).toBe(0);
  const erases = (sector) => ufm('wear', 'd1').json.pages.find((page) => page.sector === sector).erases;
  expect([erases('UFM0'), erases('CFM0')]).toEqual([2, 1]);
});

it('refuses by name what it cannot do', () => {
  const { run } = bench('10M04SA');
  for (const [args, words] of [
    [['--initcfg'], '"--initcfg" is not emulated'],
    [['-m', 'as'], 'mode "as"'],
    [['-o', `pc;${POF}`], 'ISP clamp'],
    [['-o', 'p'], 'Quote it'],
    [['-o', `p;${POF}@2`], 'no device 2'],
    [['-c', 'ByteBlaster', '-a'], 'Error (213013)'],
  ]) {
    expect(run('pgm', ...args)).toMatchObject({ status: 3, stdout: expect.stringContaining(words) });
  }
});

it('lists the chain and keeps the clock like jtagconfig', () => {
  const { run } = bench('10M50DAF484', '10M08SA');
  expect(run('jtagconfig', '-n').stdout).toBe(
    '1) USB-Blaster [USB-0]\n  031050DD   10M50DA(.|ES)/10M50DC\n  031820DD   10M08SA(.|ES)/10M08SC\n\n',
  );
  expect(run('jtagconfig', '--getparam', '1', 'JtagClock').stdout).toBe('6M\n');
  run('jtagconfig', '--setparam', '1', 'JtagClock', '16M');
  expect(run('jtagconfig', '-d').stdout).toMatch(/\(IR=10\)[^]*JTAG clock speed 16 MHz/);
  expect(run('jtagconfig', '--addserver')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--addserver'),
  });
});
