import { expect, test } from 'vitest';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { actionOffer, actionRefusal, playRequests } from '@shared/routes/programmer/actions';

const fileWith = (actions: Record<string, string[]>) =>
  ({
    kind: 'jam',
    name: 'top.jam',
    actions: Object.entries(actions).map(([name, options]) => ({
      name,
      options: options.map((option) => ({ name: option, recommended: option === 'DO_VERIFY' })),
    })),
  }) as PlayerFile;

const QUARTUS = fileWith({
  PROGRAM: ['DO_BLANK_CHECK', 'DO_VERIFY', 'DO_BYPASS_CFM', 'DO_REAL_TIME_ISP'],
  BLANKCHECK: [],
  VERIFY: ['DO_BYPASS_CFM'],
  ERASE: ['DO_BLANK_CHECK'],
  READ_USERCODE: [],
  CONFIGURE: [],
});

test.each([
  [['program', 'verify'], [['PROGRAM', {}]]],
  [['program', 'blank-check'], [['PROGRAM', { DO_BLANK_CHECK: 1, DO_VERIFY: 0 }]]],
  [['erase', 'blank-check'], [['ERASE', { DO_BLANK_CHECK: 1 }]]],
  [
    ['verify', 'blank-check'],
    [
      ['BLANKCHECK', {}],
      ['VERIFY', {}],
    ],
  ],
])('the ticks %j play %j', (operations, expected) => {
  expect(playRequests(QUARTUS, { file: operations }, {}, false).map(Object.values)).toEqual(expected);
});

test('a tick that is no option of PROGRAM plays its own action', () => {
  const requests = playRequests(
    fileWith({ VERIFY: [], PROGRAM: [] }),
    { file: ['program', 'verify'] },
    {},
    false,
  );
  expect(requests.map(({ action }) => action)).toEqual(['PROGRAM', 'VERIFY']);
});

test('an option reaches only the actions that have it', () => {
  const choice = { defines: { DO_BYPASS_CFM: 1 } };
  expect(playRequests(QUARTUS, { file: ['program', 'verify'] }, choice, true)[0].defines).toEqual({
    DO_BYPASS_CFM: 1,
    DO_REAL_TIME_ISP: 1,
  });
  expect(playRequests(QUARTUS, { file: ['erase'] }, choice, true)[0].defines).toEqual({});
});

test('what no box stands for is offered beside them', () => {
  expect(actionOffer(QUARTUS, { file: ['program'] }, {})).toEqual({
    actions: ['READ_USERCODE', 'CONFIGURE'],
    action: null,
    options: [{ name: 'DO_BYPASS_CFM', isOn: false }],
  });
  expect(actionRefusal(fileWith({ CONFIGURE: [] }), 'program')).toBeNull();
  expect(actionRefusal(fileWith({ CONFIGURE: [] }), 'erase')).toBe('top.jam has no ERASE action.');
});
