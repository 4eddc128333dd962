import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { standInImage } from '@shared/chip/image/stand-in';
import { svfOfPof } from '@shared/features/convert/pof-to-svf';
import { assembleImage } from '@shared/formats/flash-image';
import { JtagChain } from '@shared/routes/jtag/chain';
import { readSvf } from '@shared/routes/jtag/svf/svf';
import { planJob } from '@shared/routes/programmer/plan';
import { svfOfPlan } from '@shared/routes/programmer/to-svf';
import { begin, newDevice, run } from '../../../../support/jobs';

function pofFor(code, mode, seed) {
  const { part } = newDevice(code);
  const blank = assembleImage(part, mode, {});
  const contents = Object.fromEntries(
    blank.sections.map(({ name, length }) => [name, standInImage(name === 'UFM' ? 900 : length, seed)]),
  );
  return { ...assembleImage(part, mode, contents), kind: 'pof', name: 'top.pof', warnings: [] };
}

const operations = fc.subarray(['erase', 'blank-check', 'program', 'verify', 'examine'], { minLength: 1 });
const job = fc.record({
  // Mostly the smallest part, which takes a quarter of the time.
  target: fc.oneof(
    { arbitrary: fc.constant(['10M02SC', 'single-uncompressed']), weight: 4 },
    fc.constantFrom(['10M04SA', 'single-uncompressed'], ['10M08DA', 'dual-compressed']),
  ),
  ticks: fc.dictionary(fc.constantFrom('file', 'UFM', 'CFM0'), operations, { minKeys: 1 }),
  isUsed: fc.boolean(),
  position: fc.nat(2),
  tckHz: fc.constantFrom(1e5, 6e6, 24e6),
  timing: fc.constantFrom('min', 'max'),
});

it('gives the same flash, wear and outcome played as SVF as run in the Programmer', async () => {
  await fc.assert(
    fc.property(job, ({ target: [code, mode], ticks, isUsed, position, ...settings }) => {
      const [ran, played] = [0, 1].map(() => {
        const devices = ['10M02SC', '10M02DC']
          .map((other) => newDevice(other))
          .toSpliced(position, 0, newDevice(code));
        if (isUsed) run(devices[position], pofFor(code, mode, 1), { file: ['program'] });
        const rows = devices.map(({ part }, index) => ({
          partName: part.name,
          ...(index === position ? { file: pofFor(code, mode, 2), ticks } : { file: null, ticks: {} }),
        }));
        return planJob({ rows, devices, powered: true, realTimeIsp: false, ...settings });
      });
      const jobRun = begin(ran);
      jobRun.advanceTo(Infinity);
      const chain = new JtagChain(played.request.devices);
      const { exitCode } = readSvf('job.svf', svfOfPlan(played).bytes)
        .start(chain, {}, null)
        .run(() => false);
      chain.settle();

      expect([exitCode === 0, chain.takeNotices()]).toEqual([jobRun.report().ok, []]);
      ran.request.devices.forEach(({ flash, running, configuration }, index) => {
        const twin = played.request.devices[index];
        expect(Buffer.from(twin.flash.words.buffer).equals(Buffer.from(flash.words.buffer))).toBe(true);
        expect(twin.flash.erases).toEqual(flash.erases);
        if (exitCode === 0)
          expect([twin.running, twin.configuration.mode]).toEqual([running, configuration.mode]);
      });
    }),
    { numRuns: 25 },
  );
});

it('reads TDO so often that OpenOCD, at two bytes a clock, stays within a socket buffer', () => {
  const svf = Buffer.from(svfOfPof(pofFor('10M02SC', 'single-uncompressed', 1), undefined).bytes).toString();
  const stretches = svf.slice(svf.indexOf('! program CFM0')).split(' TDO ');
  const clocksIn = (text) =>
    [...text.matchAll(/RUNTEST (\d+)/g)].reduce((all, [, count]) => all + Number(count), 0);
  const longest = stretches.map(clocksIn).reduce((most, clocks) => Math.max(most, clocks));
  expect(2 * longest).toBeGreaterThan(0);
  expect(2 * longest).toBeLessThan(128 * 1024);
});
