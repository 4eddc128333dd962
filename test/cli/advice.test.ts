import { expect, it } from 'vitest';
import { followAdvice } from '../support/advice';
import { allCommands } from '../support/commands';
import { desk, PART } from '../support/desk';
import { FAULTS } from '../support/faults';
import { example } from '../support/files';

const JOBS = {
  program: (device) => ['program', device, example('font.pof')],
  pgm: () => ['pgm', '-c', 'USB-Blaster', '-o', `pv;${example('font.pof')}`],
};

it('knows every fault', async () => {
  const names = (await allCommands()).flatMap(({ name }) => /^bench fault (.+)/.exec(name)?.[1] ?? []);
  expect(names.sort()).toEqual([...Object.keys(FAULTS), 'list', 'clear'].sort());
});

const CASES = Object.keys(FAULTS).flatMap((fault) => Object.keys(JOBS).map((command) => [fault, command]));

it.each(CASES)('the advice for %s cures "ufm %s"', async (fault, command) => {
  const { ufm, runs } = await desk();
  await ufm('device', 'create', 'spare', '--part', PART);
  await ufm('bench', 'fault', fault, ...FAULTS[fault]);
  const { error } = await ufm(...JOBS[command]('board'));
  const device = error.message.includes('another device') ? 'spare' : 'board';
  const again = await followAdvice(error.message, JOBS[command](device), ufm, 'spare');
  expect([(await ufm(...again)).status, await runs()]).toEqual([0, 'CFM0']);
});

it.each(['10kHz', '100kHz', '3MHz', '5MHz', '6MHz', '20MHz'])(
  'names a clock that works with noise above %s',
  async (limit) => {
    const { ufm } = await desk();
    await ufm('jtagconfig', '--setparam', 'USB-BlasterII', 'JtagClock', '24M');
    await ufm('bench', 'fault', 'noise', limit);
    const job = ['pgm', '-o', `p;${example('font.pof')}`];
    const again = await followAdvice((await ufm(...job)).error.message, job, ufm);
    expect((await ufm(...again)).status).toBe(0);
  },
);

it('cures a played file of noise', async () => {
  const { ufm, path } = await desk();
  await ufm('program', 'board', example('font.pof'), '--sections', 'UFM', '--svf', path('font.svf'));
  await ufm('bench', 'fault', 'noise', ...FAULTS.noise);
  const job = ['jtag', 'play', 'board', path('font.svf')];
  const again = await followAdvice((await ufm(...job)).error.message, job, ufm);
  expect((await ufm(...again)).status).toBe(0);
});

it.each(['no-power', 'power-loss'])('the advice for %s cures a bus script', async (fault) => {
  const { ufm, write, firstUfmWord } = await desk();
  await ufm('bench', 'fault', fault, ...FAULTS[fault]);
  const job = ['bus', 'run', 'board', write('a.bus', 'unprotect 1\nerase page 0\npoll\nwrite 0 0x2A\npoll')];
  const again = await followAdvice((await ufm(...job)).error.message, job, ufm);
  expect([(await ufm(...again)).status, await firstUfmWord()]).toEqual([0, '0x0000002A']);
});

it.each([
  ['an erase of one section', 'font.pof', ['--sections', 'UFM'], /mends it: use other pages, or put another/],
  ['a played file', 'font.svf', [], /mends it: put another/],
])('the advice for a worn page cures %s', async (_, name, options, advice) => {
  const { ufm, text, path } = await desk();
  await ufm('device', 'create', 'spare', '--part', PART, '--with-design');
  await ufm('convert', example('font.pof'), '-o', path(name));
  await ufm('bench', 'fault', 'worn-page', 'board');
  const job = (device) => [
    ...(name.endsWith('.svf') ? ['jtag', 'play'] : ['program']),
    device,
    path(name),
    ...options,
  ];
  const { printed } = await text(...job('board'));
  expect(printed).toMatch(advice);
  expect((await ufm(...(await followAdvice(printed, job('spare'), ufm, 'spare')))).status).toBe(0);
  expect((await ufm('bench', 'show')).chain).toMatchObject([{ name: 'spare', bootImage: 'CFM0' }]);
});

it('cures scans by hand of noise with the clock of Hardware Setup', async () => {
  const { ufm, window } = await desk();
  await ufm('bench', 'fault', 'noise', ...FAULTS.noise);
  const { programmer, jtag } = window();
  const scan = { kind: 'data', index: 0, text: '0', bits: 4096, reversed: false };
  const differentAnswers = () => new Set(Array.from({ length: 30 }, () => jtag.step(scan))).size;
  expect(differentAnswers()).toBeGreaterThan(1);
  expect(jtag.view().messages[0].text).toContain('choose "USB-BlasterII [USB-1]" and "1 MHz"');
  programmer.configure({ cable: 'USB-BlasterII [USB-1]', tckHz: 1e6 });
  expect(differentAnswers()).toBe(1);
});
