import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { practicePof } from '@shared/features/examples/examples';
import { readFlashFile } from '@shared/formats/read-file';
import {
  begin,
  newDevice,
  plan,
  previewPlan,
  programmedDevice,
  run,
  samplePof,
} from '../../../../support/jobs';
import { sha256 } from '../../../../support/workspace';

const pofFor = (code, mode, ufm = [1, 2, 3]) =>
  readFlashFile('top.pof', practicePof(parsePart(code), mode, Uint32Array.from(ufm)));
const single = pofFor('10M08SAE144', 'single-uncompressed');
const UFM = 0x200;
const CFM0_IMAGE = 0x7400;
const ids = (report) => report.messages.map(({ id }) => id).filter(Boolean);
const names = (report) =>
  report.steps.map(({ operation, section }) => `${operation} ${section ?? ''}`.trim());

describe("device time lands within 15% of the vendor's published times", () => {
  it.each([
    ['10M02SC', 'single-compressed', 'CFM0', 5.4],
    ['10M04SA', 'dual-compressed', 'CFM1', 6.5 + 4.6],
    ['10M08SA', 'dual-compressed', 'CFM0', 11.1],
    ['10M16SA', 'single-uncompressed', 'CFM0', 8.9 + 20.8],
    ['10M25SA', 'single-compressed-meminit', 'CFM0', 16.4 + 12.6 + 29.0],
    ['10M40DA', 'dual-compressed', 'CFM1', 30.2 + 22.7],
    ['10M50DA', 'single-compressed', 'CFM0', 52.9],
  ])('%s, %s, %s', (code, mode, section, published) => {
    const file = pofFor(code, mode);
    const { deviceSeconds } = run(programmedDevice(file), file, { [section]: ['program', 'verify'] });
    expect(Math.abs(deviceSeconds / published - 1)).toBeLessThan(0.15);
  });

  it.each([
    ['min', 34e-6, 24e6],
    ['typical', 102e-6, 6e6],
    ['max', 305e-6, 1e5],
  ])('a word at %s costs its wait plus a scan of 32 to 40 clocks', (timing, wait, tckHz) => {
    const { steps } = run(programmedDevice(single), single, { UFM: ['program'] }, { timing, tckHz });
    const clocks = (steps[2].deviceSeconds / steps[2].words - wait) * tckHz;
    expect(clocks).toBeGreaterThan(32);
    expect(clocks).toBeLessThan(40);
  });
});

describe('the file line', () => {
  it('erases the chip, writes images before the UFM and the ICB last, and restarts the device', () => {
    const device = newDevice('10M08SAE144');
    const report = run(device, samplePof('10m08-dual-compressed'), { file: ['program', 'verify'] });
    expect(names(report).join()).toBe(
      'enter-isp,erase ALL,program CFM1,program CFM0,program UFM,verify CFM1,verify CFM0,verify UFM,program ICB,leave-isp',
    );
    expect(ids(report)).toEqual([209060, 209017, 209024, 209021, 209011, 209061]);
    expect(report.messages[0].text).toBe('Started Programmer operation at Fri Feb 11 14:19:54 2022');
    expect(new Set(device.flash.erases)).toEqual(new Set([1]));
    expect(device.state).toMatchObject({
      configuration: { mode: 'dual-compressed', usercode: 0x007090b2 },
      running: { source: 'CFM0' },
    });
  });

  it.each(MODES)('sets the mode %s', (mode) => {
    const file = pofFor('10M16SA', mode);
    const device = newDevice('10M16SA', mode === 'dual-compressed' ? 'single-compressed' : 'dual-compressed');
    run(device, file, { file: ['program'] });
    // A stand-in image does not tell the two modes with memory initialization apart.
    const modes = mode.endsWith('meminit')
      ? ['single-uncompressed-meminit', 'single-compressed-meminit']
      : [mode];
    expect([file.modes, device.configuration.mode]).toEqual([modes, modes[0]]);
  });
});

describe('a tick on one section', () => {
  it('changes and wears that section alone where the ICB is the same', () => {
    const device = programmedDevice(single);
    const image = sha256(device.flash.words.subarray(CFM0_IMAGE));
    run(device, pofFor('10M08SAE144', 'single-uncompressed', [7]), { UFM: ['program'] });
    expect([...device.flash.words.subarray(UFM, UFM + 2)]).toEqual([7, 0xffffffff]);
    expect(sha256(device.flash.words.subarray(CFM0_IMAGE))).toBe(image);
    expect([0, 1, 57, 58].map((page) => device.flash.erases[page])).toEqual([1, 2, 2, 1]);
  });

  it('wipes the UFM where the ICB differs, after a preview that says so', () => {
    const device = programmedDevice(single);
    const dual = pofFor('10M08SAE144', 'dual-compressed', []);
    expect(previewPlan(plan(device, dual, { CFM0: ['program'] }))[0]).toMatchObject({
      kept: [],
      lost: ['UFM'],
    });
    expect(device.flash.words[UFM]).toBe(1);
    expect(ids(run(device, dual, { CFM0: ['program'] }))).toContain(16139);
    expect(device.flash.words[UFM]).toBe(0xffffffff);
  });

  it('erases a section once where a chain file ticks both Erase and Program', () => {
    const device = programmedDevice(single);
    run(device, single, { UFM: ['program', 'erase'] });
    expect(device.flash.erases[1]).toBe(2);
  });

  it('programs everything on a blank device', () => {
    expect(names(run(newDevice('10M08SAE144'), single, { UFM: ['program'] }))).toContain('program CFM0');
  });
});

describe('failures', () => {
  it('gives the first differing word and the count', () => {
    const device = programmedDevice(single);
    device.programWord(UFM + 2, 1);
    device.programWord(UFM + 9000, 0);
    const report = run(device, single, { file: ['verify'] });
    expect(report.mismatch).toEqual({
      section: 'UFM',
      offset: 8,
      expected: '0x00000003',
      actual: '0x00000001',
      words: 2,
    });
    expect(ids(report).slice(-3)).toEqual([209048, 209012, 209061]);
    expect(
      report.messages.filter(({ severity, explanation }) => severity === 'error' && !explanation),
    ).toEqual([]);
  });

  it('fails a blank-check until the section is erased', () => {
    const device = programmedDevice(single);
    expect(run(device, null, { UFM: ['blank-check'] }).error.code).toBe('not-blank');
    expect(run(device, null, { UFM: ['erase', 'blank-check'] }).ok).toBe(true);
  });

  it.each([
    ['10M16SAU169', {}, 209015],
    ['10M08DAF256', {}, 209015],
    ['10M08SCE144', {}, 16353],
    ['10M08SAE144', { powered: false }, 209040],
    ['10M08SAE144', { neighbours: ['10M50DA'] }, 209031],
  ])('leaves a %s untouched with %o', (code, { powered = true, neighbours = [] }, id) => {
    const device = newDevice(code);
    const devices = [device, ...neighbours.map((other) => newDevice(other))];
    const report = run(device, single, { file: ['program'] }, { powered, devices });
    expect(ids(report)).toEqual([209060, id, 209012, 209061]);
    expect(Math.max(...device.flash.erases)).toBe(0);
  });

  it('takes a file for another package, as JTAG would, with a warning', () => {
    const report = run(newDevice('10M08SAU169'), single, { file: ['program'] });
    expect(report.ok).toBe(true);
    expect(report.messages.find(({ severity }) => severity === 'warning').text).toMatch(
      /10M08SAE144.*10M08SAU169/,
    );
  });

  it('blocks reading behind the security bit until a full erase', () => {
    const device = newDevice('10M08SAE144');
    expect(run(device, single, { file: ['program', 'verify', 'security'] }).ok).toBe(true);
    run(device, null, { UFM: ['erase'] });
    expect(run(device, null, { UFM: ['examine'] }).error.code).toBe('secured');
    expect(run(device, null, { file: ['erase', 'blank-check'] }).ok).toBe(true);
  });

  it('needs a running design for real-time ISP, and leaves that design running', () => {
    expect(
      run(newDevice('10M08SAE144'), single, { file: ['program'] }, { realTimeIsp: true }).error.code,
    ).toBe('not-running');
    const device = programmedDevice(single);
    run(device, single, { CFM0: ['program'] }, { realTimeIsp: true });
    expect(device.running).toMatchObject({ source: 'CFM0', outdated: true });
  });
});

describe('pacing', () => {
  it('leaves a stopped device written up to that word, blank after it and without a design', () => {
    const device = programmedDevice(single);
    const job = begin(plan(device, single, { CFM0: ['program'] }));
    job.advanceTo(5);
    job.stop();
    const { words, state } = job.report().steps.at(-1);
    expect(state).toBe('stopped');
    // 5 s, less two sector erases, at 305 to 315 µs a word.
    expect(words).toBeGreaterThan(4.25 / 315e-6);
    expect(words).toBeLessThan(4.3 / 305e-6);
    expect(device.flash.words[CFM0_IMAGE + words - 2]).toBe(single.words[CFM0_IMAGE + words - 2]);
    expect(device.flash.words[CFM0_IMAGE + words + 1]).toBe(0xffffffff);
    expect(device.running).toBeNull();
  });

  it('gives the same bits, wear and report however the time is sliced', async () => {
    const file = samplePof('10m02-single');
    const outcome = (times) => {
      const device = newDevice('10M02SCE144');
      const job = begin(plan(device, file, { file: ['program', 'verify'] }));
      for (const seconds of [...times.sort((a, b) => a - b), Infinity]) job.advanceTo(seconds);
      return [sha256(device.flash.words), [...device.flash.erases], job.report()];
    };
    const atOnce = outcome([]);
    await fc.assert(
      fc.property(
        fc.array(fc.double({ min: 0, max: 8, noNaN: true })),
        (times) => void expect(outcome(times)).toEqual(atOnce),
      ),
    );
  });
});
