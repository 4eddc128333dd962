import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { playInto } from '../../../../support/jam';
import { BITS, COUNTER, PACKED, PRINT, RET, TABLE, assemble, op, push } from '../../../../support/jbc';

const read = (bytes) => readPlayerFile('download', bytes);
const READ_IDCODE = [
  push(10, 6),
  0x17,
  push(32, 31, 0, 63, 32),
  op(0x82, BITS, BITS),
  push(32, 63),
  op(0x59, BITS),
].flat();

it.each([
  ['arithmetic', [push(-7, 2), 0x06, 0x2c, push(5), 0x04, PRINT], ['-2']],
  ['a loop', [push(15, 2, 1), op(0x41, COUNTER), PRINT, op(0x44, COUNTER)], ['0', '1', '2']],
  ['a call', [op(0x43, 6), RET, push(1), op(0x58, TABLE), PRINT], ['22']],
  ['a compressed array', [push(72, 79), op(0x59, PACKED), 0x24, 0x14], ['a']],
  ['a copy', [push(7, 0, 15, 8), op(0x80, PACKED, BITS), push(0, 7), op(0x59, BITS), PRINT], ['98']],
  ['a captured scan', [READ_IDCODE, PRINT], [`${0x031820dd}`]],
  ['a scan of integers', [push(32, 0xff, 0xdd, 32, 0), 0x16, 0x12, PRINT], ['1']],
])('runs %s', (_, code, lines) => {
  const file = read(assemble(...code, RET));
  expect(file.warnings).toEqual([]);
  expect(playInto(file)).toMatchObject({ exitCode: 0, lines });
});

it.each([
  [[0x85], /offset 0xA6: the opcode 0x85/],
  [op(0x42, 2), /names no address/],
  [op(0x41, 9), /names no scalar/],
  [op(0x51, TABLE), /names no Boolean array/],
  [[0x40, 0], /ends within/],
])('refuses bad code when it is read, case %#', (code, message) =>
  expect(() => read(assemble(code))).toThrow(message),
);

it.each([
  [op(0x42, 0), /loop that never ends/],
  [op(0x43, 0), /limit of 1,024/],
  [[0x03], /more than is on the stack/],
  [[...push(3), RET], /no instruction starts/],
  [[...push(2 ** 30), ...op(0x5a, TABLE)], /64 MiB/],
  [[0], /past its end/],
  [[...push(8), 0x25], /exit code 8 \(Erase failure\)/],
])(
  'ends a bad run at its offset, case %#',
  (code, message) => {
    const { problem } = playInto(read(assemble(code)));
    expect(problem.message).toMatch(message);
    expect(problem.message).toMatch(/^download, offset 0x/);
  },
  30_000,
);

it('warns of a wrong CRC, and refuses a file that is cut off', () => {
  const bytes = assemble(RET);
  expect(() => read(bytes.subarray(0, -5))).toThrow(/cut off/);
  bytes[bytes.length - 1] ^= 1;
  expect(read(bytes).warnings).toEqual([expect.stringMatching(/^CRC mismatch/)]);
});

it('gives a result or a clear error, however it is mutated', async () => {
  const sound = assemble(READ_IDCODE, PRINT, push(7, 0, 15, 8), op(0x80, PACKED, BITS), RET);
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      (edits) => {
        try {
          playInto(read(Object.assign(sound.slice(), Object.fromEntries(edits))), undefined, {}, 200);
        } catch (error) {
          expect(error).toBeInstanceOf(UfmError);
        }
      },
    ),
  );
});
