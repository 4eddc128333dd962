import { describe, expect, it } from 'vitest';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { playInto } from '../../../../support/jam';
import { BITS, PACKED, PRINT, RET, assemble, op, push } from '../../../../support/jbc';

// What each program prints, and which ones fail, comes from runs of Altera's Jam STAPL Player 2.5 with 32-bit
// integers, on a port with a 10M08's IDCODE register. The messages are ours.

const DECLARATIONS =
  'BOOLEAN k[16] = $1C35; BOOLEAN a[16]; BOOLEAN w[96]; BOOLEAN ok; INTEGER n[2]; INTEGER zero; a[] = k[];';

function play(body) {
  const text = `ACTION RUN = MAIN;\nPROCEDURE MAIN; ${DECLARATIONS}\n${body}\nENDPROC;\nCRC 0;`;
  return playInto(readPlayerFile('t.jam', Buffer.from(text)));
}

function expectPrinted(body, printed) {
  const { problem, lines } = play(body);
  expect(problem).toBeUndefined();
  expect(lines.join(' ')).toBe(printed);
}

function expectFault(body, message) {
  const { exitCode, problem } = play(body);
  expect(exitCode).toBeNull();
  expect(problem).toEqual({ code: 'program-fault', message: expect.stringMatching(message) });
  expect(problem.message).toMatch(/^t\.jam, line 3: /);
}

describe('&& and ||', () => {
  it.each([
    ['PRINT 0 && 0, 0 && 1, 1 && 0, 1 && 1;', '0001'],
    ['PRINT 0 || 0, 0 || 1, 1 || 0, 1 || 1;', '0111'],
    ['IF 0 THEN IF n[2] == 0 THEN EXIT 1; PRINT 1;', '1'],
  ])('%s', expectPrinted);

  it.each([
    ['IF 0 && n[2] == 0 THEN EXIT 1;', /index 2 is outside N/],
    ['IF 1 || a[16] THEN EXIT 0;', /index 16 is outside A/],
    ['ok = zero != 0 && 4 / zero == 2;', /division by zero/],
    ['ok = zero == 0 || 4 / zero == 2;', /division by zero/],
  ])('%s fails on its right side', expectFault);
});

describe('ranges in INT', () => {
  it.each([
    ['PRINT INT(a[7..0]), "/", INT(a[0..7]), "/", INT(a[2..2]), "/", INT(a[]);', '53/172/1/7221'],
    ['w[39..0] = $8100000203; PRINT INT(w[39..0]), "/", INT(w[]), "/", INT(w[0..39]);', '515/515/1073741953'],
  ])('%s', expectPrinted);

  it.each([
    ['PRINT INT(a[2]);', /found one element of A/],
    ['PRINT INT(a);', /A needs a range/],
  ])('%s fails', expectFault);
});

describe('ranges in an assignment', () => {
  it.each([
    ['a[15..8] = k[3..0]; PRINT INT(a[]);', '5429'],
    ['a[3..0] = k[15..8]; PRINT INT(a[]);', '7228'],
    ['a[1..1] = k[0..0]; PRINT INT(a[]);', '7223'],
    ['a[] = $F; PRINT INT(a[]);', '7231'],
    ['a[3..0] = $FF0; PRINT INT(a[]);', '7216'],
    ['w[47..32] = k[]; w[] = BOOL(-2); PRINT INT(w[31..0]), "/", INT(w[63..32]);', '-2/7221'],
    ['a[11..0] = a[15..4]; PRINT INT(a[]);', '4547'],
    ['a[15..4] = a[11..0]; PRINT INT(a[]);', '21845'],
    ['w[0] = 1; w[95..1] = w[94..0]; PRINT INT(w[95..64]);', '-1'],
    ['IF 0 THEN a[0..7] = a; PRINT 1;', '1'],
  ])('%s', expectPrinted);

  it.each([
    ['a[0..7] = k[7..0];', /the target is written from low to high\. Write \[7\.\.0\], not \[0\.\.7\]/],
    ['a[7..0] = k[4..11];', /the source is written from low to high\. Write \[11\.\.4\]/],
    ['a[0..7] = k[0..7];', /low to high/],
    ['a[0..1] = #01;', /low to high/],
    ['a[0..7] = BOOL(1);', /low to high/],
    ['a[16..9] = k[7..0];', /index 16 is outside A/],
    ['a[0..0] = k[0];', /found one element of K/],
    ['a = k[];', /A needs a range/],
    ['a[] = k;', /K needs a range/],
  ])('%s fails', expectFault);
});

describe('ranges in a scan', () => {
  /** The data comes out again behind the 32 bits of the IDCODE. */
  const echo = (data) => `w[15..0] = k[]; DRSCAN 48, ${data}, CAPTURE w[95..48]; PRINT INT(w[95..80]);`;

  it.each([
    [echo('w[47..0]'), '7221'],
    [echo('w[7..4]'), '451'],
    [echo('w[0..4]'), '451'],
    [echo('w[4..4]'), '451'],
    ['DRSCAN 8, a[], COMPARE $0DD, $FFF, ok; PRINT ok;', '1'],
    ['DRSCAN 8, a[], COMPARE BOOL(220), BOOL(-1), ok; PRINT ok;', '0'],
    ['DRSCAN 4, a[], COMPARE k[5..2], k[13..10], ok; PRINT ok;', '1'],
    ['DRSCAN 1, a[], CAPTURE w[3..3]; PRINT INT(w[7..0]);', '8'],
    ['PREDR 4, k[]; DRSCAN 8, a[], CAPTURE w[7..0]; PRINT INT(w[7..0]);', '13'],
  ])('%s', expectPrinted);

  describe.each(['DRSCAN', 'IRSCAN'])('%s', (keyword) =>
    it.each([
      ['8, a[], CAPTURE w[0..7];', /the CAPTURE range is written from low to high/],
      ['8, a[], CAPTURE w[8..0];', /the CAPTURE range has 9 bits, but the length is 8/],
      ['8, a[], CAPTURE w[6..0];', /the CAPTURE range has 7 bits/],
      ['8, a[], COMPARE k[0..7], $FF, ok;', /the COMPARE data is written from low to high/],
      ['8, a[], COMPARE k[], $FF, ok;', /the COMPARE data has 16 bits/],
      ['8, a[], COMPARE $D, $FF, ok;', /the COMPARE data has 4 bits/],
      ['8, a[], COMPARE $DD, k[0..7], ok;', /the mask is written from low to high/],
      ['8, a[], COMPARE $DD, k[8..0], ok;', /the mask has 9 bits/],
      ['8, a[], COMPARE $DD, #1, ok;', /the mask has 1 bit,/],
      ['8, a[], CAPTURE w[7..0], COMPARE $DD, $FF, ok;', /not both/],
      ['1, a[0];', /found one element of A/],
      ['16, a;', /A needs a range/],
    ])('%s fails', (rest, message) => expectFault(`${keyword} ${rest}`, message)),
  );

  describe.each(['PREIR', 'POSTIR', 'PREDR', 'POSTDR'])('%s', (keyword) =>
    it.each([
      ['8, k[0..7];', /the padding is written from low to high/],
      ['8, k[6..0];', /the padding has 7 bits, but the length is 8/],
      ['8, $F;', /the padding has 4 bits/],
    ])('%s fails', (rest, message) => expectFault(`${keyword} ${rest}`, message)),
  );

  // Here the vendor's player gives no error, but shifts whatever lies behind the array in memory.
  it('refuses to run out of the array', () =>
    expectFault('DRSCAN 16, a[0..15];', /starts at its highest index.*Write \[15\.\.0\]/));
});

// These come from runs of Altera's Jam STAPL Byte-Code Player 2.2, which has rules of its own.
describe('ranges in byte-code', () => {
  const store = (value, high, low) => [...push(value, low, high), ...op(0x4f, BITS)];
  const print = (high, low) => [...push(low, high), ...op(0x59, BITS), ...PRINT];
  const copy = (...indices) => [...push(...indices), ...op(0x80, BITS, BITS)];
  const capture = (...values) => [...push(...values), ...op(0x82, PACKED, BITS)];
  const compare = (...indices) => [...push(...indices), ...op(0xc0, BITS, BITS, BITS)];
  const playCode = (...code) =>
    playInto(readPlayerFile('t.jbc', assemble(store(0x1c35, 15, 0), ...code, RET)));

  it.each([
    ['a rising source', [copy(23, 16, 0, 7), print(23, 16)], '172'],
    ['a rising target', [copy(16, 23, 7, 0), print(23, 16)], '172'],
    ['two rising ranges', [copy(16, 23, 0, 7), print(23, 16)], '53'],
    ['an overlap downwards', [copy(11, 0, 15, 4), print(15, 0)], '4547'],
    ['an overlap upwards', [copy(15, 4, 11, 0), print(15, 0)], '21845'],
    ['a range turned round in place', [copy(0, 7, 7, 0), print(7, 0)], '165'],
    ['a capture into a longer range', [capture(8, 15, 0, 31, 16), print(31, 16)], '221'],
  ])('runs %s', (_, code, line) => expect(playCode(...code)).toMatchObject({ exitCode: 0, lines: [line] }));

  it('turns the data of a scan round over the length of the scan', () => {
    const instruction = (...code) => playCode(...code, push(8, 0), 0x16, PRINT).lines;
    // Bits 9 to 0 spell the IDCODE instruction backwards. Bits 15 to 6 do not.
    expect(instruction(store(0x180, 15, 0), push(10, 0, 15), op(0x52, BITS))).toEqual(['221']);
  });

  it.each([
    ['a rising read', print(0, 7), /the source is written from low to high/],
    ['a read of 33 bits', print(32, 0), /holds 32 bits/],
    ['a rising store', store(1, 0, 7), /the target is written from low to high/],
    ['a rising copy of unequal lengths', copy(23, 16, 0, 3), /needs equal lengths/],
    ['rising data with a capture', capture(8, 0, 7, 7, 0), /the data is written from low to high/],
    ['short data with a capture', capture(8, 3, 0, 7, 0), /the data has 4 bits/],
    ['a rising capture', capture(8, 7, 0, 0, 7), /the CAPTURE range is written from low to high/],
    ['a short capture', capture(8, 7, 0, 3, 0), /the CAPTURE range has 4 bits/],
    ['a rising comparison', compare(7, 0, 7, 0, 0, 7), /low to high/],
    ['a rising mask', compare(0, 7, 7, 0, 7, 0), /low to high/],
    ['a rising export', [...push(0, 7, BITS), ...op(0x5c, 0)], /low to high/],
  ])('refuses %s', (_, code, message) =>
    expect(playCode(code).problem).toEqual({
      code: 'program-fault',
      message: expect.stringMatching(message),
    }),
  );

  // The vendor's player gives no error here, but takes a negative length.
  it('refuses rising padding', () =>
    expect(playCode(push(0, 7), op(0x53, BITS)).problem.message).toMatch(
      /the padding is written from low to high/,
    ));
});
