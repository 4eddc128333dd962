import { describe, expect, it } from 'vitest';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { playInto } from '../../../../support/jam';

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
