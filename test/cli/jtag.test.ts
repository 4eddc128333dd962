import { expect, it } from 'vitest';
import { example } from '../support/files';
import { workspace } from '../support/workspace';

function withBoard(...options) {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', '10M08SAE144', ...options);
  return space;
}

it('programs a blank device from the SVF of a .pof, which then verifies and boots', () => {
  const { ufm } = withBoard();
  expect(ufm('convert', example('dual-image.pof'), '-o', 'top.svf').stderr).toContain(
    'erases the whole flash',
  );
  expect(ufm('jtag', 'play', 'board', 'top.svf').json).toMatchObject({
    ok: true,
    exitCode: 0,
    tckCycles: expect.any(Number),
  });
  expect(ufm('verify', 'board', example('dual-image.pof')).status).toBe(0);
  ufm('bench', 'chain', 'board');
  expect(ufm('bench', 'power', 'cycle').json.chain).toMatchObject([{ configured: true, bootImage: 'CFM0' }]);
  expect(ufm('device', 'show', 'board').json.mode).toBe('dual-compressed');
});

it('touches one section alone', () => {
  const { ufm } = withBoard('--with-design');
  const before = ufm('device', 'show', 'board').json.sections;
  ufm('convert', example('font.pof'), '--section', 'UFM', '-o', 'ufm.svf');
  ufm('jtag', 'play', 'board', 'ufm.svf');
  expect(ufm('device', 'show', 'board').json.sections).toEqual({
    ...before,
    UFM: ufm('inspect', example('font.pof')).json.sections.UFM,
  });
  const worn = ufm('wear', 'board').json.pages.filter(({ erases }) => erases > 0);
  expect(new Set(worn.map(({ sector }) => sector))).toEqual(new Set(['UFM1', 'UFM0', 'CFM2']));
});

it("takes quartus_cpf's arguments, and names the word that a verify finds wrong", () => {
  const { ufm, run } = withBoard();
  expect(
    run('cpf', '-c', '-q', '10MHz', '-g', '3.3', '--operation=v', example('font.pof'), 'check.svf').status,
  ).toBe(0);
  expect(ufm('jtag', 'play', 'board', 'check.svf')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /check\.svf, line \d+: TDO differs.*found FFFFFFFF.*word 0x07400 of board \(CFM1 page 0, Avalon word 0x07200\)/,
    ),
  });
});

it('leaves the device untouched by a file that is broken in its last line', () => {
  const { ufm, write } = withBoard();
  const file = write('cut.svf', 'SIR 10 TDI (2CC);\nSIR 10 TDI (3F2);\nRUNTEST 1 SEC;\nSIR 10 TDI (20');
  expect(ufm('jtag', 'play', 'board', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cut.svf, line 4'),
  });
  expect(ufm('device', 'history', 'board').json).toEqual([]);
});
