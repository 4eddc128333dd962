import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crc16 } from '@shared/base/crc16';
import { UfmError } from '@shared/base/errors';
import { assemble } from '@shared/features/convert/assemble';
import { EXAMPLES, exampleBytes } from '@shared/features/examples/examples';
import { textPayload, writeContainer } from '@shared/formats/container';
import { readFlashFile, withFlashData } from '@shared/formats/read-file';
import { example, fixture } from '../../../support/files';
import { sha256 } from '../../../support/workspace';

const SAMPLE = readFileSync(fixture('pof/10m02-single.pof'));
const { container } = readFlashFile('a.pof', SAMPLE);

function withPacket(tag, payload, changes = {}) {
  const packets = container.packets.flatMap((packet) =>
    packet.tag !== tag ? [packet] : payload ? [{ tag, payload }] : [],
  );
  return writeContainer({ ...container, packets, ...changes });
}

const table = (text) => Buffer.concat([Buffer.alloc(12), Buffer.from(text)]);

it('computes the published check value of CRC-16/X-25', () => {
  expect(crc16(Buffer.from('123456789'))).toBe(0x906e);
});

it('recognises a .pof by its content, whatever its name', () => {
  expect(readFlashFile('firmware.bin', SAMPLE)).toMatchObject({
    kind: 'pof',
    warnings: [expect.stringContaining('named .bin')],
  });
});

describe('a file that cannot be programmed has a message of its own', () => {
  it.each([
    ['empty-file', /empty/, Buffer.alloc(0)],
    [
      'lfs-pointer',
      /git lfs pull/,
      Buffer.from('version https://git-lfs.github.com/spec/v1\r\noid sha256:4d7a\r\nsize 84243\r\n'),
    ],
    ['cut-off-file', /for 10M02SCE144\) is cut off: it ends at byte 5,000/, SAMPLE.subarray(0, 5000)],
    ['cut-off-file', /its header/, SAMPLE.subarray(0, 6)],
    ['corrupt-file', /10M02SCE144.*CRC/, SAMPLE.with(9000, SAMPLE[9000] ^ 1)],
    ['corrupt-file', /terminator/, Buffer.concat([SAMPLE, Buffer.from('\n')])],
    ['corrupt-file', /no flash data/, withPacket(0x11, null)],
    ['corrupt-file', /where a 10M08 has 321,536/, withPacket(2, textPayload('10M08SAE144'))],
    [
      'corrupt-file',
      /section UFM/,
      withPacket(0x1a, table('mCFM0 00003800 00088000;tUFM 00F00800 00018000;')),
    ],
    ['corrupt-file', /no configuration mode/, withPacket(0x1a, table('tUFM 00000800 00018000;'))],
    ['bad-part', /10M02SCU324/, withPacket(2, textPayload('10M02SCU324'))],
    ['other-family', /EPM240T100C5, a MAX II/, withPacket(2, textPayload('EPM240T100C5'))],
    ['other-family', /10CL010Y, a Cyclone 10/, withPacket(2, textPayload('10CL010Y'), { magic: 'SOF' })],
    ['other-family', /\.jic\) for EP4CE22/, withPacket(2, textPayload('EP4CE22'), { magic: 'JIC' })],
    [
      'sram-file',
      /\.sof\) for 10M08SAM153I7G/,
      withPacket(2, textPayload('10M08SAM153I7G'), { magic: 'SOF' }),
    ],
    ['unknown-format', /web page/, Buffer.from('\n<!DOCTYPE html>\n<html>')],
    ['unknown-format', /not a programming file/, Buffer.from('dead beef')],
  ])('%s: %s', (code, message, bytes) => {
    const read = () => withFlashData(readFlashFile('top.pof', bytes));
    expect(read).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
    expect(read).toThrow(/^top\.pof/);
  });
});

it('gives a result or a clear error for a mutated file whose CRC was made right', async () => {
  const place = fc.oneof(
    fc.nat(200),
    fc.nat(120).map((back) => SAMPLE.length - 1 - back),
  );
  await fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 }), (edits) => {
      const bytes = Buffer.from(SAMPLE);
      for (const [offset, byte] of edits) bytes[offset] = byte;
      bytes.writeUInt16LE(crc16(bytes.subarray(0, -2)), bytes.length - 2);
      try {
        expect(readFlashFile('a.pof', bytes).words).toHaveLength(0x5200);
      } catch (error) {
        expect(error).toBeInstanceOf(UfmError);
      }
    }),
  );
});

it('tells the mode of a dump by its mode byte, whatever its other option bits', () => {
  const dump = readFlashFile('a.pof', readFileSync(fixture('pof/10m08-dual-compressed.pof'))).words;
  // Word 0xE holds the options. Its top byte on the Avalon port is byte 0x38 of the file, beside the mode byte.
  dump[0xe] ^= 0x01000000;
  const input = readFlashFile('a.bin', new Uint8Array(dump.buffer));
  expect(assemble({ input, files: {}, part: '10M08SA' }).pof.modes).toEqual(['dual-compressed']);
});

it.each(EXAMPLES)('ships $name as its script makes it', (shipped) => {
  expect(sha256(readFileSync(example(shipped.name)))).toBe(sha256(exampleBytes(shipped)));
});
