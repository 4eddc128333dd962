import { describe, expect, it } from 'vitest';
import { imageFor, pofWith } from '../support/bitstream';
import { desk, PART } from '../support/desk';
import { example } from '../support/files';

const warningsOf = ({ messages }) => messages.map(({ text }) => text).join('\n');

describe('a preview says when a device will no longer boot', () => {
  it("where a file's UFM covers the device's image", async () => {
    const { window, runs, open } = await desk({ mode: 'single-uncompressed-meminit' });
    const { programmer, files } = window();
    programmer.addFile(files.choosePath(example('calibration.pof')).id, null);
    programmer.tick(0, 'UFM', 'erase', true);
    const [target] = programmer.view().preview.targets;
    expect(target).toMatchObject({ device: 'board', bootsBefore: 'CFM0', bootsAfter: null, lost: ['CFM0'] });
    expect(target.warnings[0].text).toContain('board boots from CFM0 now, and will not boot afterwards');
    expect(open().history.of('board')).toEqual([]);
    await programmer.start();
    expect(await runs('power', 'cycle')).toBeNull();
  });

  it('where a .pof from an Examine of the UFM is programmed whole', async () => {
    const { ufm, path, runs } = await desk();
    await ufm('read', 'board', '--section', 'UFM', '-o', path('ufm.pof'));
    const preview = await ufm('program', 'board', path('ufm.pof'), '--dry-run');
    expect(preview).toMatchObject({ status: 0, bootsBefore: 'CFM0', bootsAfter: null, lost: ['CFM0'] });
    expect(warningsOf(preview)).toContain('will not boot afterwards. CFM0 will be passed over: it is blank');
    expect(await runs('power', 'cycle')).toBe('CFM0');
  });

  it('where a bit of the image is wrong, although the job succeeds', async () => {
    const { ufm, write, runs } = await desk();
    const CFM0 = imageFor(PART);
    CFM0[9000] ^= 1;
    const path = write('top.pof', pofWith(PART, 'single-uncompressed', { CFM0 }));
    expect(await ufm('program', 'board', path, '--dry-run')).toMatchObject({ status: 0, bootsAfter: null });
    const job = await ufm('program', 'board', path);
    expect([job.status, warningsOf(job)]).toEqual([
      0,
      expect.stringMatching(/CFM0 of top.pof will not boot: it is damaged/),
    ]);
    expect(await runs()).toBeNull();

    const damaged = [
      {
        section: 'CFM0',
        state: 'damaged',
        density: '10M08',
        usercode: '0x00C0FFEE',
        faultOffset: expect.closeTo(36_000, -3),
      },
    ];
    expect(await ufm('inspect', path)).toMatchObject({
      status: 0,
      images: damaged,
      warnings: [expect.stringContaining('will not boot')],
    });
    expect((await ufm('device', 'show', 'board')).images).toMatchObject(damaged);
  });
});

it('fails where the job would, and changes nothing', async () => {
  const { ufm, pof } = await desk();
  await ufm('bench', 'fault', 'power-loss', '50%');
  expect(await ufm('program', 'board', pof('top.pof'), '--dry-run')).toMatchObject({
    status: 1,
    error: { code: 'power-lost' },
    bootsAfter: null,
  });
  expect(await ufm('bench', 'show')).toMatchObject({ power: 'on', faults: { powerLossAt: 0.5 } });
});

it('refuses to examine a CFM1 that the device lacks', async () => {
  const { window, pof } = await desk();
  const { programmer, files } = window();
  programmer.addFile(files.choosePath(pof('dual.pof', { mode: 'dual-compressed' })).id, null);
  programmer.tick(0, 'CFM1', 'examine', true);
  expect(programmer.view().preview.refusal.explanation).toContain('has no CFM1');
  await programmer.start();
  expect(programmer.view().job.report.outcome).toBe('failed');
});
