import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CFM_WRITABLE } from '../support/bus-scripts';
import { desk } from '../support/desk';
import { corpusFile, manifest, referenceFile } from '../support/files';

const have = (...names) => names.every((name) => existsSync(corpusFile(name)));
const known = (name) =>
  manifest(referenceFile('corpus/pof.json')).find((entry) => entry.name === name)?.expect;
const [SDR, SDR_IMAGE, OLIVE] = ['10m16-dual-sdr.pof', '10m16-dual-sdr-cfm1.rpd', '10m08-dual-olive.pof'];

const reversed = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);

it.skipIf(!have(SDR, SDR_IMAGE, OLIVE) || !known(SDR))(
  "updates a 10M16 from Quartus's .rpd, in either bit order",
  async () => {
    const { ufm, write } = await desk({ part: known(SDR).part, mode: 'dual-compressed' });
    const flipped = write('flipped.rpd', readFileSync(corpusFile(SDR_IMAGE)).map(reversed));
    for (const file of [corpusFile(SDR_IMAGE), flipped]) {
      expect(await ufm('update', 'board', file)).toMatchObject({ status: 0, bootImage: 'CFM1' });
      expect((await ufm('device', 'show', 'board')).sections.CFM1.sha256).toBe(
        known(SDR).sections.CFM1.sha256,
      );
    }
    expect(await ufm('update', 'board', corpusFile(OLIVE))).toMatchObject({
      bootImage: 'CFM0',
      error: { message: expect.stringContaining('built for a 10M08, and this is a 10M16') },
    });
  },
);

it.skipIf(!have(SDR_IMAGE) || !known(SDR))(
  'boots a real image only if it is packed as published firmware packs it',
  async () => {
    const { ufm, write } = await desk({ part: known(SDR).part, mode: 'dual-compressed' });
    const script = write(
      'update.bus',
      'unprotect all\nerase sector CFM2\npoll\nerase sector CFM1\npoll\nwrite CFM2 file image.bin\nprotect all\n' +
        'verify CFM2 file image.bin\ndual write 1 3\ndual poll\ndual write 0 1',
    );
    // The first byte is the highest of its word, and a .bin holds the lowest first.
    const packed = readFileSync(corpusFile(SDR_IMAGE)).swap32();
    for (const [bytes, bootImage] of [
      [packed.map(reversed), 'CFM1'],
      [packed, 'CFM0'],
    ]) {
      write('image.bin', bytes);
      expect(await ufm('bus', 'run', 'board', script, ...CFM_WRITABLE)).toMatchObject({
        status: 0,
        bootImage,
      });
    }
  },
);

it.skipIf(!have(OLIVE))('never kills a real dual 10M08 by a power cut', async () => {
  const { ufm } = await desk({ part: '10M08SAE144', mode: 'dual-compressed' });
  await ufm('program', 'board', corpusFile(OLIVE));
  await ufm('bench', 'config-sel', '1');
  const { outcomes } = await ufm('update', 'board', corpusFile(OLIVE), '--from', 'CFM0', '--power-cuts');
  expect(outcomes).toMatchObject({ old: 1, none: 0 });
  expect(Math.min(outcomes.other, outcomes.new)).toBeGreaterThan(1);
});
