import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { FOLD_WIDTH, TimeAxis } from '@shared/routes/avalon/time-axis';

function waveformOf(cycles: number, ...changes: number[][]) {
  const signals = changes.map((at) => ({
    name: 'x',
    width: 1,
    direction: 'input' as const,
    cycles: at,
    values: at.map((_, index) => index % 2),
  }));
  return { cycles, signals };
}

const waveforms = fc
  .array(fc.uniqueArray(fc.integer({ min: 1, max: 999 })), { minLength: 1, maxLength: 4 })
  .map((changes) => waveformOf(1000, ...changes.map((at) => [0, ...at.sort((a, b) => a - b)])));

test('folds an erase of forty million cycles, and leaves its ends to scale', () => {
  const axis = new TimeAxis(waveformOf(40_000_020, [0, 10], [0, 4, 40_000_010]));
  expect(axis.folds).toEqual([{ start: 13, end: 40_000_007 }]);
  expect(axis.length).toBe(13 + FOLD_WIDTH + 13);
  expect(axis.positionOf(10)).toBe(10);
  expect(axis.positionOf(40_000_010)).toBe(axis.length - 10);
});

test('is to scale when folding is off', () => {
  const axis = new TimeAxis(waveformOf(5000, [0, 10]), false);
  expect([axis.length, axis.positionOf(4000), axis.foldAt(4000)]).toEqual([5000, 4000, undefined]);
});

test('folds every long wait, and no change', async () => {
  await fc.assert(
    fc.property(waveforms, (waveform) => {
      const axis = new TimeAxis(waveform);
      const changes = waveform.signals.flatMap(({ cycles }) => cycles).sort((a, b) => a - b);
      changes.forEach((cycle, index) => {
        const wait = (changes[index + 1] ?? waveform.cycles) - cycle;
        expect(axis.foldAt(cycle)).toBeUndefined();
        expect(axis.foldAt(cycle + wait / 2) !== undefined).toBe(wait >= 32);
      });
    }),
  );
});

test('maps a position back to its cycle, and keeps the order of cycles', async () => {
  await fc.assert(
    fc.property(waveforms, fc.nat(999), (waveform, cycle) => {
      const axis = new TimeAxis(waveform);
      expect(axis.cycleAt(axis.positionOf(cycle))).toBeCloseTo(cycle, 6);
      expect(axis.positionOf(cycle + 1)).toBeGreaterThan(axis.positionOf(cycle));
    }),
  );
});
