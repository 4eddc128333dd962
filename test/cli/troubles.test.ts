import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { parsePart } from '@shared/chip/part';
import { practiceSof } from '@shared/features/examples/examples';
import { PART, desk, expectFailure } from '../support/desk';

// What goes wrong for people who program a MAX 10: each with its message, its explanation and its cure.

const DUAL = { mode: 'dual-compressed' };
const warningsOf = ({ messages }) =>
  messages
    .flatMap(({ severity, text, explanation }) => (severity === 'warning' ? [text, explanation] : []))
    .join(' ');

test('no cable: unplugged, named wrongly, or not allowed', async () => {
  const { ufm, text, pof } = await desk();
  const job = ['-o', `pv;${pof('top.pof')}`];
  expectFailure(await ufm('pgm', '-c', 'DE-SoC', ...job), 213013, /Use 1, USB-Blaster or USB-BlasterII/);
  await ufm('bench', 'fault', 'no-permission');
  await ufm('bench', 'fault', 'no-cable');
  expectFailure(await ufm('pgm', ...job), 213013, /unplugged/);
  expect((await text('pgm', '-l')).printed).toContain('No JTAG hardware available');
  await ufm('bench', 'cable', 'plug-in');
  expect((await text('pgm', ...job)).printed).toMatch(/\(213019\).*Error code 89.*udev/s);
  await ufm('bench', 'cable', 'allow');
  expect((await ufm('pgm', ...job)).ok).toBe(true);
});

test('cable found, chain empty', async () => {
  const { ufm, text, pof } = await desk();
  const job = ['pgm', '-o', `pv;${pof('top.pof')}`];
  const before = await ufm('device', 'show', 'board');
  await ufm('bench', 'power', 'off');
  await ufm('bench', 'fault', 'broken-chain');
  expect((await text('jtagconfig')).printed).toMatch(/1\) USB-Blaster.*JTAG chain broken/s);
  expect((await text(...job)).printed).toMatch(/\(213019\).*Error code 87.*no power/s);
  await ufm('bench', 'power', 'on');
  expectFailure(await ufm(...job), 213019, /plug is loose/);
  expect(await ufm('device', 'show', 'board')).toEqual(before);
  await ufm('bench', 'cable', 'reseat');
  expect((await ufm(...job)).ok).toBe(true);
});

test('unreliable link', async () => {
  const { ufm, pof, runs } = await desk();
  const job = ['pgm', '-o', `pv;${pof('top.pof')}`];
  await ufm('jtagconfig', '--setparam', '1', 'JtagClock', '24M');
  await ufm('bench', 'fault', 'noise', '6MHz');
  expect((await ufm('jtagconfig')).devices).toHaveLength(1);
  const failed = await ufm(...job);
  expectFailure(failed, 209012, /24 MHz.*Lower TCK/);
  expect(failed.messages.filter(({ severity }) => severity === 'error')).toHaveLength(1);
  expect(await runs()).toBeNull();
  await ufm('jtagconfig', '--setparam', '1', 'JtagClock', '6M');
  expect([(await ufm(...job)).ok, await runs()]).toEqual([true, 'CFM0']);
});

test('a file built for another device', async () => {
  const { ufm, pof } = await desk();
  const failed = await ufm('program', 'board', pof('big.pof', { part: '10M16SAU169' }));
  expectFailure(failed, 209015, /10M16SAU169, but board is a 10M08SAE144/);
  expect(failed.messages[1].text).toMatch(/0x031830DD.*0x031820DD/);
  expect((await ufm('wear', 'board')).maxErases).toBe(0);
  expect((await ufm('program', 'board', pof('top.pof'))).ok).toBe(true);
});

test('the wrong place in the chain', async () => {
  const { ufm, pof } = await desk();
  const file = pof('top.pof');
  await ufm('device', 'create', 'neighbour', '--part', '10M16SA');
  await ufm('bench', 'chain', 'neighbour', 'board');
  expectFailure(await ufm('pgm', '-o', `p;${file}`), 209015, /elsewhere in the chain/);
  expect((await ufm('pgm', '-o', `p;${file}@2`)).ok).toBe(true);
});

test('an update destroys the user data', async () => {
  const { ufm, pof, firstUfmWord } = await desk();
  await ufm('program', 'board', pof('old.pof', { ufm: [42] }));
  const update = ['program', 'board', pof('new.pof', { ...DUAL, design: 3 }), '--sections', 'CFM0'];
  const preview = await ufm(...update, '--dry-run');
  expect(preview.lost).toEqual(['UFM']);
  expect(warningsOf(preview)).toMatch(/single uncompressed image and new.pof to dual/);
  const done = await ufm(...update);
  expect([done.ok, done.messages.some(({ id }) => id === 16139), await firstUfmWord()]).toEqual([
    true,
    true,
    '0xFFFFFFFF',
  ]);
  await ufm('device', 'undo', 'board');
  await ufm('program', 'board', pof('same-icb.pof', { design: 3 }), '--sections', 'CFM0');
  expect(await firstUfmWord()).toBe('0x0000002A');
});

test('the design is gone after power-off', async () => {
  const { ufm, text, write, pof, runs } = await desk();
  await ufm('erase', 'board');
  await ufm('pgm', '-o', `p;${write('top.sof', practiceSof(parsePart(PART)))}`);
  expect((await text('bench', 'show')).printed).toMatch(
    /SRAM +nothing would boot.*CFM0 is passed over: it is blank/s,
  );
  expect(await runs('power', 'cycle')).toBeNull();
  await ufm('program', 'board', pof('top.pof'));
  expect(await runs('power', 'cycle')).toBe('CFM0');
});

test('an SVF wipes more than was meant', async () => {
  const { ufm, path, pof, firstUfmWord } = await desk();
  const [old, update] = [pof('old.pof', { ufm: [42] }), pof('new.pof', { design: 3 })];
  await ufm('program', 'board', old);
  const { warnings } = await ufm('program', 'board', update, '--no-verify', '--svf', path('all.svf'));
  expect(warnings.join()).toMatch(/whole flash/);
  expect([(await ufm('jtag', 'play', 'board', path('all.svf'))).ok, await firstUfmWord()]).toEqual([
    true,
    '0xFFFFFFFF',
  ]);
  await ufm('program', 'board', old);
  await ufm('program', 'board', update, '--sections', 'CFM0');
  expect(await firstUfmWord()).toBe('0x0000002A');
});

test('real-time ISP surprises', async () => {
  const { ufm, text, pof } = await desk();
  const job = ['program', 'board', pof('top.pof')];
  expect((await ufm(...job, '--real-time-isp')).ok).toBe(true);
  expect((await text('bench', 'show')).printed).toContain('a new image is waiting');
  expect((await ufm('bench', 'power', 'cycle')).chain[0]).toMatchObject({
    bootImage: 'CFM0',
    outdated: false,
  });
  await ufm('erase', 'board');
  expectFailure(await ufm(...job, '--real-time-isp'), null, /runs none. Turn real-time ISP off/);
  expect((await ufm(...job)).ok).toBe(true);
});

test('bits in the wrong order', async () => {
  const { ufm, path, write, pof, runs } = await desk();
  const good = pof('top.pof');
  await ufm('convert', good, '--section', 'CFM0', '-o', path('image.bin'));
  const reversed = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const image = write('reversed.bin', readFileSync(path('image.bin')).map(reversed));
  await ufm('convert', good, '--cfm0', image, '-o', path('bad.pof'));
  const done = await ufm('program', 'board', path('bad.pof'));
  expect([done.ok, await runs()]).toEqual([true, null]);
  expect(warningsOf(done)).toContain('will not boot: the bits of each byte are reversed');
  expectFailure(await ufm('verify', 'board', good), 209048, /bits of each byte reversed.*never both/);
  await ufm('program', 'board', good);
  expect(await runs()).toBe('CFM0');

  await ufm('image', 'add', path('bad.pof'), '--name', 'bad');
  expect([(await ufm('device', 'restore', 'board', 'bad')).ok, await runs()]).toEqual([true, null]);
});

test('the wrong .rpd for the place', async () => {
  const { ufm, path, pof, runs } = await desk(DUAL);
  const file = pof('top.pof', { ufm: [42] });
  await ufm('convert', file, '-o', path('out.pof'), '--rpd');
  await ufm('bench', 'config-sel', '1');
  const update = async (rpd) => {
    const { warnings } = await ufm('convert', file, '--cfm1', path(rpd), '-o', path('update.pof'));
    await ufm('program', 'board', path('update.pof'), '--sections', 'CFM1');
    return [warnings.join(), await runs()];
  };
  expect(await update('out_ufm_auto.rpd')).toEqual([
    expect.stringMatching(/32 KiB long, and CFM1 is 140 KiB/),
    'CFM0',
  ]);
  expect(await update('out_cfm1_auto.rpd')).toEqual([expect.not.stringContaining('KiB long'), 'CFM1']);
});

test('the UFM file never reaches the chip', async () => {
  const { ufm, path, write, pof, firstUfmWord } = await desk(DUAL);
  const file = pof('top.pof');
  await ufm('program', 'board', pof('old.pof', { ufm: [7] }));
  expect(warningsOf(await ufm('program', 'board', file, '--dry-run'))).toContain(
    'The UFM of top.pof is empty',
  );
  expect([(await ufm('program', 'board', file)).ok, await firstUfmWord()]).toEqual([true, '0xFFFFFFFF']);
  const stamp = (data) => ufm('convert', file, '--ufm', data, '-o', path('stamped.pof'));
  expect((await stamp(write('bad.hex', ':040000000000002AD2\n:04zz\n'))).error.message).toMatch(/line 2/);
  const { warnings } = await stamp(write('long.bin', Buffer.alloc(32 * 1024 + 12, 0x11)));
  expect(warnings.join()).toContain('12 bytes beyond the end of UFM');
  await ufm('program', 'board', path('stamped.pof'));
  expect(await firstUfmWord()).toBe('0x11111111');
});

test('the mode forbids initialised memory', async () => {
  const { ufm } = await desk();
  const create = (part) =>
    ufm('device', 'create', 'rom', '--part', part, '--mode', 'single-uncompressed-meminit');
  expect((await create('10M08SC')).error.message).toMatch(
    /compact part has no memory initialization. Use single-/,
  );
  const ufmBytes = [await ufm('device', 'show', 'board'), await create('10M08SA')].map(
    ({ sections }) => sections.UFM.bytes,
  );
  // Tables 1 and 2 of the guide: 8 + 8 pages of 2 KiB, and CFM2's 41 only without memory initialization.
  expect(ufmBytes).toEqual([57 * 2048, 16 * 2048]);
});

test('erase succeeds, write does not', async () => {
  const { text, write, firstUfmWord } = await desk();
  const run = (...lines) => text('bus', 'run', 'board', write('store.bus', lines.join('\n')));
  const erase = ['unprotect 1', 'erase page 0', 'poll', 'expect es 1'];
  const store = ['write 0 0x2A', 'poll', 'expect ws 1'];
  expect(await run(...erase, 'protect 1', ...store)).toMatchObject({
    status: 1,
    printed: expect.stringMatching(/only ws = 0 shows it: UFM1 is write-protected/),
  });
  expect([(await run(...erase, ...store, 'protect 1')).status, await firstUfmWord()]).toEqual([
    0,
    '0x0000002A',
  ]);
});

test("locked out by one's own settings", async () => {
  const { ufm, path, pof } = await desk();
  const locked = pof('release.pof', { options: { ...DEFAULT_OPTIONS, verifyProtect: true } });
  expect(warningsOf(await ufm('program', 'board', locked, '--dry-run'))).toContain('This job locks board');
  expect((await ufm('program', 'board', locked)).ok).toBe(true);
  await ufm('bench', 'power', 'cycle');
  await ufm('erase', 'board', '--sections', 'UFM');
  expectFailure(await ufm('verify', 'board', locked), null, /Only a full-chip erase clears it/);
  expect((await ufm('read', 'board', '-o', path('copy.pof'))).error.code).toBe('secured');
  await ufm('program', 'board', pof('debug.pof'));
  expect((await ufm('read', 'board', '-o', path('copy.pof'))).ok).toBe(true);
});

test('a failed check that is no fault', async () => {
  const { ufm, write, pof } = await desk();
  const file = pof('top.pof');
  await ufm('program', 'board', file);
  expectFailure(await ufm('blank-check', 'board'), null, /CFM0 of board is not blank.*no fault/);
  await ufm('bus', 'run', 'board', write('log.bus', 'unprotect 1\nwrite 2 0x2A\npoll\nprotect 1'));
  expectFailure(
    await ufm('verify', 'board', file),
    209048,
    /offset 0x8 .*expected 0xFFFFFFFF, found 0x0000002A.*no fault/,
  );
  expect((await ufm('verify', 'board', file, '--sections', 'CFM0')).ok).toBe(true);
  await ufm('erase', 'board');
  expect((await ufm('blank-check', 'board')).ok).toBe(true);
});
