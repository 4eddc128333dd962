import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Lane, lifetimeOf } from '@shared/features/schemes/race';
import { SCHEMES, SCHEME_NAMES } from '@shared/features/schemes/schemes';
import { sweepPowerCuts } from '@shared/features/schemes/sweep';
import { trialOf } from '@shared/features/schemes/trial';

const PAGE_WORDS = { '10M08SA': 512, '10M16SA': 1024, '10M50DA': 2048 };

/** Records between two erases of one page. A page of a log starts with a two-word header. */
const recordsPerCycle = (pageWords, recordWords, pages) => ({
  rewrite: 1,
  append: Math.floor(pageWords / recordWords),
  'ping-pong': 2 * Math.floor((pageWords - 2) / recordWords),
  ring: pages * Math.floor((pageWords - 2) / recordWords),
  'commit-log': pages * Math.floor((pageWords - 2) / (recordWords + 1)),
});

const anyRequest = fc.record({
  part: fc.constantFrom(...Object.keys(PAGE_WORDS)),
  recordBytes: fc.integer({ min: 1, max: 2000 }),
  pages: fc.integer({ min: 2, max: 8 }),
  seed: fc.nat(),
});

describe('the race', () => {
  it('meets the closed form of every scheme', async () => {
    await fc.assert(
      fc.property(anyRequest, (request) => {
        const perCycle = recordsPerCycle(
          PAGE_WORDS[request.part],
          Math.ceil(request.recordBytes / 4),
          request.pages,
        );
        for (const name of SCHEME_NAMES) {
          expect(lifetimeOf(trialOf(request, 20), SCHEMES[name], 1)).toMatchObject({
            writesToRated: 20 * perCycle[name],
            scaled: false,
          });
        }
      }),
      { numRuns: 25 },
    );
  });

  it("keeps a ring's pages within one erase of each other", () => {
    const lane = new Lane(trialOf({ part: '10M08SA', recordBytes: 16 }, 20), SCHEMES.ring, 1);
    while (!lane.result) {
      lane.advance(97);
      const { erases } = lane.progress();
      expect(Math.max(...erases) - Math.min(...erases)).toBeLessThanOrEqual(1);
    }
    expect(lane.progress().erases).toEqual(Array(8).fill(20));
  });

  it('charges a rewrite one erase and its four words', () => {
    const result = lifetimeOf(trialOf({ part: '10M08SA', recordBytes: 16 }, 20), SCHEMES.rewrite, 1);
    expect(result).toMatchObject({ writeAmplification: 1, eraseAmplification: 2048 / 16 });
    expect(result.worstStallSeconds).toBeCloseTo(0.35 + 4 * 305e-6, 9);
  });

  it('refuses a record that leaves no room for the header', () => {
    const trial = trialOf({ part: '10M08SA', recordBytes: 2048 }, 20);
    expect(() => lifetimeOf(trial, SCHEMES.ring, 1)).toThrow(/at most 2,040 bytes/);
  });
});

describe('the power-cut sweep', () => {
  it.each([
    ['rewrite', 25, 30],
    ['append', 912, 1044],
    ['ping-pong', 1792, 2066],
    ['ring', 7126, 8198],
    ['commit-log', 0, 8234],
  ])('finds that %s loses %i of %i', (name, lost, cuts) => {
    const result = sweepPowerCuts(trialOf({ part: '10M08SA', recordBytes: 16 }), SCHEMES[name]);
    expect(result.cuts).toBe(cuts);
    expect(result.lost).toBeLessThanOrEqual(lost);
    // About one torn word in 10,000 comes out whole, or untouched, by chance.
    expect(result.lost).toBeGreaterThanOrEqual(lost * 0.999);
    expect(result.lostCuts).toHaveLength(result.lost);
  });

  it('never sees the log with commit marks lose a record, and always a rewrite', async () => {
    await fc.assert(
      fc.property(anyRequest, (request) => {
        const trial = trialOf({ ...request, part: '10M08SA', pages: Math.min(request.pages, 3) });
        expect(sweepPowerCuts(trial, SCHEMES['commit-log']).lost).toBe(0);
        expect(sweepPowerCuts(trial, SCHEMES.rewrite).lost).toBeGreaterThan(0);
      }),
      { numRuns: 15 },
    );
  });
});
