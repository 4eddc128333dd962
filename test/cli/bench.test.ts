import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { parsePart } from '@shared/chip/part';
import { practiceSof } from '@shared/features/examples/examples';
import { PART, desk, expectFailure } from '../support/desk';
import { ROOT } from '../support/files';
import { workspace } from '../support/workspace';

const JAM = join(ROOT, 'examples/serial-number.jam');

test('CONFIG_SEL picks the image at every boot, and a bad one gives way to the other', async () => {
  const { ufm, path, pof, runs } = await desk({ mode: 'dual-compressed' });
  const file = pof('top.pof', { ufm: [1] });
  expect([await runs('config-sel', '1'), await runs('power', 'cycle')]).toEqual(['CFM0', 'CFM1']);
  await ufm('erase', 'board', '--sections', 'CFM1');
  expect((await ufm('bench', 'show')).chain[0]).toMatchObject({
    bootImage: 'CFM0',
    nextBoot: { passedOver: [{ image: 'CFM1', reason: 'it is blank' }] },
  });
  await ufm('device', 'undo', 'board');
  expect(await runs()).toBe('CFM1');
  await ufm('erase', 'board', '--sections', 'UFM', '--svf', path('ufm.svf'));
  await ufm('bench', 'config-sel', '0');
  await ufm('jtag', 'play', 'board', path('ufm.svf'));
  expect(await runs()).toBe('CFM0');
  await ufm('program', 'board', file);
  await ufm('erase', 'board', '--sections', 'CFM0');
  expect(await runs()).toBe('CFM1');

  await ufm('bench', 'config-sel', '1');
  await ufm('program', 'board', pof('only.pof', { options: { ...DEFAULT_OPTIONS, cfm0Only: true } }));
  expect(await runs()).toBe('CFM0');
  await ufm('erase', 'board', '--sections', 'CFM0');
  expect(await runs()).toBeNull();
});

test.each([
  ['no-cable', 213013, 213013, 'No JTAG hardware available'],
  ['cable-busy', 209042, 209042, 'Unable to lock chain'],
  ['no-permission', 209037, 213019, 'Insufficient port permissions'],
  ['no-power', 209040, 213019, 'JTAG chain broken'],
  ['broken-chain', 209040, 213019, 'JTAG chain broken'],
])('%s stops every route to the bench, and no other device', async (fault, id, toolId, line) => {
  const { ufm, text, path, pof, window } = await desk();
  const file = pof('top.pof');
  await ufm('device', 'create', 'spare', '--part', PART);
  await ufm('bench', 'fault', fault, 'on');
  expect((await ufm('bench', 'fault', 'list')).faults.filter(({ on }) => on)).toMatchObject([
    { name: fault },
  ]);
  for (const job of [
    ['program', 'board', file],
    ['erase', 'board'],
    ['read', 'board', '-o', path('x.pof')],
  ])
    expectFailure(await ufm(...job), id, /\w/);
  expectFailure(await ufm('pgm', '-a'), toolId, /\w/);
  expectFailure(await ufm('jli', '-a', 'program', JAM), toolId, /\w/);
  expect((await text('jtagconfig')).printed).toContain(line);
  expect((await ufm('jtag', 'play', 'board', JAM)).error.message).toContain(`(${id})`);
  expect((await ufm('jtag', 'serve', 'board', '--xvc', '0')).error.message).toContain(`(${id})`);
  const { programmer, jtag } = window();
  expect(programmer.view().preview.refusal.id).toBe(id);
  expect(() => jtag.step({ kind: 'reset' })).toThrow(`(${id})`);

  expect((await ufm('program', 'spare', file)).ok).toBe(true);
  expect((await ufm('erase', 'board', '--svf', path('x.svf'))).status).toBe(0);
  await ufm('bench', 'fault', 'clear');
  expect(programmer.autoDetect().devices).toHaveLength(1);
});

test('noise strikes at the same place each time, and spoils a .sof and a played file too', async () => {
  const { ufm, path, write, pof, runs } = await desk();
  const job = ['program', 'board', pof('top.pof')];
  await ufm(...job, '--svf', path('top.svf'));
  await ufm('bench', 'fault', 'noise', '3MHz');
  const [first, second] = [await ufm(...job), await ufm(...job)];
  expect(first.steps.map(({ state }) => state)).toEqual(['done', 'done', 'failed']);
  expect(second.steps).toEqual(first.steps);
  expectFailure(
    await ufm('pgm', '-o', `p;${write('top.sof', practiceSof(parsePart(PART)))}`),
    209014,
    /Lower TCK/,
  );

  expect((await ufm('jtag', 'play', 'board', path('top.svf'))).error.code).toBe('noisy-link');
  expect(await runs('power', 'cycle')).toBeNull();
  expect((await ufm('jtag', 'play', 'board', path('top.svf'), '--tck', '3MHz')).ok).toBe(true);
  expect(await runs()).toBe('CFM0');
});

test.each([
  ['a job in its erase', '0.5%', ({ file }) => ['program', 'board', file], true],
  ['a job in its programming', '0.5', ({ file }) => ['program', 'board', file], true],
  ['a job at its very end', '100%', ({ file }) => ['program', 'board', file], false],
  ['a played file', '10%', () => ['jtag', 'play', 'board', JAM], true],
  ['a file in the Programmer', '10%', () => ['pgm', '-o', `p;${JAM}`], true],
  ['a bus script', '50%', () => ['bus', 'run', 'board', join(ROOT, 'examples/store-word.bus')], true],
])('power fails once in %s', async (_, share, jobOf, isTorn) => {
  const { ufm, pof, open } = await desk();
  const job = jobOf({ file: pof('top.pof') });
  await ufm('bench', 'fault', 'power-loss', share);
  expect((await ufm(...job)).error.code).toBe('power-lost');
  expect(await ufm('bench', 'show')).toMatchObject({ power: 'off', chain: [{ configured: false }] });
  expect(open().devices.load('board').flash.interrupted.includes(1)).toBe(isTorn);
  await ufm('bench', 'power', 'on');
  expect((await ufm(...job)).status).toBe(0);
});

test('a misspelt fault is refused by name', async () => {
  const { ufm } = await desk();
  expect((await ufm('bench', 'fault', 'nocable', 'on')).error.message).toContain('no fault "nocable"');
});

test('a worn page fails the erase of the chip and every verify, and clearing the faults does not mend it', async () => {
  const { ufm, pof } = await desk();
  expect((await ufm('bench', 'fault', 'worn-page', 'board', '--page', '8')).error.message).toContain(
    'UFM0 has no page 8. Use 0 to 7.',
  );
  await ufm('bench', 'fault', 'worn-page', 'board', '--sector', 'ufm1', '--page', '3');
  await ufm('bench', 'fault', 'clear');
  expectFailure(
    await ufm('program', 'board', pof('top.pof'), '--sections', 'UFM'),
    209048,
    /UFM1 page 3 is worn out/,
  );
  expectFailure(
    await ufm('program', 'board', pof('top.pof')),
    null,
    /nothing was programmed.*UFM1 page 3 is worn out/,
  );
});

test('an exercise shows only what a desk would, and keeps the rest through every cure', async () => {
  const { ufm, text, pof, open } = await desk();
  await ufm('bench', 'fault', 'noise', '1MHz');
  await ufm('bench', 'fault', 'broken-chain');
  open().settings.set('isScratch', true);
  expect((await ufm('bench', 'show')).faults).toEqual({ brokenChain: true });
  expect((await text('bench', 'fault', 'list')).printed).not.toMatch(/nois|power-loss/);
  for (const words of [
    ['noise', 'off'],
    ['noise', '24MHz'],
    ['power-loss', '1%'],
    ['worn-page', 'board'],
  ])
    expect((await ufm('bench', 'fault', ...words)).status).toBe(2);
  await ufm('bench', 'fault', 'clear');
  expectFailure(await ufm('program', 'board', pof('top.pof')), 209012, /Lower TCK/);
});

test.each(['bench chain', 'jtag serve'])('ufm %s refuses a device that is named twice', (command) => {
  const { ufm } = workspace();
  ufm('device', 'create', 'board', '--part', '10M02SC');
  expect(ufm(...command.split(' '), 'board', ' board')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('board is on the chain twice'),
  });
});
