import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FlashArray } from '@shared/chip/flash/flash-array';
import { retentionAt } from '@shared/chip/flash/retention';
import { hashOf } from '@shared/chip/flash/seeded';
import { pageLife } from '@shared/chip/flash/wear';
import { geometryOf, pageRange } from '@shared/chip/geometry';
import { parsePart } from '@shared/chip/part';
import { Cycler } from '@shared/features/endurance/cycling';
import { cutPower } from '@shared/features/endurance/experiments';
import { rampViolation } from '@shared/features/endurance/supply-ramp';
import { restoreState, stateAfter } from '@shared/routes/direct/restore';
import {
  begin,
  plan,
  previewPlan,
  programmedDevice,
  readText,
  run,
  samplePof,
} from '../../../../support/jobs';

const geometry = geometryOf('10M02');
const ones = (words) =>
  [...words].reduce((total, word) => total + word.toString(2).replaceAll('0', '').length, 0);

function zeroed(seed = 1) {
  const flash = new FlashArray(geometry, seed);
  flash.program(0, new Uint32Array(flash.words.length));
  return flash;
}

describe('wear', () => {
  it('gives the check values of the model', () => {
    expect(hashOf(1, 1, 0)).toBe(0x1f8c1a78);
    expect([0, 1, 2, 3].map((page) => pageLife(1, page, 10_000))).toEqual([61_172, 61_305, 54_051, 63_405]);
    const flash = new FlashArray(geometry, 1);
    flash.erases[0] = 61_170;
    expect([flash.erasePage(0), flash.erasePage(0)]).toEqual([true, false]);
    expect(flash.words[3447 >> 5]).toBe(~(1 << (3447 % 32)) >>> 0);
    expect(ones(flash.read(pageRange(geometry, 0)))).toBe(16_383);
  });

  it('never fails within the rating, and first fails at the shortest life of the pages used', async () => {
    await fc.assert(
      fc.property(fc.nat(), (seed) => {
        const cycler = new Cycler(new FlashArray(geometry, seed, 20), [geometry.sectors[0]]);
        while (!cycler.hasFailed) cycler.cycle();
        expect(cycler.cycles).toBeGreaterThan(20);
        expect(cycler.cycles).toBe(Math.min(...[1, 2, 3].map((page) => pageLife(seed, page, 20))));
      }),
    );
  });

  it('is warned of in the preview, and named as the cause of a failed blank-check and verify', () => {
    const file = samplePof('10m02-single');
    const device = programmedDevice(file);
    const warnings = () =>
      previewPlan(plan(device, file, { UFM: ['program'] }))[0].warnings.map(({ text }) => text);
    device.flash.erases[2] = 9999;
    expect(warnings()).toEqual([]);
    device.flash.erases[2] = 10_000;
    expect(warnings()).toEqual([
      expect.stringMatching(/1 page .* past the rated 10,000 cycles.*UFM1 page 1/),
    ]);
    device.flash.erases[2] = 200_000;
    expect(run(device, null, { UFM: ['erase', 'blank-check'] }).error.message).toMatch(
      /cause is wear: UFM1 page 1/,
    );
    expect(run(device, file, { UFM: ['program', 'verify'] }).error.message).toMatch(/cause is wear/);
  });
});

describe('retention', () => {
  it.each([
    [25, 643, 'extrapolated'],
    [55, 96.8, 'extrapolated'],
    [85, 20, 'specified'],
    [100, 10, 'specified'],
    [125, 3.54, 'extrapolated'],
  ])('at %i °C is %d years, %s', (celsius, years, standing) => {
    expect(Number(retentionAt(celsius).years.toPrecision(3))).toBe(years);
    expect(retentionAt(celsius).standing).toBe(standing);
  });

  it('loses nothing within the promise, and 0.8% at five times it, in one bake or several', () => {
    const [stepped, atOnce] = [zeroed(), zeroed()];
    stepped.bake(20, 85);
    expect(ones(stepped.words)).toBe(0);
    stepped.bake(40, 100);
    atOnce.bake(50, 100);
    expect(stepped.words).toEqual(atOnce.words);
    expect(ones(atOnce.words) / (geometry.words * 32)).toBeCloseTo(0.008, 3);
  });

  it('runs out sooner on a page past its rating, and starts again with an erase', () => {
    const flash = zeroed();
    flash.erases[1] = 50_000;
    flash.bake(10, 100);
    expect([0, 1].map((page) => ones(flash.read(pageRange(geometry, page))) > 0)).toEqual([false, true]);
    flash.erasePage(1);
    expect(flash.ages[1]).toBe(0);
  });
});

describe('a power cut', () => {
  it('leaves an erase done in proportion, worn in full and marked until the next whole one', () => {
    const flash = zeroed();
    flash.interruptErase(pageRange(geometry, 1), 0.3);
    expect(ones(flash.words) / 16_384).toBeCloseTo(0.3, 1);
    expect([flash.erases[1], flash.interrupted[1]]).toEqual([1, 1]);
    flash.erasePage(1);
    expect(flash.interrupted[1]).toBe(0);
  });

  it('clears only some of the bits that a program was to clear', () => {
    const flash = new FlashArray(geometry);
    flash.interruptProgram(600, 0xffff0000, 0.5);
    expect(flash.words[600] >>> 16).toBe(0xffff);
    expect([0, 0xffff]).not.toContain(flash.words[600] & 0xffff);
  });

  it('is a violation of Table 5 above 0.073 V/µs on one supply and 0.023 on two', () => {
    const violates = (code, ramp) => rampViolation(parsePart(code), ramp) !== null;
    expect([
      violates('10M08SA', 0.07),
      violates('10M08SA', 0.074),
      violates('10M08DA', 0.02),
      violates('10M08DA', 0.024),
    ]).toEqual([false, true, false, true]);
  });
});

it('turns no 0 into a 1 without counting an erase, by any route', async () => {
  const file = samplePof('10m02-single');
  const routes = [
    (device) => run(device, file, { file: ['program'] }),
    (device) => run(device, null, { UFM: ['erase'] }),
    (device, share) => {
      const job = begin(plan(device, file, { UFM: ['program'], CFM0: ['program'] }));
      job.advanceTo(share * 2);
      job.stop();
    },
    (device) => restoreState(device, stateAfter(device, file)),
    (device, share) => restoreState(device, stateAfter(device, readText('a.bin', String(share)))),
    (device, share) => cutPower(device, { during: 'erase', share }),
    (device, share) => device.interruptProgram(700, 0, share),
    ({ flash }) => new Cycler(flash, [geometry.sectors[1]]).cycle(),
  ];
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...routes), fc.double({ min: 0, max: 1, noNaN: true })), {
        maxLength: 5,
      }),
      (steps) => {
        const device = programmedDevice(file);
        for (const [route, share] of steps) {
          const { words, erases } = FlashArray.from(device.flash);
          route(device, share);
          const uncounted = (word, address) =>
            (word & ~words[address]) !== 0 && device.flash.erases[address >> 9] <= erases[address >> 9];
          expect(device.flash.words.findIndex(uncounted)).toBe(-1);
        }
      },
    ),
  );
});
