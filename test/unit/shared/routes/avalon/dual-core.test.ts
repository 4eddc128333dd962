// The exported core at its ports. Offsets and times are restated from the guide, so that a wrong constant shows.

import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DualConfiguration, FlashArray, geometryOf, parsePart } from '@shared/index';
import { designFile } from '../../../../support/dual';

const newCore = (options = {}, part = '10M08SA') => new DualConfiguration(parsePart(part), options);

function write(core, offset, word) {
  Object.assign(core, { avmm_rcv_address: offset, avmm_rcv_writedata: word, avmm_rcv_write: 1 });
  core.clock();
  core.avmm_rcv_write = 0;
}

function read(core, offset) {
  Object.assign(core, { avmm_rcv_address: offset, avmm_rcv_read: 1 });
  core.clock();
  const word = core.avmm_rcv_readdata;
  core.clock();
  core.avmm_rcv_read = 0;
  return word;
}

function fetched(core, offset) {
  write(core, 2, 1 << (offset - 4));
  core.run(531);
  return read(core, offset);
}

function cyclesUntilDesignEnds(core) {
  const start = core.cycle;
  while (core.conf_done) core.run(core.steadyCycles());
  return core.cycle - start;
}

describe('DualConfiguration', () => {
  it.each([
    [530, 3],
    [531, 1],
  ])('given a second write after %i idle cycles, holds %i', (cycles, input) => {
    const core = newCore();
    write(core, 1, 3);
    core.run(cycles);
    write(core, 1, 1);
    core.run(531);
    expect(fetched(core, 7)).toBe(input);
  });

  it('fetches only the offsets that are asked for, and reads 0 at offsets 0 to 2', () => {
    const core = newCore({ configSel: 1 });
    write(core, 1, 3);
    core.run(531);
    expect(fetched(core, 7)).toBe(3);
    expect([0, 1, 2, 3, 4].map((offset) => read(core, offset))).toEqual([0, 0, 0, 0, 0]);
    expect(fetched(core, 4)).toBe(0x8000);
  });

  it('lets the restart of the watchdog through while it is busy', () => {
    const core = newCore({ watchdog: 1 });
    core.run(1000);
    write(core, 1, 0);
    write(core, 0, 3);
    expect(cyclesUntilDesignEnds(core) / 80e6).toBeCloseTo(2 ** 17 / 5.1e6, 7);
  });

  it.each([
    ['10M08SA', 105.2],
    ['10M50DA', 162.6],
  ])('times a %s out at 0xFFF after %f s', (part, seconds) => {
    expect(cyclesUntilDesignEnds(newCore({ watchdog: 0xfff }, part)) / 80e6).toBeCloseTo(seconds, 1);
  });

  it.each([
    [24, 9],
    [40, 15],
    [50, 18],
    [80, 29],
  ])('at %i MHz reconfigures after a pulse of %i cycles', (clockMHz, cycles) => {
    const core = newCore({ clockMHz });
    write(core, 0, 1);
    expect(cyclesUntilDesignEnds(core)).toBe(cycles);
  });

  it('is cleared by nreset, which leaves the circuitry alone', () => {
    const core = newCore();
    write(core, 1, 3);
    core.run(531);
    fetched(core, 7);
    core.nreset = 0;
    write(core, 0, 1);
    core.nreset = 1;
    expect([read(core, 7), fetched(core, 7), core.conf_done]).toEqual([0, 3, 1]);
  });

  it('reads the pin anew at nCONFIG, and forgets all at a power cycle', () => {
    const core = newCore();
    core.config_sel = 1;
    core.pulseNConfig();
    core.run(2e6);
    expect([core.msm_cs, fetched(core, 5)]).toEqual([4, 0x28]);
    core.cyclePower();
    expect([core.msm_cs, fetched(core, 5)]).toEqual([4, 0]);
  });

  it('checks the images of a flash that it is given, or asks the test bench', () => {
    const flash = new FlashArray(geometryOf('10M08'));
    expect(newCore({ flash }).conf_done).toBe(0);
    const { words, sections } = designFile();
    flash.program(0, words);
    expect(newCore({ flash }).msm_cs).toBe(2);
    flash.programWord(sections[0].start + 100, 0);
    expect(newCore({ flash }).msm_cs).toBe(3);
    expect(newCore({ configSel: 1, isImageGood: (image) => image === 0 }).msm_cs).toBe(5);
  });

  it('refuses a compact part, and a setting that no chip has', () => {
    expect(() => newCore({}, '10M08SC')).toThrow(/one image only/);
    expect(() => newCore({ watchdog: 0x1000 })).toThrow(/0 to 0xFFF/);
    expect(() => newCore({ clockMHz: 0 })).toThrow(/above 0/);
  });

  it('gives the same with run() as with clock()', async () => {
    const bit = fc.constantFrom(0, 1);
    const inputs = fc.record({
      nreset: fc.constantFrom(1, 1, 1, 0),
      avmm_rcv_address: fc.nat(7),
      avmm_rcv_read: bit,
      avmm_rcv_write: bit,
      avmm_rcv_writedata: fc.nat(15),
    });
    const outputsOf = (core) => [core.cycle, core.avmm_rcv_readdata, core.busy, core.conf_done, core.msm_cs];
    const property = fc.property(
      fc.array(fc.tuple(inputs, fc.constantFrom(1, 2, 300, 531, 3000))),
      (steps) => {
        // At this clock a reboot takes 790 cycles, and the watchdog 2,570.
        const [skipping, stepping] = [0, 1].map(() => newCore({ clockMHz: 0.1, watchdog: 1 }));
        for (const [ports, cycles] of steps) {
          Object.assign(skipping, ports).run(cycles);
          Object.assign(stepping, ports);
          for (let cycle = 0; cycle < cycles; cycle++) stepping.clock();
          expect(outputsOf(skipping)).toEqual(outputsOf(stepping));
        }
      },
    );
    await fc.assert(property, { seed: 15, numRuns: 150 });
  });
});
