import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { blankDevice } from '@shared/chip/device';
import { DEFAULT_MODE } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { Bitbang } from '@shared/routes/jtag/cable/bitbang';
import { Xvc } from '@shared/routes/jtag/cable/xvc';
import { JtagChain } from '@shared/routes/jtag/chain';
import { performStep } from '@shared/routes/jtag/manual-steps';
import { RESET, asBitbang, asXvc, dr, idle, ir, xvcRequest } from '../../../../support/cable';

const chainOf = (...parts) =>
  new JtagChain(parts.map((part) => blankDevice(part, parsePart(part), DEFAULT_MODE, 1)));
const board = () => chainOf('10M08SAE144');

function inPieces(protocol, stream, size) {
  const answers = [];
  for (let at = 0; at < stream.length; at += size)
    answers.push(...protocol.receive(stream.subarray(at, at + size)));
  return answers;
}

it.each([
  ['low', 'R', ''],
  ['high', '', 'R'],
])('reads the IDCODE by remote_bitbang while TCK is %s', (_, whileLow, whileHigh) => {
  const stream = asBitbang([...RESET, ...dr(0, 32)], whileLow, whileHigh);
  const answer = Buffer.from(new Bitbang(board()).receive(stream));
  expect(parseInt([...answer.toString().slice(9, 41)].reverse().join(''), 2)).toBe(0x031820dd);
});

it('changes TDO only when TCK falls', () => {
  const bitbang = new Bitbang(board());
  const read = (text) => Buffer.from(bitbang.receive(Buffer.from(text))).toString();
  // BYPASS captures 0, and the floating pin reads 1.
  bitbang.receive(asBitbang([...RESET, ...ir(0x3ff), [1, 0], [0, 0]]));
  expect(read('04R5R'), 'into Shift-DR').toBe('11');
  expect(read('0R2R')).toBe('00');
  expect(read('6R4R'), 'out of Shift-DR').toBe('00');
  expect(read('0R')).toBe('1');
  expect(read(`${'04'.repeat(20)}R`), 'in Pause-DR').toBe('1');
});

it('clocks as a plain cable would, however the stream is cut up', async () => {
  const bit = fc.integer({ min: 0, max: 1 });
  const runs = fc.array(fc.tuple(bit, bit, fc.oneof(fc.constant(1), fc.nat(40))), {
    maxLength: 60,
    size: 'max',
  });
  await fc.assert(
    fc.property(runs, fc.integer({ min: 1, max: 200 }), (runs, size) => {
      const clocks = runs.flatMap(([tms, tdi, count]) => Array(count).fill([tms, tdi]));
      const [plain, reading, blind, xvc] = [board(), board(), board(), board()];
      const expected = clocks.map(([tms, tdi]) => [plain.tdo, plain.clock(tms, tdi)][0]);

      expect(inPieces(new Bitbang(reading), asBitbang(clocks, 'R'), size).map((code) => code - 48)).toEqual(
        expected,
      );
      expect(
        inPieces(new Bitbang(board()), asBitbang(clocks, '', 'R'), size).map((code) => code - 48),
      ).toEqual(expected);
      inPieces(new Bitbang(blind), asBitbang(clocks), size);
      const tdo = inPieces(new Xvc(xvc), asXvc(clocks), size);
      expect(clocks.map((_, bit) => (tdo[bit >> 3] >> (bit & 7)) & 1)).toEqual(expected);
      for (const chain of [reading, blind, xvc])
        expect([chain.state, chain.tckCycles, chain.taps[0].instruction]).toEqual([
          plain.state,
          clocks.length,
          plain.taps[0].instruction,
        ]);
    }),
  );
});

it('counts XVC clocks at the period that was set, within what a cable can do', () => {
  const chain = board();
  const xvc = new Xvc(chain);
  const period = (wanted) => Buffer.from(xvc.receive(xvcRequest('settck:', wanted))).readUInt32LE();
  expect([period(0), period(200)]).toEqual([40, 200]);
  xvc.receive(asXvc(idle(5000)));
  expect(chain.seconds).toBeCloseTo(1e-3, 9);
});

it.each([Bitbang, Xvc])(
  'lets no HTTP request reach the TAP, and meets any bytes with a clear error',
  async (Protocol) => {
    const chain = board();
    expect(() => new Protocol(chain).receive(Buffer.from('POST /0404 HTTP/1.1\r\n\r\n2604'))).toThrow(
      /HTTP request/,
    );
    expect(chain.tckCycles).toBe(0);
    await fc.assert(
      fc.property(fc.constantFrom('', '04', 'shift:', 'settck:'), fc.uint8Array(), (start, bytes) => {
        try {
          new Protocol(chain).receive(Buffer.concat([Buffer.from(start), bytes]));
        } catch (error) {
          expect(error).toBeInstanceOf(UfmError);
        }
      }),
    );
  },
);

it('refuses an XVC vector that is too long before it comes', () => {
  expect(() => new Xvc(board()).receive(xvcRequest('shift:', 2 ** 32 - 1))).toThrow(/takes 131,072/);
});

it('shifts one device of a chain by hand, whatever the others have selected', () => {
  const chain = chainOf('10M08SAE144', '10M50DAF484', '10M16SAU169');
  const read = (index) => performStep(chain, { kind: 'data', index, text: '0', bits: 32, reversed: false });
  expect([0, 1, 2].map(read)).toEqual(['031820DD', '031050DD', '031830DD']);
  performStep(chain, { kind: 'instruction', index: 0, text: 'idcode' });
  expect(chain.taps.map(({ instruction }) => instruction)).toEqual([0x006, 0x3ff, 0x3ff]);
  expect(read(0)).toBe('031820DD');

  const { tckCycles } = chain;
  expect(() => performStep(chain, { kind: 'instruction', index: 0, text: '400' })).toThrow(/10 bits/);
  expect(chain.tckCycles).toBe(tckCycles);
});
