import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DENSITIES, DIES } from '@shared/chip/dies';
import { usedLength, wordsIn } from '@shared/chip/flash/words';
import { frameLengths } from '@shared/chip/frame-layouts';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { CFM_WRITABLE, updateScript } from '../support/bus-scripts';
import { desk } from '../support/desk';
import { corpusFile, manifest, referenceFile } from '../support/files';
import { playInto } from '../support/jam';
import { newDevice, programmedDevice, readPath } from '../support/jobs';

const have = (...names) => names.every((name) => existsSync(corpusFile(name)));
const real = manifest(referenceFile('corpus/pof.json')).filter(({ kind }) => kind === 'pof');
const FRAMES = referenceFile('reference/bitstream-frames.json');

it.skipIf(!existsSync(FRAMES))('has the frames of every die as they were observed', () => {
  const expand = (text) =>
    text.split(' ').flatMap((item) => Array(Number(item.split('x')[1] ?? 1)).fill(parseInt(item)));
  const dies = Object.values(JSON.parse(readFileSync(FRAMES, 'utf8')));
  expect(dies.flatMap(({ densities }) => densities)).toEqual(DENSITIES);
  for (const { densities, lineBytes, firstHalf, secondHalf, ioFrames, memoryRuns = [] } of dies) {
    for (const { frames, imageLineWords } of densities.map((density) => DIES[density])) {
      expect([imageLineWords * 4, frames.ioFrames, frames.memoryRuns]).toEqual([
        lineBytes,
        ioFrames,
        memoryRuns,
      ]);
      expect(frameLengths(frames, false)).toEqual([expand(firstHalf), expand(secondHalf)]);
    }
  }
});

for (const { name, expect: expected } of real) {
  describe.skipIf(!have(name))(name, () => {
    it('has good images, which give its density, mode and usercode', async () => {
      const { images, warnings } = await (await desk()).ufm('inspect', corpusFile(name));
      const written = images.filter(({ state }) => state !== 'blank');
      expect(warnings).toEqual([]);
      expect(written[0]).toMatchObject({
        section: 'CFM0',
        ...(expected.usercode && { usercode: expected.usercode }),
      });
      for (const image of written) {
        expect(image).toMatchObject({
          state: 'good',
          density: expected.density,
          compressed: !expected.mode.includes('uncompressed'),
          memoryInit: expected.mode.endsWith('meminit'),
          faultOffset: null,
        });
      }
    });

    it('boots, and does not once a bit of its image has flipped', async () => {
      const file = readPath(corpusFile(name));
      const [{ start }] = file.sections;
      expect(programmedDevice(file).running?.source).toBe('CFM0');
      // Within the first half of the smallest image, clear of any padding.
      const word = fc.integer({ min: 1000, max: 4000 });
      await fc.assert(
        fc.property(word, fc.nat(31), (at, bit) => {
          const words = file.words.slice();
          words[start + at] ^= 1 << bit;
          const device = programmedDevice({ ...file, words });
          expect(device.running?.source).not.toBe('CFM0');
          expect(Math.abs(at * 4 - device.images[0].faultOffset)).toBeLessThan(500);
        }),
        { numRuns: 8 },
      );
    });
  });
}

it.skipIf(!have('10m16-dual-sdr-all.rpd', '10m16-dual-sdr-cfm1.rpd'))(
  'finds the images of an .rpd',
  async () => {
    const { ufm } = await desk();
    const good = { state: 'good', density: '10M16', compressed: true };
    expect((await ufm('inspect', corpusFile('10m16-dual-sdr-cfm1.rpd'))).images).toMatchObject([good]);
    expect((await ufm('inspect', corpusFile('10m16-dual-sdr-all.rpd'))).images).toMatchObject([
      { section: 'CFM0', ...good },
      { section: 'CFM1', ...good },
    ]);
  },
);

it.skipIf(!have('10m08-dual-olive.pof'))(
  'boots an image from the bus when it is whole, however it was written',
  async () => {
    const file = readPath(corpusFile('10m08-dual-olive.pof'));
    const { ufm, write, runs } = await desk({ part: file.part.code });
    const image = wordsIn(file.words, file.sections[0]);
    const update = async (words, pageEnd) => {
      expect(
        (await ufm('bus', 'run', 'board', write('update.bus', updateScript(words, pageEnd)), ...CFM_WRITABLE))
          .ok,
      ).toBe(true);
      return runs('power', 'cycle');
    };
    await ufm('program', 'board', corpusFile('10m08-dual-olive.pof'));
    expect(await update(image, ['protect all', 'unprotect all'])).toBe('CFM0');
    expect(await update(image.subarray(0, usedLength(image) >> 1), [])).not.toBe('CFM0');
  },
);

it.skipIf(!have('jtag-10m04-blink-sram.svf'))(
  'refuses a real stream for the SRAM in which one bit has flipped',
  () => {
    const text = readFileSync(corpusFile('jtag-10m04-blink-sram.svf'), 'latin1');
    const digit = /[0-9A-F]{40}/g;
    digit.lastIndex = text.length >> 1;
    const at = digit.exec(text).index;
    const flipped = text.slice(0, at) + (parseInt(text[at], 16) ^ 1).toString(16) + text.slice(at + 1);
    const [sound, broken] = [text, flipped].map((svf) => {
      const device = newDevice('10M04SA');
      playInto(readPlayerFile('top.svf', Buffer.from(svf, 'latin1')), [device]);
      return device.running?.source;
    });
    expect([sound, broken]).toEqual(['SRAM', undefined]);
  },
);

it.skipIf(!have('flash-10m16.svf', 'flash-10m16.pof'))("programs a 10M16 from Quartus's SVF", async () => {
  const { ufm, runs, path } = await desk({ part: '10M16SAU169' });
  expect((await ufm('jtag', 'play', 'board', corpusFile('flash-10m16.svf'))).status).toBe(0);
  expect((await ufm('verify', 'board', corpusFile('flash-10m16.pof'))).status).toBe(0);
  await ufm('read', 'board', '-o', path('back.pof'));
  expect((await ufm('inspect', path('back.pof'))).checksum).toBe('0x04C90C4E');
  expect(await runs('power', 'cycle')).toBe('CFM0');
});

it.skipIf(!have('dual-10m50.pof'))('boots either image of a dual 10M50', async () => {
  const { ufm, runs } = await desk({ part: '10M50DAF484' });
  expect(await ufm('inspect', corpusFile('dual-10m50.pof'))).toMatchObject({
    mode: 'dual-compressed',
    checksum: '0x0EDABECB',
  });
  await ufm('program', 'board', corpusFile('dual-10m50.pof'));
  expect(await runs()).toBe('CFM0');
  await ufm('bench', 'config-sel', '1');
  expect(await runs('power', 'cycle')).toBe('CFM1');
});

it.skipIf(!have('meminit-10m16.sof'))('takes the mode of a real .sof', async () => {
  const { ufm, path } = await desk();
  await ufm('convert', corpusFile('meminit-10m16.sof'), '-o', path('top.pof'));
  expect(await ufm('inspect', path('top.pof'))).toMatchObject({
    mode: 'single-uncompressed-meminit',
    sections: { UFM: { bytes: 32_768 } },
  });
});

it.skipIf(!have('ufm-inside.sof', '10m50-large-ufm.pof'))('takes the UFM data of a real .sof', async () => {
  const { ufm, path } = await desk();
  await ufm('convert', corpusFile('ufm-inside.sof'), '-o', path('top.pof'));
  const { sections } = real.find(({ name }) => name === '10m50-large-ufm.pof').expect;
  expect((await ufm('inspect', path('top.pof'))).sections.UFM).toEqual(sections.UFM);
});
