import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { imageFor, pofWith } from '../support/bitstream';
import { CFM_WRITABLE } from '../support/bus-scripts';
import { desk, PART } from '../support/desk';

const DUAL = 'dual-compressed';
const stepsOf = ({ steps }) =>
  steps.map(({ operation, state }) => (state === 'done' ? operation : `${operation} ${state}`));

/** A dual board, and a build for it as `new.pof` and `new.rpd`. */
async function dualDesk() {
  const made = await desk({ mode: DUAL });
  const { ufm, pof, path } = made;
  await ufm('convert', pof('new.pof', { design: 8 }), '--section', 'CFM1', '-o', path('new.rpd'));
  const sections = async () => (await ufm('device', 'show', 'board')).sections;
  const update = (name, ...more) => ufm('update', 'board', path(name), ...more);
  return { ...made, sections, update, reason: async () => (await ufm('bench', 'show')).chain[0].bootReason };
}

describe('ufm update', () => {
  it('writes one image over the bus, times each step, and reboots into it until power-off', async () => {
    const { ufm, path, sections, update, runs } = await dualDesk();
    const before = await sections();
    const report = await update('new.rpd');
    expect(report).toMatchObject({ status: 0, ok: true, route: 'bus', bootImage: 'CFM1', unprotected: [] });
    expect(stepsOf(report)).toEqual(['unprotect', 'erase', 'program', 'protect', 'verify', 'reboot']);
    // Two sectors at 350 ms, and 70 pages of 512 words at 102 µs and some 60 cycles.
    expect(report.steps[1].deviceSeconds).toBeCloseTo(0.7, 3);
    expect(report.steps[2].deviceSeconds).toBeCloseTo(35_840 * 102.75e-6, 1);
    expect(await sections()).toEqual({
      ...before,
      CFM1: (await ufm('inspect', path('new.pof'))).sections.CFM1,
    });
    expect([await runs('nconfig'), await runs('power', 'cycle')]).toEqual(['CFM1', 'CFM0']);
    await ufm('device', 'undo', 'board');
    expect(await sections()).toEqual(before);
  });

  it('takes either bit order, a section of a .pof or a whole flash, and can leave the old design running', async () => {
    const { ufm, path, sections, update } = await dualDesk();
    const built = (await ufm('inspect', path('new.pof'))).sections;
    await ufm('convert', path('new.pof'), '--section', 'CFM1', '--bit-order', 'big', '-o', path('big.rpd'));
    await ufm('convert', path('new.pof'), '-o', path('all.rpd'));
    for (const [from, ...args] of [
      ['CFM1', 'big.rpd'],
      ['CFM0', 'new.pof', '--from', 'cfm0'],
      ['CFM1', 'all.rpd'],
    ]) {
      expect(await update(...args, '--no-reboot')).toMatchObject({ status: 0, bootImage: 'CFM0' });
      expect((await sections()).CFM1).toEqual(built[from]);
    }
    // The image that runs is untouched, so nothing is waiting.
    expect((await ufm('bench', 'show')).chain[0].outdated).toBe(false);
    expect(await update('new.pof', '--section', 'CFM0')).toMatchObject({ status: 0, bootImage: 'CFM0' });
    expect((await sections()).CFM0).toEqual(built.CFM0);
  });

  it('saves a script that does the same from any folder, and keeps a short watchdog at bay', async () => {
    const { ufm, pof, path, sections, update } = await dualDesk();
    const old = pof('old.pof', { options: { ...DEFAULT_OPTIONS, watchdog: 2 } });
    await ufm('program', 'board', old);
    mkdirSync(path('scripts'));
    const report = await update('new.rpd', '--save-script', path('scripts/update.bus'));
    expect(readFileSync(path('scripts/update.bus'), 'utf8')).toContain('write CFM2 file "../new.rpd"');
    const updated = await sections();
    await ufm('program', 'board', old);
    const replay = await ufm('bus', 'run', 'board', path('scripts/update.bus'), ...CFM_WRITABLE);
    expect(replay).toMatchObject({ status: 0, bootImage: 'CFM1', deviceSeconds: report.deviceSeconds });
    expect(await sections()).toEqual(updated);
  });

  it('fails with the cause where the image does not boot, and the board falls back', async () => {
    const { write, path, pof, update, reason } = await dualDesk();
    write('cut.rpd', readFileSync(path('new.rpd')).subarray(0, 60_000));
    write('swapped.bin', Buffer.from(imageFor(PART, { compressed: true }).buffer).swap32());
    write('other.pof', pofWith('10M04SA', DUAL, { CFM1: imageFor('10M04SA', { compressed: true }) }));
    pof('small.pof', { part: '10M02SC', mode: 'single-uncompressed' });
    for (const [cause, ...args] of [
      [/the bits of each byte are reversed.*Leave out "--bit-order"/, 'new.rpd', '--bit-order', 'big'],
      [/the bytes of each word are swapped/, 'swapped.bin'],
      [/only partly written/, 'cut.rpd'],
      [/built for a 10M04, and this is a 10M08/, 'other.pof'],
      [/built for a 10M02/, 'small.pof'],
    ]) {
      const report = await update(...args);
      expect(report).toMatchObject({
        status: 1,
        bootImage: 'CFM0',
        error: { code: 'not-booted', message: expect.stringMatching(cause) },
      });
      expect(stepsOf(report).slice(-2)).toEqual(['verify', 'reboot failed']);
    }
    expect(await reason()).toBe('image 0, after a CRC error in image 1');
    expect((await update('cut.rpd', '--no-reboot')).error.code).toBe('not-booted');
  });

  it('refuses what is too long or no image before it erases anything', async () => {
    const { ufm, write, pof, update } = await dualDesk();
    pof('large.pof', { part: '10M16SA' });
    pof('single.pof', { mode: 'single-uncompressed' });
    write('half.pof', pofWith(PART, DUAL, { CFM0: imageFor(PART, { compressed: true }) }));
    write(
      'noise.rpd',
      new Uint8Array(Uint32Array.from({ length: 30_000 }, (_, at) => Math.imul(at + 1, 0x9e3779b1)).buffer),
    );
    write('blank.rpd', new Uint8Array(4096).fill(0xff));
    write('notes.txt', 'Not an image.\n');
    for (const [name, cause] of [
      ['large.pof', /too long.*an image for a 10M16/],
      ['single.pof', /too long.*single uncompressed image/],
      ['half.pof', /CFM1 of half.pof is blank.*CFM0/],
      ['noise.rpd', /noise.rpd is no configuration image/],
      ['blank.rpd', /it is blank/],
      ['notes.txt', /^notes.txt, line 1/],
    ])
      expect(await update(name)).toMatchObject({
        status: 2,
        error: { message: expect.stringMatching(cause) },
      });
    expect((await update('new.rpd', '--section', 'UFM')).status).toBe(2);
    expect((await ufm('wear', 'board')).maxErases).toBe(0);
    expect(await update('noise.rpd', '--encrypted')).toMatchObject({ status: 0, bootImage: 'CFM1' });
  });

  it('warns of options that it cannot write, of another package, and of another compression', async () => {
    const { ufm, pof, write } = await desk();
    const warningsOn = async (file) =>
      (await ufm('update', 'board', file)).messages.map(({ text }) => text).join('\n');
    const options = { ...DEFAULT_OPTIONS, por: 'slow' };
    expect(await warningsOn(pof('a.pof', { part: '10M08SAU169', options }))).toMatch(
      /wrong pins[^]*the old ones stay/,
    );
    const compressed = pofWith(PART, DUAL, { CFM0: imageFor(PART, { compressed: true }) });
    expect(await warningsOn(write('b.pof', compressed))).toMatch(
      /is compressed, but board is set to single uncompressed/,
    );
  });

  it('ends at a worn page, and names it', async () => {
    const { ufm, update } = await dualDesk();
    await ufm('bench', 'fault', 'worn-page', 'board', '--sector', 'CFM2', '--page', '3');
    const report = await update('new.rpd');
    expect([report.status, stepsOf(report)]).toEqual([1, ['unprotect', 'erase failed']]);
    expect(report.error.message).toMatch(/CFM2 page 3 is worn out.*boots from CFM0/);
  });

  it('updates a single image through nCONFIG, until a power loss leaves that to JTAG', async () => {
    const { ufm, pof, runs } = await desk();
    const update = () => ufm('update', 'board', pof('new.pof'));
    const report = await update();
    expect(report).toMatchObject({
      status: 0,
      section: 'CFM0',
      bootImage: 'CFM0',
      reboots: [{ cause: 'nconfig' }],
    });
    expect(report.messages[0].text).toMatch(/no image to fall back on/);
    await ufm('bench', 'fault', 'power-loss', '50%');
    expect(stepsOf(await update()).at(-1)).toBe('program failed');
    expect((await update()).error.code).toBe('no-power');
    expect((await ufm('bench', 'nconfig')).error.code).toBe('no-power');
    expect(await runs('power', 'on')).toBeNull();
    expect((await update()).error.code).toBe('not-running');
  });

  it('asks only for a power cycle where the watchdog has ended both images', async () => {
    const { ufm, pof, write, update } = await dualDesk();
    await ufm('program', 'board', pof('old.pof', { options: { ...DEFAULT_OPTIONS, watchdog: 1 } }));
    expect(await ufm('bus', 'run', 'board', write('a.bus', 'wait 1s'))).toMatchObject({ bootImage: null });
    expect((await update('new.rpd')).error.message).toContain('"ufm bench power cycle"');
  });

  it('--power-cuts counts what boots, shows the flash of one cut, and leaves the device alone', async () => {
    const { ufm, text, path, update } = await dualDesk();
    await ufm('bench', 'config-sel', '1');
    const state = () => ufm('device', 'show', 'board');
    const before = await state();
    const { status, cuts, outcomes } = await update('new.rpd', '--power-cuts');
    expect([status, outcomes.old, outcomes.none]).toEqual([0, 1, 0]);
    expect(outcomes.old + outcomes.new + outcomes.other).toBe(cuts);
    expect((await text('update', 'board', path('new.rpd'), '--power-cuts')).stdout).toMatch(/^o-+n+$/m);

    const cut = await update('new.rpd', '--cut', '3', '-o', path('cut.pof'));
    expect(cut).toMatchObject({ outcome: 'other', bootImage: 'CFM0', place: '50% into the erase of CFM2' });
    expect(cut.sectors[2]).toEqual({ sector: 'CFM2', programmed: 0, blank: 0, torn: 41 });
    const { sections } = await ufm('inspect', path('cut.pof'));
    expect(sections.CFM0).toEqual(before.sections.CFM0);
    expect(sections.CFM1).not.toEqual(before.sections.CFM1);
    expect((await update('new.rpd', '--cut', String(cuts + 1))).status).toBe(2);
    expect(await state()).toEqual(before);
  });
});

describe('a bus script with files', () => {
  it.each([
    [PART, '--interface', 'serial'],
    [PART, '--burst-mode', 'wrapping'],
    ['10M02SC', '--interface', 'serial'],
    ['10M02SC', '--interface', 'parallel'],
  ])('loses no word on a %s with %s %s', async (part, ...options) => {
    const { ufm, write } = await desk({ part });
    write('a b.bin', new Uint8Array(Uint32Array.of(1, 2, 3, 4, 5).buffer));
    const lines = [
      'unprotect 1',
      'write 1 file a b.bin',
      'write 8 1 2 3 4 5',
      'poll',
      'verify 1 file a b.bin',
      'verify 8 file a b.bin',
    ];
    const run = (script) => ufm('bus', 'run', 'board', write('a.bus', script), ...options);
    expect((await run(lines.join('\n'))).status).toBe(0);
    expect((await run('verify 2 file a b.bin')).error.code).toBe('verify-failed');
  });

  it('is not begun where one is missing, and never writes its waveform over one', async () => {
    const { ufm, write, path } = await dualDesk();
    const run = (script, ...more) => ufm('bus', 'run', 'board', write('a.bus', script), ...more);
    const missing = await run('unprotect all\nerase sector UFM1\nwrite 0 file gone.bin');
    expect(missing).toMatchObject({
      status: 2,
      error: { message: expect.stringMatching(/^a.bus, line 3: .*gone.bin/) },
    });
    expect((await run('verify 0 file NEW.RPD', '--vcd', path('new.rpd'))).status).toBe(2);
    expect((await ufm('wear', 'board')).maxErases).toBe(0);
  });

  it('leaves a line of history for a loop that restarts the watchdog, and none for one restart', async () => {
    const { ufm, text, pof, write } = await desk({ mode: DUAL });
    await ufm('program', 'board', pof('old.pof', { options: { ...DEFAULT_OPTIONS, watchdog: 2 } }));
    const restart = 'dual write 0 2\nwait 1ms\n';
    await ufm('bus', 'run', 'board', write('once.bus', restart));
    await ufm('bus', 'run', 'board', write('loop.bus', `repeat 3\n${restart}end`));
    const { stdout } = await text('device', 'history', 'board');
    expect(stdout.match(/Avalon: .*?(once|times)/g)).toEqual(['Avalon: restarted the watchdog 3 times']);
  });

  it('ends without a reboot, and its override outlives the process and an export', async () => {
    const { ufm, write, path, runs } = await dualDesk();
    expect(await ufm('bus', 'run', 'board', write('a.bus', 'dual write 1 3'))).toMatchObject({
      bootImage: 'CFM0',
    });
    await ufm('library', 'export', '-o', path('export.db'));
    const elsewhere = (...args) => ufm('--library', path('second.db'), ...args);
    await elsewhere('library', 'import', path('export.db'));
    expect((await elsewhere('bench', 'nconfig')).chain[0].bootImage).toBe('CFM1');
    expect(await runs('nconfig')).toBe('CFM1');
  });
});
