import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc16 } from '@shared/base/crc16';

function bitByBit(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0x8408 : crc >>> 1;
  }
  return crc ^ 0xffff;
}

it('gives the check value of CRC-16/X-25', () => expect(crc16(Buffer.from('123456789'))).toBe(0x906e));

it('agrees with the definition on both sides of each length at which it folds', async () => {
  await fc.assert(
    fc.property(fc.nat(3), fc.integer({ min: -9, max: 9 }), fc.nat(), (periods, more, seed) => {
      const bytes = Uint8Array.from(
        { length: Math.max(0, periods * 131_068 + more) + 1 },
        (_, index) => Math.imul(index ^ seed, 0x9e3779b1) >>> 24,
      ).subarray(1);
      expect(crc16(bytes)).toBe(bitByBit(bytes));
    }),
    { numRuns: 40 },
  );
});
