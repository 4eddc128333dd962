import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { BLOCK_BYTES, latestStamp, MemoryFile } from '../../../../electron/platform/browser/memory-file';

const LONGEST = 4 * BLOCK_BYTES;
/** Mostly at the edge of a block, where mistakes would be. */
const place = fc.oneof(
  fc
    .tuple(fc.nat(2), fc.integer({ min: -1, max: 1 }))
    .map(([block, off]) => Math.max(0, block * BLOCK_BYTES + off)),
  fc.nat(2 * BLOCK_BYTES - 1),
);
const step = fc.oneof(
  fc.record({ size: place }),
  fc.record({
    position: place,
    length: place.map((length) => length >> 1),
    byte: fc.integer({ min: 1, max: 255 }),
  }),
);

it('reads as a plain array does, and stamps every block that a stored copy lacks', async () => {
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const [file, model] = [new MemoryFile(), { bytes: Buffer.alloc(LONGEST), size: 0 }];
      const stored: Buffer[] = [];
      for (const each of steps) {
        const before = latestStamp();
        if ('size' in each) {
          file.resize(each.size);
          model.bytes.fill(0, (model.size = each.size));
        } else {
          file.write(Buffer.alloc(each.length, each.byte), each.position);
          model.bytes.fill(each.byte, each.position, each.position + each.length);
          model.size = Math.max(model.size, each.position + each.length);
        }
        stored.length = file.blocks.length;
        file.blocks.forEach(
          ({ bytes, stamp }, index) => stamp > before && (stored[index] = Buffer.from(bytes)),
        );
        expect(Buffer.concat(stored).equals(model.bytes.subarray(0, stored.length * BLOCK_BYTES))).toBe(true);
      }
      const read = Buffer.alloc(LONGEST);
      expect(file.read(read, 0)).toBe(model.size);
      expect(read.equals(model.bytes)).toBe(true);
      expect(Buffer.concat([...file.pieces()]).equals(model.bytes.subarray(0, model.size))).toBe(true);
    }),
  );
});

it('refuses to grow past 256 MiB, and stays as it was', () => {
  const file = new MemoryFile();
  expect(() => file.write(new Uint8Array(1), 256 * 2 ** 20)).toThrow('at most 256 MiB');
  expect(file.size).toBe(0);
});
