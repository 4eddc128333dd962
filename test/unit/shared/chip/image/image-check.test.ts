import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chooseImage } from '@shared/chip/boot';
import { extendHash, hashOf, retractHash } from '@shared/chip/flash/seeded';
import { checkImage } from '@shared/chip/image/image-check';
import { standInImage } from '@shared/chip/image/stand-in';
import { readFlashFile } from '@shared/formats/read-file';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { bitstream, imageFor, inFlashOrder, pofWith } from '../../../../support/bitstream';
import { fixture } from '../../../../support/files';
import { playInto } from '../../../../support/jam';
import { newDevice, programmedDevice, readPath, samplePof } from '../../../../support/jobs';

const PARTS = ['10M02DC', '10M04SA', '10M08DA', '10M16SA', '10M25DA', '10M40SA', '10M50DA'];

/** Followed by blank flash, as in a section. */
function inSection(words, length = words.length + 2048) {
  const section = new Uint32Array(length).fill(0xffffffff);
  section.set(words);
  return section;
}

describe('an image with a sync word', () => {
  it.each(PARTS)('tells what it is for: %s', (code) => {
    for (const compressed of [false, true]) {
      for (const memoryInit of code === '10M02DC' ? [false] : [false, true]) {
        expect(
          checkImage(inSection(imageFor(code, { usercode: 0x80001234, compressed, memoryInit }))),
        ).toEqual({
          state: 'good',
          density: code.slice(0, 5),
          supply: code[5] === 'S' ? 'single' : 'dual',
          usercode: 0x80001234,
          compressed,
          memoryInit,
          faultOffset: null,
          fault: null,
        });
      }
    }
  });

  it.each(['10M02DC', '10M16SA'])('is damaged by any one bit, and names the frame: %s', async (code) => {
    const { bytes, checked } = bitstream(code);
    // The sync word, the header and the first frames are few among many, so they are drawn more often.
    const frame = fc.oneof(fc.nat(12), fc.nat(checked.length - 1)).map((index) => checked[index]);
    await fc.assert(
      fc.property(frame, fc.nat(), fc.nat(7), ({ start, from, end }, place, bit) => {
        const flipped = Buffer.from(bytes);
        flipped[from + (place % (end - from))] ^= 1 << bit;
        expect(checkImage(inSection(inFlashOrder(code, flipped)))).toMatchObject({
          state: 'damaged',
          faultOffset: start,
        });
      }),
    );
  });

  it('is damaged by a bit of its compressed part', async () => {
    const image = imageFor('10M08SA', { compressed: true });
    await fc.assert(
      fc.property(fc.integer({ min: 700, max: 5000 }), fc.nat(31), (word, bit) => {
        const { state, faultOffset } = checkImage(inSection(image.with(word, image[word] ^ (1 << bit))));
        expect(state).toBe('damaged');
        expect(Math.abs(word * 4 - faultOffset)).toBeLessThan(300);
      }),
    );
  });

  it.each([false, true])('says so when it is only partly written (compressed: %s)', (compressed) => {
    const image = imageFor('10M08SA', { compressed });
    expect(checkImage(inSection(image.subarray(0, 8192), image.length))).toMatchObject({
      state: 'damaged',
      fault: expect.stringContaining('only partly written'),
    });
  });

  it.each([
    ['10M04SA', /built for a 10M04, and this is a 10M08/],
    ['10M08DA', /dual-supply/],
  ])('does not boot a 10M08SA when it is for a %s', (code, reason) => {
    const file = readFlashFile(
      'top.pof',
      pofWith('10M08SAE144', 'single-uncompressed', { CFM0: imageFor(code) }),
    );
    const device = programmedDevice(file);
    expect(device.running).toBeNull();
    expect(chooseImage(device).passedOver[0].reason).toMatch(reason);
  });

  it('gives a device its usercode and its fallback', () => {
    const [CFM0, CFM1] = [10, 11].map((usercode) => imageFor('10M08SA', { usercode, compressed: true }));
    const device = programmedDevice(
      readFlashFile('top.pof', pofWith('10M08SAE144', 'dual-compressed', { CFM0, CFM1 })),
    );
    expect(device.running).toMatchObject({ source: 'CFM0', usercode: 10 });
    device.programWord(0xae00 + CFM0.findIndex((word, index) => index > 3000 && word !== 0), 0);
    device.boot();
    expect(device.running).toMatchObject({ source: 'CFM1', usercode: 11 });
  });
});

describe('a stand-in', () => {
  it('shows any one flipped bit, at its word', async () => {
    await fc.assert(
      fc.property(fc.nat(0xffffffff), fc.oneof(fc.nat(30), fc.nat(3199)), fc.nat(31), (seed, word, bit) => {
        const image = standInImage(4000, seed);
        expect(checkImage(image).state).toBe('stand-in');
        image[word] ^= 1 << bit;
        expect(checkImage(image)).toMatchObject({ state: 'damaged', faultOffset: word * 4 });
      }),
    );
  });

  it('never has a sync word, even from a seed that would give one', () => {
    const seed = retractHash(retractHash(0x6a6a6a6a, 33), 0);
    expect(extendHash(hashOf(seed), 33)).toBe(0x6a6a6a6a);
    const image = standInImage(4000, seed);
    expect(image).not.toContain(0x6a6a6a6a);
    expect(checkImage(image).state).toBe('stand-in');
  });

  it('boots as the first release wrote it', () => {
    const device = programmedDevice(readPath(fixture('faults/compact-address/good.pof')));
    expect([device.images[0].state, device.running?.source]).toEqual(['stand-in', 'CFM0']);
  });
});

describe('an image with no sync word', () => {
  const file = samplePof('10m08-single-compressed');

  it('boots once it is written to its end, and no longer after a change', () => {
    const device = programmedDevice(file);
    expect([device.images[0].state, device.running?.source]).toEqual(['unchecked', 'CFM0']);
    device.programWord(0xae00 + 1, 0);
    device.finishWriting();
    expect(chooseImage(device).image).toBeNull();
  });
});

describe('a stream for the SRAM', () => {
  function configure(bytes: Buffer, devices = [newDevice('10M02DC')]) {
    const shifted = Buffer.concat([Buffer.alloc(150, 0xff), bytes.subarray(0x80)]);
    const svf = `SIR 10 TDI (002); SDR ${shifted.length * 8} TDI (${shifted.reverse().toString('hex')}); SIR 10 TDI (003); RUNTEST 4096 TCK;`;
    playInto(readPlayerFile('top.svf', Buffer.from(svf)), devices);
    return devices[0].running;
  }

  it('gets the same check', () => {
    const { bytes } = bitstream('10M02DC', { usercode: 7 });
    expect(configure(bytes)).toMatchObject({ source: 'SRAM', usercode: 7 });
    expect(configure(Buffer.from(bytes).fill(bytes[40_000] ^ 4, 40_000, 40_001))).toBeNull();
    expect(configure(bytes.subarray(0, 30_000))).toBeNull();
    expect(configure(bitstream('10M04DA').bytes, [newDevice('10M08DA')])).toBeNull();
  });
});
