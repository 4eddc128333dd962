// Expected values are those of the configuration guide, and of the worked cases that follow from it.

import { describe, expect, it } from 'vitest';
import { bootReason } from '@shared/bench/boot-text';
import { reverseBitsOfEachByte, wordsIn } from '@shared/chip/flash/words';
import { readFlashFile } from '@shared/formats/read-file';
import { parseScript } from '@shared/routes/avalon/script';
import { readScriptFiles } from '@shared/routes/avalon/script-files';
import { WaveformRecorder } from '@shared/routes/avalon/waveform';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { designFile, dualBoard, runOn } from '../../../../support/dual';

const FETCH = 'dual write 2 0xF\ndual poll\n';
const SWITCH = 'dual write 1 3\ndual poll\ndual write 0 1\n';

/** Offsets 4 to 7, read after a script. */
function registersAfter(device, script = '') {
  const { log } = runOn(device, `${script}\n${FETCH}repeat 4 as i\ndual read 4+i\nend`);
  return log.flatMap(({ text }) => /^dual [4-7]: (0x\w+)/.exec(text)?.[1] ?? []).map(Number);
}
const adviceOf = ({ log }) => log.flatMap(({ kind, text }) => (kind === 'advice' ? text : []));
const secondsToReboot = ({ journal }) => journal.report(0, []).reboots[0].seconds;
const binOf = (words) => readFlashFile('image.bin', new Uint8Array(words.slice().buffer));
const newImage = (() => {
  const { words, sections } = designFile({ design: 40 });
  return wordsIn(words, sections[1]);
})();

describe('the worked cases', () => {
  it('1: power-up, by the pin', () => {
    expect(registersAfter(dualBoard())).toEqual([0x5fff, 0, 0, 0]);
    expect(registersAfter(dualBoard({ pin: 1 }))).toEqual([0x9fff, 0, 0, 0]);
  });

  it('2: an override, a reconfiguration and a power cycle', () => {
    const device = dualBoard();
    expect(registersAfter(device, 'dual write 1 3\ndual read 3\nexpect 1\ndual poll')).toEqual([
      0x5fff, 0, 0, 3,
    ]);
    const [state, last] = registersAfter(device, 'dual write 0 1');
    expect([device.running.source, state, last >> 4]).toEqual(['CFM1', 0x9fff, 2]);
    device.losePower();
    device.powerUp();
    expect(registersAfter(device)).toEqual([0x5fff, 0, 0, 0]);
    expect(bootReason(device)).toContain('the override to image 1 was lost with the power');
  });

  it('3: the fallback from a corrupt image', () => {
    const device = dualBoard({ pin: 1, corrupt: [1] });
    expect(registersAfter(device)).toEqual([0xbfff, 0x44, 0, 0]);
    expect(bootReason(device)).toBe('image 0, after a CRC error in image 1');
  });

  it('4: a watchdog that is restarted, and then is not', () => {
    const restarts = 'repeat 10\nwait 200ms\ndual write 0 2\nend\n';
    expect(registersAfter(dualBoard({ watchdog: 0x010 }), `${restarts}wait 411ms`)[0]).toBe(0x5010);
    const device = dualBoard({ watchdog: 0x010 });
    expect(registersAfter(device, `${restarts}wait 411.3ms`)).toEqual([0x7010, 0x21, 0, 0]);
    expect(bootReason(device)).toBe('image 1, after a watchdog time-out in image 0');
  });

  it('5: writes that are dropped while the core is busy', () => {
    const hasty = 'dual write 1 3\ndual write 1 1\ndual write 0 1\ndual poll';
    expect(registersAfter(dualBoard(), hasty)).toEqual([0x5fff, 0, 0, 3]);
    expect(adviceOf(runOn(dualBoard(), hasty))).toEqual(
      Array(2).fill(expect.stringMatching(/dropped.*"dual poll"/)),
    );
  });

  it('6: recovery with "CFM0 only"', () => {
    const device = dualBoard({ pin: 1, cfm0Only: true });
    expect(registersAfter(device)[0]).toBe(0x5fff);
    expect(registersAfter(device, SWITCH)[0]).toBe(0x9fff);
    expect(registersAfter(device, 'wait 105s')[0]).toBe(0x9fff);
    expect(registersAfter(device, 'wait 106s').slice(0, 2)).toEqual([0xbfff, 0x41]);
  });
});

describe('booting', () => {
  it.each([
    [{ corrupt: [0] }, 'image 1, after a CRC error in image 0'],
    [{ corrupt: [0, 1] }, 'nothing, after a CRC error in image 0 and a CRC error in image 1'],
    [{ corrupt: [0], cfm0Only: true }, 'nothing, after a CRC error in image 0'],
    [{ pin: 1, cfm0Only: true }, 'image 0, chosen by "CFM0 only" at power-up'],
  ])('of %j gives %s', (made, reason) => {
    expect(bootReason(dualBoard(made))).toBe(reason);
  });

  it('keeps the last two states, the later one in offset 5', () => {
    expect(registersAfter(dualBoard({ corrupt: [1] }), 'dual write 1 3\ndual poll\nnconfig')).toEqual([
      0xbfff, 0x44, 0x28, 3,
    ]);
  });

  it('takes the configuration time, once for each image that is tried', () => {
    const [once, twice] = [[], [1]].map((corrupt) => secondsToReboot(runOn(dualBoard({ corrupt }), SWITCH)));
    // A compressed 10M08 loads in 0.6 to 10.7 ms, after up to 4.5 ms.
    expect(once).toSatisfy((seconds) => seconds > 0.6e-3 && seconds < 15.2e-3);
    expect(twice - once).toSatisfy((seconds) => seconds > 0.6e-3 && seconds < 10.7e-3);
  });

  it('resets both cores, and tears an erase that is under way', () => {
    const device = dualBoard();
    const after = 'csr read control\nexpect 0x3FFFFFFF\ndual read 4\nexpect 0';
    const session = runOn(device, `${FETCH}unprotect UFM1\nerase page 0\nwait 100ms\n${SWITCH}${after}`);
    expect(device.flash.interrupted[1]).toBe(1);
    expect(adviceOf(session)).toContainEqual(expect.stringContaining('erase was cut off'));
  });

  it.each([SWITCH, 'nconfig\n'])('forgets what the old design has read, after %j', (reboot) => {
    const read = 'csr read control\n';
    expect(() => runOn(dualBoard(), `${FETCH}${read}expect 0x3FFFFFFF`)).not.toThrow();
    expect(() => runOn(dualBoard(), `${FETCH}${read}${reboot}expect 0x3FFFFFFF`)).toThrow(
      'the last read gave only 0',
    );
  });

  it('ends a script at its next line once no image is left, until nCONFIG', () => {
    const device = dualBoard({ watchdog: 1 });
    expect(() => runOn(device, 'wait 1s\nread 0')).toThrow(
      expect.objectContaining({ line: 2, code: 'not-running' }),
    );
    expect(bootReason(device)).toBe(
      'nothing, after a watchdog time-out in image 0 and a watchdog time-out in image 1',
    );
    expect(registersAfter(device, 'nconfig')[0]).toBe(0x5001);
  });

  it('shows on the waveform', () => {
    const device = dualBoard();
    const access = { CFM2: 'read-write', CFM1: 'read-write', CFM0: 'read-write' };
    const recorder = new WaveformRecorder(
      device.part,
      coreParameters(device.part, { mode: 'dual-compressed', access }),
    );
    runOn(device, SWITCH, {}, recorder);
    const signal = (name) => recorder.waveform.signals.find((each) => each.name === name);
    expect(['msm_cs', 'conf_done', 'reset_n'].map((name) => signal(name).values)).toEqual([
      [2, 0, 4],
      [1, 0, 1],
      [0, 1, 0, 1],
    ]);
    expect(signal('busy').cycles[2] - signal('busy').cycles[1]).toBe(531);
  });
});

describe('a mistake behaves as on a board, and is explained:', () => {
  const erase = (...sectors) =>
    `unprotect all\n${sectors.map((name) => `erase sector ${name}\npoll\n`).join('')}`;
  const write = (address) => `write ${address} file image.bin\nprotect all\n`;
  function outcomeOf(script, words = newImage, made = {}) {
    const device = dualBoard(made);
    const advice = adviceOf(runOn(device, script, { 'image.bin': binOf(words) })).join('\n');
    return [device.running.source, advice];
  }

  it('none, but for the override that power-off will clear', () => {
    expect(outcomeOf(erase('CFM2', 'CFM1') + write('CFM2') + SWITCH)).toEqual([
      'CFM1',
      'The override lasts until the power goes off. The next power-up loads image 0 again, since CONFIG_SEL is 0.',
    ]);
  });

  it('the wrong bit order reads back equal', () => {
    const script = `${erase('CFM2', 'CFM1') + write('CFM2')}verify CFM2 file image.bin\n${SWITCH}`;
    expect(outcomeOf(script, newImage.map(reverseBitsOfEachByte))).toEqual([
      'CFM0',
      expect.stringMatching(/the bits of each byte are reversed. A read-back cannot show that/),
    ]);
  });

  it.each(['CFM2', 'CFM1'])('only %s is erased', (sector) => {
    expect(outcomeOf(erase(sector) + write('CFM2') + SWITCH)).toEqual([
      'CFM0',
      expect.stringMatching(/was not erased.*one image fills CFM2 and CFM1/),
    ]);
  });

  it('a byte address', () => {
    const short = newImage.subarray(0, 512);
    expect(outcomeOf(erase('CFM2', 'CFM1') + write('0x8000') + SWITCH, short)).toEqual([
      'CFM0',
      expect.stringMatching(/0x8000 is the byte address of CFM2.*word 0x2000/),
    ]);
  });

  it('a watchdog that ends the design in the middle of the image', () => {
    const script = `${erase('CFM2')}dual write 0 2\n${erase('CFM1')}dual write 0 2\n${write('CFM2')}`;
    // Image 1 runs from SRAM while its flash is written, and image 0 is the fallback.
    expect(outcomeOf(script, newImage, { watchdog: 0x010, pin: 1 })).toEqual([
      'CFM0',
      expect.stringMatching(/Nothing restarted the watchdog for 411 ms[^]*cut this line short/),
    ]);
  });

  it.each([
    ['dual write 1 2\ndual poll\ndual write 0 1', /without bit 0 the pin still decides/],
    ['dual write 4 3\ndual poll\ndual write 0 1', /byte 4 is offset 1/],
    ['dual read 4\nexpect 0', /has not been fetched.*"dual write 2 1" and "dual poll"/],
    ['dual write 1 0\ndual read 5', /Put "dual write 2 2" and/],
    ['dual write 2 1\ndual read 4\nexpect 0', /Put "dual poll" before/],
    [`${FETCH}dual write 1 3\ndual poll\ndual read 7\nexpect 0`, /copy of an earlier fetch/],
    ['dual read 16\nexpect 0', /sees offset 0.*byte 16 is offset 4/],
  ])('%j', (script, advice) => {
    expect(outcomeOf(script)).toEqual(['CFM0', expect.stringMatching(advice)]);
  });

  it('a single image has no such core', () => {
    expect(() => runOn(dualBoard({ mode: 'single-uncompressed', watchdog: null }), 'dual poll')).toThrow(
      /only a design with dual images/,
    );
  });
});

describe('the language', () => {
  const parsed = (line) => parseScript(line)[0];

  it.each([
    ['wait 400ms', 0.4],
    ['WAIT 400 MS', 0.4],
    ['wait 2.5s', 2.5],
    ['wait 50us', 50e-6],
    ['wait 50µs', 50e-6],
    ['wait 250ns', 250e-9],
  ])('reads %s', (line, seconds) => {
    expect(parsed(line).seconds).toBe(seconds);
  });

  it.each([
    ['WRITE cfm2 FILE Out/Top_CFM1.rpd # new', { path: 'Out/Top_CFM1.rpd' }],
    ['write CFM2 + 4 file my build\\a file.rpd', { path: 'my build\\a file.rpd', address: [['cfm2'], [4]] }],
    ['verify 0 file "no. #2//a.pof" section CFM0 // old', { path: 'no. #2//a.pof', section: 'CFM0' }],
  ])('keeps the path of %s', (line, expected) => {
    expect(parsed(line)).toMatchObject(expected);
  });

  it('still takes "file" and "s" as counters', () => {
    const [{ body }] = parseScript('repeat 2 as file\nrepeat 2 as s\nwrite 0 file s\nwait 2*s\nend\nend');
    expect(body[0].body).toMatchObject([{ verb: 'write', words: [[['file']], [['s']]] }, { verb: 'wait' }]);
  });

  it.each([
    ['wait 4hours', /is not a time/],
    ['wait 1e9s', /up to 100,000 s/],
    ['write 0 file', /the file is missing/],
    ['verify 0', /the file is missing/],
    ['dual peek 4', /write, read, poll or restart is missing/],
    ['dual restart every 5', /is not a time/],
    ['dual restart every 1us', /1 ms or more/],
  ])('refuses %s', (line, cause) => {
    expect(() => parseScript(line)).toThrow(cause);
  });

  it('refuses a section that its file does not have, with the line', () => {
    const read = (script, file) => () => readScriptFiles(parseScript(script), () => file);
    const single = designFile({ mode: 'single-uncompressed' });
    expect(read('poll\nwrite 0 file a section CFM1', single)).toThrow(
      expect.objectContaining({ line: 2, code: 'usage' }),
    );
    expect(read('write 0 file a section CFM1', binOf(newImage))).toThrow(/holds no sections/);
  });
});
