import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpusFile, example } from '../support/files';
import { workspace } from '../support/workspace';

const POF = example('font.pof');

function bench(...names: string[]) {
  const space = workspace();
  for (const name of names) space.ufm('device', 'create', name, '--part', '10M08SAE144');
  space.ufm('bench', 'chain', ...names);
  return space;
}

test('--svf writes the job and runs nothing; pgm plays it into one device of a chain', () => {
  const { ufm } = bench('first', 'second');
  expect(ufm('program', 'first', POF, '--svf', 'job.svf').json.warnings.join()).toContain('whole flash');
  expect(ufm('blank-check', 'first').status).toBe(0);
  expect(ufm('inspect', 'job.svf').json).toMatchObject({ kind: 'svf', devices: 1, actions: [] });

  expect(ufm('pgm', '-o', 'pv;job.svf@2').json.error.message).toContain('SVF has no actions');
  expect(ufm('pgm', '-o', 'p;job.svf@2').status).toBe(0);
  expect(ufm('verify', 'second', POF).status).toBe(0);
  expect(ufm('blank-check', 'first').status).toBe(0);
});

test('a .cdf may name a player file', () => {
  const { ufm, write } = bench('board');
  ufm('program', 'board', POF, '--svf', 'job.svf');
  const row =
    'P ActionCode(Cfg) Device PartName(10M08SAE144) Path("C:/work/") File("job.svf") MfrSpec(OpMask(1));';
  expect(ufm('pgm', write('chain.cdf', `JedecChain; ${row} ChainEnd;`)).status).toBe(0);
  expect(ufm('verify', 'board', POF).status).toBe(0);
});

test.each([
  ['program', 'board'],
  ['image', 'add'],
])('%s %s says what a player file is, whatever its name', (...command) => {
  const { run, write } = bench('board');
  const { status, stdout, stderr } = run(...command, write('data.dat', 'STATE IDLE;\nSIR 10 TDI (006);\n'));
  expect(status).not.toBe(0);
  expect(stdout + stderr).toMatch(/Serial Vector Format file \(.svf\).*ufm jtag play/);
});

describe.skipIf(!existsSync(corpusFile('jtag-aero-top.jam')))('a .jam from Quartus', () => {
  const [jam, pof] = ['jam', 'pof'].map((kind) => corpusFile(`jtag-aero-top.${kind}`));

  test('inspect gives its notes, actions and options', () => {
    const { notes, actions } = workspace().ufm('inspect', jam).json;
    expect(notes).toMatchObject({ DEVICE: '10M08SA', USERCODE: '001D3E6C', CHECKSUM: '027E43C0' });
    expect(actions[0].options).toContainEqual({ name: 'DO_VERIFY', recommended: true });
  });

  test('pgm plays the action of each letter', () => {
    const { run, ufm } = bench('board');
    expect(run('pgm', '-o', `pv;${jam}`).stdout).toMatch(/checksum 0x027E43C0[^]*DONE[^]*Exit code = 0/);
    expect(ufm('verify', 'board', pof).status).toBe(0);
    expect(run('pgm', '-o', `b;${jam}`)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('Exit code = 9'),
    });
  });
});
