import { expect, it } from 'vitest';
import { example } from '../support/files';
import { workspace } from '../support/workspace';

it('compares a device with files, and explains a difference', () => {
  const { ufm, write } = workspace();
  const data = Buffer.from('serial number 42');
  ufm('device', 'create', 'board', '--part', '10M08SAE144');
  ufm('program', 'board', example('font.pof'));
  expect(ufm('compare', 'board', example('font.pof'))).toMatchObject({
    status: 0,
    json: { equal: true, words: 0, explanation: null },
  });
  ufm('program', 'board', write('data.bin', data));
  expect(ufm('compare', 'data.bin', 'board').status).toBe(0);
  expect(ufm('compare', 'board', write('swapped.bin', data.swap32()))).toMatchObject({
    status: 1,
    json: { ok: false, equal: false, words: 4, explanation: 'byte-swapped' },
  });
  expect(ufm('compare', 'board', 'data.bin', '--section', 'CFM1').status).toBe(2);
  expect(ufm('compare', 'board', 'nothing').status).toBe(2);
});
