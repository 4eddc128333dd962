import { describe, expect, it } from 'vitest';
import { isSameDevice } from '@shared/chip/device';
import { differenceOf } from '@shared/chip/flash/words';
import { planUpdate } from '@shared/features/update/plan';
import { PowerCutSweep } from '@shared/features/update/power-cuts';
import { UpdateRun } from '@shared/features/update/run';
import { designFile, dualBoard } from '../../../support/dual';

const SINGLE = { mode: 'single-uncompressed', watchdog: null };

function sweepOf(device, section?, made = {}) {
  const file = designFile({ design: 40, mode: device.configuration.mode, ...made });
  return new PowerCutSweep(device, planUpdate(device, { file, section, reboots: false }));
}

function finished(run) {
  run.advanceTo(Infinity);
  return run;
}

const orderOf = ({ points }) =>
  points.map(({ outcome }) => outcome).filter((each, at, all) => each !== all[at - 1]);

describe('power cuts in an update', () => {
  it('never kill a board with dual images, and leave the device as it was', () => {
    const device = dualBoard({ pin: 1 });
    const before = device.copy();
    const report = finished(sweepOf(device)).report();
    expect(orderOf(report)).toEqual(['old', 'other', 'new']);
    expect(report).toMatchObject({ secondsAtRisk: 0, outcomes: { none: 0 }, cuts: report.plannedCuts });
    expect(isSameDevice(device, before)).toBe(true);
  });

  it('strike each erase, both ends of each page, and words between', () => {
    const places = finished(sweepOf(dualBoard())).cuts.map(({ place }) => place);
    const words = places.flatMap((place) => /word (0x\w+)/.exec(place)?.[1] ?? []).map(Number);
    // CFM2 and CFM1 of a 10M08 have 41 and 29 pages of 512 words.
    const ends = Array.from({ length: 70 }, (_, page) => [page * 512, page * 512 + 511]).flat();
    expect(words).toEqual(expect.arrayContaining(ends));
    expect(words.length).toBeGreaterThan(ends.length + 70);
    expect(places).toEqual(
      expect.arrayContaining(['50% into the erase of CFM2', '50% into the erase of CFM1']),
    );
  });

  it('kill a board with a single image from its first erase to its last word', () => {
    const report = finished(sweepOf(dualBoard(SINGLE))).report();
    expect(orderOf(report)).toEqual(['old', 'none', 'new']);
    // Two erases of 350 ms; then 80% of 99 pages, at 102 µs a word and some 70 cycles at 116 MHz.
    expect(report.secondsAtRisk).toBeCloseTo(0.7 + 0.8 * 99 * 512 * 102.6e-6, 1);
    expect(report.notes[0]).toMatch(/^The board is at risk for 4\.8\d s/);
  });

  it.each([
    [{ cfm0Only: true }, 'CFM0', /never tries image 1/],
    [{ corrupt: [0] }, 'CFM1', /nothing to fall back on. Image 0 \(CFM0\) does not boot/],
  ])('kill a dual board with %j whose %s is updated, and say why', (made, section, why) => {
    const report = finished(sweepOf(dualBoard(made), section)).report();
    expect(orderOf(report)).toEqual(['old', 'none', 'new']);
    expect(report.notes[1]).toMatch(why);
  });

  it('say why only the other image runs where the pin picks that one', () => {
    const report = finished(sweepOf(dualBoard())).report();
    expect([orderOf(report), report.notes[1]]).toEqual([
      ['other'],
      expect.stringContaining('CONFIG_SEL of board is 0'),
    ]);
  });

  it('say first that an update fails by itself', () => {
    const device = dualBoard();
    device.wearOut(20);
    expect(finished(sweepOf(device)).report().notes.slice(0, 2)).toEqual([
      'The update fails even without a cut.',
      expect.stringMatching(/worn out.*No erase mends it: use another device/),
    ]);
  });

  it('give no verdict once stopped', () => {
    const sweep = sweepOf(dualBoard(SINGLE));
    sweep.advanceTo(Infinity, () => sweep.cuts.length > 10);
    sweep.stop();
    expect(sweep.report()).toMatchObject({
      isComplete: false,
      notes: [expect.stringContaining('no verdict')],
    });
  });

  it('leave the flash that an update from the start leaves when its power fails at that time', () => {
    const sweep = finished(sweepOf(dualBoard({ pin: 1 })));
    for (const index of [0, 2, 5, 7, 40]) {
      const { kept } = finished(sweep.repeat(index));
      const replay = new UpdateRun(sweep.before.copy(), sweep.plan);
      replay.losePowerAt(sweep.cuts[index].seconds + 0.5 / 80e6);
      expect(finished(replay).report().error.code).toBe('power-lost');
      expect(differenceOf(replay.device.flash.words, kept.flash.words)).toBeNull();
      expect(replay.device.flash.interrupted).toEqual(kept.flash.interrupted);
    }
  });
});
