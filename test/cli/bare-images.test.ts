import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { desk } from '../support/desk';
import { corpusFile } from '../support/files';

const warningsOf = ({ messages }) =>
  messages.filter(({ severity }) => severity === 'warning').map(({ text }) => text);
const workOf = ({ steps }) =>
  steps.flatMap(({ operation, section }) => (section ? `${operation} ${section}` : []));

/** A dual board, and a build for it as `new.pof` and as .rpd files. */
async function dualDesk() {
  const made = await desk({ mode: 'dual-compressed' });
  await made.ufm(
    'convert',
    made.pof('built.pof', { design: 8, ufm: [7] }),
    '--rpd',
    '-o',
    made.path('new.pof'),
  );
  return { ...made, image: made.path('new_cfm1_auto.rpd'), whole: made.path('new_auto.rpd') };
}

describe('a bare image', () => {
  it('goes into its section alone, which a dry run foretells and an SVF repeats', async () => {
    const { ufm, pof, path, image, runs } = await dualDesk();
    await ufm('program', 'board', pof('old.pof', { ufm: [1], options: { ...DEFAULT_OPTIONS, watchdog: 5 } }));
    await ufm('bench', 'config-sel', '1');
    const before = await ufm('device', 'show', 'board');
    const job = (command, ...more) => ufm(command, 'board', image, '--sections', 'cfm1', ...more);
    expect(await job('program', '--dry-run')).toMatchObject({
      erased: ['CFM1'],
      kept: ['CFM0', 'UFM'],
      lost: [],
    });
    expect(await job('verify')).toMatchObject({ status: 1, mismatch: { section: 'CFM1' } });
    await job('program', '--no-verify', '--svf', path('job.svf'));

    const report = await job('program');
    expect(workOf(report)).toEqual(['erase CFM1', 'program CFM1', 'verify CFM1']);
    expect(warningsOf(report)).toEqual([]);
    const { CFM1 } = (await ufm('inspect', path('new.pof'))).sections;
    const after = { sections: { ...before.sections, CFM1 }, options: { watchdog: 5 } };
    expect(await ufm('device', 'show', 'board')).toMatchObject(after);
    expect([await runs(), (await ufm('wear', 'board')).icbErases]).toEqual(['CFM1', 1]);

    await ufm('device', 'undo', 'board');
    expect((await job('verify')).status).toBe(1);
    await ufm('jtag', 'play', 'board', path('job.svf'));
    expect(await ufm('device', 'show', 'board')).toMatchObject(after);
  });

  it('is refused, with nothing erased, where it is none or has no place', async () => {
    const { ufm, write, path, pof, image } = await dualDesk();
    await ufm(
      'convert',
      pof('big.pof', { mode: 'single-uncompressed' }),
      '--section',
      'CFM0',
      '-o',
      path('long.rpd'),
    );
    await ufm('device', 'create', 'single', '--part', '10M08SA');
    const before = await ufm('wear', 'board');
    for (const [device, file, sections, cause] of [
      ['board', path('long.rpd'), 'CFM0', 'long.rpd is too long'],
      ['board', path('new_ufm_auto.rpd'), 'CFM1', 'is no configuration image'],
      ['board', write('blank.rpd', new Uint8Array(4096).fill(255)), 'CFM1', 'it is blank'],
      ['board', image, 'CFM1,UFM', 'Leave the UFM out'],
      ['single', image, 'CFM1', 'so it has no CFM1'],
    ]) {
      for (const more of [[], ['--dry-run'], ['--svf', path('job.svf')]]) {
        const { status, error } = await ufm('program', device, file, '--sections', sections, ...more);
        expect([status, error.message]).toEqual([2, expect.stringContaining(cause)]);
      }
    }
    expect(await ufm('wear', 'board')).toEqual(before);
  });

  it('is programmed in a wrong bit order, with one warning', async () => {
    const { ufm, image, runs } = await dualDesk();
    const report = await ufm('program', 'board', image, '--sections', 'CFM0', '--bit-order', 'big');
    expect(warningsOf(report)).toEqual([
      expect.stringMatching(/will not boot: the bits of each byte are reversed/),
    ]);
    expect([report.status, await runs()]).toEqual([0, 'CFM1']);
  });

  it('is user data without --sections, and the warning points there', async () => {
    const { ufm, image } = await dualDesk();
    const report = await ufm('program', 'board', image);
    expect(workOf(report)).toEqual(['erase UFM', 'program UFM', 'verify UFM']);
    expect(warningsOf(report)[0]).toMatch(/not user data.*--sections CFM0\|CFM1/);
  });

  it('needs an ICB, which all sections of a whole-flash .rpd bring', async () => {
    const { ufm, image, whole, runs } = await dualDesk();
    await ufm('erase', 'board');
    const report = await ufm('program', 'board', image, '--sections', 'CFM0,CFM1');
    expect(warningsOf(report)).toEqual([
      expect.stringMatching(/cannot boot without an ICB.*is blank\. Program/),
    ]);
    expect((await ufm('device', 'show', 'board')).images).toMatchObject([
      { state: 'stand-in' },
      { state: 'stand-in' },
    ]);
    expect(await runs()).toBeNull();
    expect(warningsOf(await ufm('program', 'board', whole, '--sections', 'UFM,CFM0,CFM1'))).toEqual([]);
    expect(await runs()).toBe('CFM0');
  });
});

describe('a whole-flash .rpd', () => {
  it('gives its UFM alone unless an image is named, and then meets the ICB trap as a .pof does', async () => {
    const { ufm, whole } = await dualDesk();
    const program = (...args) => ufm('program', 'board', whole, '--no-verify', ...args);
    expect(workOf(await program())).toEqual(['erase UFM', 'program UFM']);
    expect(workOf(await program('--sections', 'CFM1'))).toEqual(['erase CFM1', 'program CFM1']);
    await ufm('erase', 'board');
    expect(workOf(await program('--sections', 'UFM'))).toEqual(['erase UFM', 'program UFM']);
    const trapped = await program('--sections', 'CFM1');
    expect(trapped.messages).toContainEqual(expect.objectContaining({ id: 16139 }));
    expect(workOf(trapped)).toEqual([
      'erase ALL',
      'program CFM1',
      'program CFM0',
      'program UFM',
      'program ICB',
    ]);
  });

  it('is refused for another density, and for a section that it lacks', async () => {
    const { ufm, pof, path, whole } = await dualDesk();
    await ufm('device', 'create', 'large', '--part', '10M50DA');
    await ufm('convert', pof('one.pof', { mode: 'single-compressed' }), '-o', path('one.rpd'));
    for (const [device, file, cause] of [
      ['large', whole, 'not of a 10M50. Choose the file of a build for large'],
      ['board', path('one.rpd'), 'so it has no CFM1'],
    ]) {
      const { status, error } = await ufm('program', device, file, '--sections', 'CFM1');
      expect([status, error.message]).toEqual([2, expect.stringContaining(cause)]);
    }
  });
});

describe("the window's table", () => {
  it("keeps the file's line for the UFM, also after Change File and in a .cdf with no child masks", async () => {
    const { window, path, write, whole, text, ufm } = await dualDesk();
    const { programmer, files } = window();
    programmer.addFile(files.choosePath(path('new.pof')).id, null);
    programmer.tick(0, 'file', 'program', true);
    programmer.changeFile(files.choosePath(whole).id, 0);
    const erased = () => programmer.view().preview.targets[0].erased;
    expect(programmer.view().rows[0].sections).toEqual(['CFM0', 'CFM1', 'UFM']);
    expect(erased()).toEqual(['UFM']);
    programmer.tick(0, 'CFM1', 'program', true);
    expect(erased()).toEqual(['CFM1', 'UFM']);
    const saved = write('saved.cdf', programmer.saveChain().bytes);
    programmer.tick(0, 'file', 'program', true);
    expect(programmer.view().rows[0].ticks).toEqual({ file: ['program'], UFM: ['program'] });

    const erasedBy = async (cdf) => {
      const before = (await ufm('wear', 'board')).pages;
      expect((await text('pgm', '-c', '1', cdf)).status).toBe(0);
      const worn = (await ufm('wear', 'board')).pages.filter(
        ({ erases }, page) => erases > before[page].erases,
      );
      return [...new Set(worn.map(({ sector }) => sector))];
    };
    expect(await erasedBy(saved)).toEqual(['UFM1', 'UFM0', 'CFM2', 'CFM1']);
    const plain = readFileSync(saved, 'utf8')
      .replace('(Ign)', '(Cfg)')
      .replace(/OpMask\(0\) Child_OpMask\([\d ]+\)/, 'OpMask(1)');
    expect(await erasedBy(write('plain.cdf', plain))).toEqual(['UFM1', 'UFM0']);
  });
});

const [POF, ALL, CFM1] = ['.pof', '-all.rpd', '-cfm1.rpd'].map((end) => corpusFile(`10m16-dual-sdr${end}`));

it.skipIf(![POF, ALL, CFM1].every(existsSync))(
  "leaves a device as Quartus's .pof does, from its .rpd files",
  async () => {
    const { ufm, write, runs } = await desk({ part: '10M16SAU169' });
    const verified = async () => (await ufm('verify', 'board', POF)).status;
    const program = (file, sections = 'CFM1') => ufm('program', 'board', file, '--sections', sections);
    await ufm('erase', 'board');
    await ufm('bench', 'config-sel', '1');
    await program(ALL, 'CFM0,CFM1,UFM');
    expect([await verified(), await runs()]).toEqual([0, 'CFM1']);

    const bytes = readFileSync(CFM1);
    const damaged = bytes.map((byte, offset) => (offset === 0x10000 ? byte ^ 1 : byte));
    const reversed = bytes.map((byte) =>
      parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
    );
    for (const good of [CFM1, write('reversed.rpd', reversed)]) {
      expect(warningsOf(await program(write('damaged.rpd', damaged)))).toEqual([
        expect.stringContaining('damaged.rpd will not boot: it is damaged'),
      ]);
      expect([await verified(), await runs()]).toEqual([1, 'CFM0']);
      expect(warningsOf(await program(good))).toEqual([]);
      expect([await verified(), await runs()]).toEqual([0, 'CFM1']);
    }
  },
);
