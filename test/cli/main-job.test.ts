import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixture } from '../support/files';
import { sha256, workspace } from '../support/workspace';

const DUAL = fixture('pof/10m08-dual-compressed.pof');
const DUAL_UFM = '4db14de8d5f3123a4ebd0a009ae009609140f329345a8c8e4921e9b250653aba';

// Each step is a process of its own, so that this tells whether the built program works on a system.
it('programs a device, reads it back, and carries it to another library', () => {
  const [here, there] = [workspace(), workspace()];
  const succeed = ({ run }, ...args: string[]) =>
    expect(run(...args), args.join(' ')).toMatchObject({ status: 0 });
  const pof = here.write('größe 1.pof', readFileSync(DUAL));

  succeed(here, 'device', 'create', 'board', '--part', '10M08SAE144');
  expect(here.run('verify', 'board', pof).status).toBe(1);
  succeed(here, 'program', 'board', 'größe 1.pof');
  succeed(here, 'verify', 'board', pof);
  succeed(here, 'read', 'board', '-o', 'back.pof');
  succeed(here, 'compare', pof, 'back.pof');
  succeed(here, 'library', 'export', '-o', 'lab.ufmlib');

  succeed(there, 'library', 'import', here.path('lab.ufmlib'));
  succeed(there, 'read', 'board', '--section', 'ufm', '-o', 'ufm.bin');
  expect(sha256(readFileSync(there.path('ufm.bin')))).toBe(DUAL_UFM);
});
