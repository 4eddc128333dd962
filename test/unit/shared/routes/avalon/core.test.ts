import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePart } from '@shared/chip/part';
import { OnChipFlash } from '@shared/routes/avalon/core';
import { clockLimitMHz, coreParameters, parameterRefusal } from '@shared/routes/avalon/parameters';
import { portsOf } from '@shared/routes/avalon/ports';
import { applyRow, coreFor, replayTrace } from '@shared/routes/avalon/replay';
import { readTrace } from '@shared/routes/avalon/trace';
import { sha256 } from '../../../../support/workspace';

const KINDS = [
  ['10M08SA', { clockMHz: 50, burstCount: 8 }],
  ['10M16SA', { clockMHz: 50, burstMode: 'wrapping' }],
  ['10M02SC', {}],
  ['10M08SA', { interface: 'serial' }],
];
const sometimes = (weight) =>
  fc.oneof({ weight: 1, arbitrary: fc.constant(1) }, { weight, arbitrary: fc.constant(0) });
const row = fc.tuple(
  fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 400 })),
  sometimes(15).map((reset) => 1 - reset),
  sometimes(2),
  sometimes(2),
  fc.constantFrom(0, 1, 3071, 3, 29183, 40000),
  fc.constantFrom(1, 1, 2, 4, 32, 64),
  fc.nat(),
  sometimes(1),
  sometimes(3),
  fc.nat(1),
  fc.constantFrom(0xf07fffff, 0xf0700005, 0xf01fffff, 0xffffffff, 0xf06fffff),
);

it('gives the same ports, registers and flash whether idle cycles are skipped or stepped', async () => {
  const ports = (core) =>
    [
      core.avmm_data_waitrequest,
      core.avmm_data_readdatavalid,
      core.avmm_data_readdata,
      core.avmm_csr_readdata,
      core.status,
      core.control,
    ].join();
  await fc.assert(
    fc.property(
      fc.constantFrom(...KINDS),
      fc.array(row, { maxLength: 30, size: 'max' }),
      ([code, options], stimulus) => {
        const trace = {
          part: parsePart(code),
          options: { ...options, programBusyNs: 3000, eraseBusyNs: 9000 },
          initial: { mul: 2654435761, add: 7 },
        };
        const [stepped, skipping] = [coreFor(trace), coreFor(trace)];
        for (const inputs of stimulus) {
          applyRow(stepped, inputs);
          applyRow(skipping, inputs);
          for (let left = inputs[0]; left > 0;) {
            const steady = Math.min(left, skipping.steadyCycles());
            for (let cycle = 0; cycle < steady; cycle++, stepped.clock()) {
              if (ports(stepped) !== ports(skipping))
                expect.fail(`cycle ${stepped.cycle}: ${ports(stepped)} against ${ports(skipping)}`);
            }
            skipping.run(steady);
            left -= steady;
          }
        }
        const state = ({ flash, cycle }) => [sha256(flash.words), sha256(flash.erases), cycle];
        expect(state(skipping)).toEqual(state(stepped));
      },
    ),
    { numRuns: 300 },
  );
});

it('replays the 40.6 million cycles of a 350 ms erase at 116 MHz in a few rows', () => {
  const stimulus = [
    [1, 1, 0, 0, 0, 0, 0, 1, 1, 1, 0xf01fffff],
    [41_000_000, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0],
  ];
  let runs = 0;
  const trace = {
    part: parsePart('10M08SA'),
    options: {},
    initial: { mul: 0, add: 0 },
    stimulus,
    expect: null,
  };
  const { outputs } = replayTrace(trace, { keepOutputs: true, sampler: { sample: () => runs++ } });
  // Busy from cycle 3, with the result in cycle 7 + N.
  expect(outputs.find((output) => (output[4] & 0x13) === 1)[0]).toBe(4 + 40_600_000);
  expect(runs).toBeLessThan(100);
});

it('clears "erase successful" on a worn page, and counts the erase', () => {
  const core = new OnChipFlash(parsePart('10M08SA'), { eraseBusyNs: 100 });
  const erasePage = (address) => {
    Object.assign(core, {
      avmm_csr_write: 1,
      avmm_csr_addr: 1,
      avmm_csr_writedata: 0xf0700000 + address,
    }).clock();
    Object.assign(core, { avmm_csr_write: 0 }).run(200);
    return (core.status >> 4) & 1;
  };
  core.flash.erases[2] = 500_000;
  expect([erasePage(0), erasePage(512)]).toEqual([1, 0]);
  expect([...core.flash.erases.subarray(1, 4)]).toEqual([1, 500_001, 0]);
});

it('takes an option that is undefined as left out', () => {
  const core = new OnChipFlash(parsePart('10M08SA'), { eraseBusyNs: undefined, macroFault: undefined });
  Object.assign(core, { avmm_csr_write: 1, avmm_csr_addr: 1, avmm_csr_writedata: 0xf0700000 }).clock();
  // The result comes in cycle 7 + N, with N for 350 ms at 116 MHz.
  Object.assign(core, { avmm_csr_write: 0 }).run(5 + 40_600_000);
  expect((core.status >> 4) & 1).toBe(0);
  core.clock();
  expect((core.status >> 4) & 1).toBe(1);
});

it("reads a trace's sector names in any case, and refuses one that is none", () => {
  const accessOf = (access) => {
    const setup = { density: '10M08', variant: 'analog', mode: 'single-uncompressed', access };
    return readTrace('t.json', Buffer.from(JSON.stringify({ setup, stimulus: [] }))).options.access;
  };
  expect(accessOf({ ufm1: 'read-only' }).UFM1).toBe('read-only');
  expect(() => accessOf({ UFM: 'read-only' })).toThrow('setup.access: "UFM" is none of UFM1, UFM0');
});

it('has the defaults of Table 8, and sizes its ports by them', () => {
  const part = parsePart('10M08SA');
  const parameters = coreParameters(part);
  expect(parameters).toMatchObject({
    interface: 'parallel',
    burstMode: 'incrementing',
    burstCount: 2,
    mode: 'single-uncompressed',
    clockMHz: 116,
  });
  const widths = (changes) =>
    Object.fromEntries(portsOf(part, { ...parameters, ...changes }).map(({ name, width }) => [name, width]));
  expect(widths({})).toMatchObject({ avmm_data_addr: 15, avmm_data_burstcount: 2, avmm_csr_readdata: 32 });
  expect(widths({ interface: 'serial' })).toMatchObject({ avmm_data_burstcount: 7, avmm_data_readdata: 1 });
  expect(
    widths({ access: { ...parameters.access, UFM1: 'read-only', UFM0: 'read-only' } }),
  ).not.toHaveProperty('avmm_csr_addr');
});

it.each([
  ['10M02SC', { burstMode: 'wrapping' }, /10M02 has incrementing/],
  ['10M08SA', { burstMode: 'wrapping', burstCount: 4 }, /fixed at 2/],
  ['10M08SA', { access: { CFM2: 'hidden' } }, /only a configuration sector/],
  ['10M08SA', { access: { CFM0: 'read-only' } }, /CFM1 and CFM0 hold one image/],
])('refuses a %s with %j', (code, given, reason) => {
  expect(parameterRefusal(parsePart(code), coreParameters(parsePart(code), given))).toMatch(reason);
});

it.each([
  ['10M02SC', 'parallel', 7.25],
  ['10M04SA', 'parallel', 116],
  ['10M50DA', 'parallel', 116],
  ['10M25DA', 'serial', 7.25],
  ['10M40DA', 'serial', 4.81],
])('holds the clock of a %s with the %s interface to %f MHz', (code, kind, limit) => {
  expect(clockLimitMHz(parsePart(code), { interface: kind })).toBe(limit);
});
