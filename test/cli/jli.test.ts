import { expect, it } from 'vitest';
import { example } from '../support/files';
import { workspace } from '../support/workspace';

const JAM = example('serial-number.jam');

function bench(part: string) {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', part);
  space.ufm('bench', 'chain', 'board');
  return space;
}

it("plays an action in the shape of quartus_jli, and exits with the file's code", () => {
  const { run, write } = bench('10M08SA');
  const failed = run('jli', '-c', '1', '-a', 'verify', JAM);
  expect(failed.status).toBe(11);
  expect(failed.stdout).toContain('\nExit code = 11... Device verify failure\n');
  expect(failed.stderr).toMatch(/expected \w+, found FFFFFFFF/);

  const { status, stdout } = run(
    'jli',
    '-c1',
    '-aprogram',
    '-edo_blank_check',
    '-ddo_verify',
    '-eDO_SECURE',
    JAM,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/\nblank checking.*\nprogramming.*\nDONE\nExit code = 0\.\.\. Success\n/);
  expect(stdout).toContain('Jam Tools was successful. 0 errors, 1 warning');
  expect(run('jli', '-f', write('args.txt', `# check\r\n-a verify\r\n"${JAM}"\r\n`)).status).toBe(0);
});

it('lists the cable, and what a file offers', () => {
  const { run } = workspace();
  expect(run('jli', '-n').stdout).toContain('\n1) USB-Blaster');
  expect(run('jli', '-l', JAM).stdout).toMatch(/NOTE "DEVICE" = "10M08SA"[^]*DO_VERIFY \(recommended\)/);
});

it('fails on another part, without an action and without power', () => {
  const { run, ufm } = bench('10M04SA');
  expect(ufm('jli', '-a', 'program', JAM)).toMatchObject({
    status: 6,
    json: { error: { code: 'wrong-device' } },
  });
  expect(run('jli', JAM)).toMatchObject({ status: 3, stderr: expect.stringContaining('-a: PROGRAM') });
  run('bench', 'power', 'off');
  expect(ufm('jli', '-a', 'program', JAM)).toMatchObject({
    status: 3,
    json: { error: { code: 'no-power' } },
  });
});
