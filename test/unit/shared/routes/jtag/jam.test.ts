import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crc16 } from '@shared/base/crc16';
import { UfmError } from '@shared/base/errors';
import { playerKindOf } from '@shared/formats/player-kind';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { example } from '../../../../support/files';
import { playInto, readProgram } from '../../../../support/jam';
import { newDevice, programmedDevice, samplePof } from '../../../../support/jobs';

const read = (text) => readPlayerFile('t.jam', Buffer.from(text));
const stapl = (body, rest = '') =>
  read(`ACTION RUN = MAIN;\nPROCEDURE MAIN;\n${body}\nENDPROC;\n${rest}\nCRC 0;`);
const printed = (body, rest?) => {
  const { problem, lines } = playInto(stapl(body, rest));
  expect(problem).toBeUndefined();
  return lines.join(' ');
};
const SAMPLE = readFileSync(example('serial-number.jam'), 'utf8');

describe('the language', () => {
  it.each([
    ['2 + 3 * 4 - 1 - 1', 12],
    ['1 << 2 + 1', 8],
    ['-7 / 2', -3],
    ['-7 % 2', -1],
    ['(1 << 31) >> 31', -1],
    ['2147483647 + 1', -2147483648],
    ['65537 * 65537', 131073],
    ['1 | 2 ^ 3 & 6', 1],
    ['1 < 2 == 1 && !0 || 0', 1],
    ['~5', -6],
    ['ABS(-4) + LOG2(9) + SQRT(17)', 12],
    ['INT($1 F) + INT(#101) + INT(BOOL(-1))', 35],
  ])('%s is %i', (expression, value) => expect(printed(`PRINT ${expression};`)).toBe(`${value}`));

  it.each([
    ['INTEGER a[3] = 7, 8, 9; PRINT a[0], a[2];', '97'],
    ['BOOLEAN b[8] = $01; PRINT INT(b[7..0]), "/", INT(b[0..7]), "/", INT(b[]);', '1/128/1'],
    ['BOOLEAN b[80] = @A00008Cn6x70; PRINT CHR$(INT(b[15..8])), CHR$(INT(b[79..72]));', 'ba'],
    ['INTEGER i; FOR i = 5 TO 1 STEP -2; PRINT i; NEXT i;', '5 3 1'],
    ['integer i; for i = 3 to 0; print i; next I;', '3'],
    ['INTEGER i; FOR i = 0 TO 9; IF i == 1 THEN GOTO on; PRINT i; IF i == 2 THEN i = 9; on: NEXT i;', '0 2'],
    ['INTEGER a[2]; PUSH 4; PUSH 5; POP a[0]; POP a[1]; PRINT a[0], a[1];', '54'],
  ])('%s', (body, lines) => expect(printed(body)).toBe(lines));

  it('keeps a variable and a label to the procedure that declares them', () => {
    const rest =
      'PROCEDURE P USES D; INTEGER i = 2; GOTO out; out: n = n + i; ENDPROC; DATA D; INTEGER n = 10; ENDDATA;';
    expect(printed('INTEGER i = 1; CALL P; CALL P; out: PRINT i, "/", n;', rest)).toBe('1/14');
  });

  it('exports numbers and ranges', () => {
    const { exports } = playInto(stapl('BOOLEAN b[12] = $ABC; EXPORT "R", b[11..4]; EXPORT "N", b[2] + 1;'));
    expect(exports).toEqual([
      ['R', 'AB'],
      ['N', 2],
    ]);
  });

  it('reaches one device of a chain through padding', () => {
    const { exports } = playInto(
      stapl(
        'BOOLEAN b[32]; PREIR 10, $3FF; POSTIR 10; PREDR 1; POSTDR 1, #0; IRSCAN 10, $6; DRSCAN 32, b[], CAPTURE b[]; EXPORT "ID", INT(b[]);',
      ),
      ['10M04SA', '10M16SA', '10M50DA'].map((part) => newDevice(part)),
    );
    expect(exports).toEqual([['ID', 0x031830dd]]);
  });

  it('spends waits as device time, at the frequency asked for', () => {
    const { chain, exitCode } = playInto(
      stapl(
        'TRST; STATE IDLE DRSELECT DRCAPTURE DREXIT1 DRPAUSE; FREQUENCY 1000000; WAIT DRPAUSE, 2000000 CYCLES, 500000 USEC, IDLE MAX 9000000 USEC;',
      ),
    );
    expect(exitCode).toBe(0);
    expect(chain.seconds).toBeCloseTo(2.5, 3);
  });
});

describe('bad programs', () => {
  it.each([
    ['x = 1;', /line 3, column 1: X is not declared/],
    ['GOTO nowhere;', /no label NOWHERE in MAIN/],
    ['CALL nothing;', /no procedure NOTHING/],
    ['INTEGER a[2]; DRSCAN 2, a[1..0];', /A is no Boolean array/],
    ['VECTOR $1, $1;', /VECTOR drives pins/],
    ['WAIT DRSHIFT, 1 USEC;', /expected RESET, IDLE/],
    ['PRINT "open;', /never closed/],
    ['BOOLEAN b[8] = @@@@@@@;', /past the limit of 64 MiB/],
    [`PRINT ${'('.repeat(1e5)}1;`, /nested deeper/],
    [`PRINT ${'-'.repeat(1e5)}1;`, /nested deeper/],
    [`${'IF 1 THEN '.repeat(1e4)}EXIT 0;`, /nested deeper/],
    [`PRINT 1${'+1'.repeat(1e5)};`, /1,000 operators/],
  ])('are refused when read, case %#', (body, message) => expect(() => stapl(body)).toThrow(message));

  it('sums a comment in a legacy code page as it was saved', () => {
    const body = Buffer.from("'\x8d\x80\x95.pof\nACTION A = P; PROCEDURE P; ENDPROC;\n", 'latin1');
    const bytes = Buffer.concat([body, Buffer.from(`CRC ${crc16(body).toString(16)};`)]);
    expect(readPlayerFile('t.jam', bytes).warnings).toEqual([]);
  });

  it.each([
    ['a form feed', "'\f\n", 'CRC'],
    ['a no-break space', "'a\xa0b\n", 'CRC'],
    ['a lone carriage return', "' one\r' two\n", 'CRC'],
    ['a legacy code page and a keyword in lower case', "'\x8d\x80\n", 'crc'],
  ])('sums every byte but carriage returns, with %s', (_, comment, keyword) => {
    const body = Buffer.from(`${comment}ACTION A = P; PROCEDURE P; ENDPROC;\n`, 'latin1');
    const crc = crc16(body.filter((byte) => byte !== 0x0d)).toString(16);
    const bytes = Buffer.concat([body, Buffer.from(`${keyword} ${crc}; ' the CRC`)]);
    expect(readPlayerFile('t.jam', bytes).warnings).toEqual([]);
  });

  it('names Jam 1.1', () => expect(() => read('NOTE "A" "B"; INTEGER i; LET i = 1;')).toThrow(/Jam 1\.1/));

  it.each([
    ['again: GOTO again;', /loop that never ends/],
    ['BOOLEAN b[8000000]; again: DRSCAN 32, b[]; BOOLEAN b[8000000]; GOTO again;', /loop that never ends/],
    ['IRSCAN 10, $2CC; again: IRSCAN 10, $3F2; GOTO again;', /loop that never ends/],
    ['CALL MAIN;', /limit of 1,024/],
    ['INTEGER a[2000000000];', /64 MiB/],
    ['DRSCAN 2000000000, $0;', /67,108,864 bits/],
    ['INTEGER a[2]; a[2] = 1;', /index 2 is outside A/],
    ['PRINT 1 / 0;', /division by zero/],
    ['INTEGER i; NEXT i;', /no FOR I/],
    ['INTEGER i; POP i;', /no pushed value/],
  ])(
    '%s ends at its line',
    (body, message) => {
      const { exitCode, problem } = playInto(stapl(body));
      expect(exitCode).toBeNull();
      expect(problem).toEqual({ code: 'program-fault', message: expect.stringMatching(message) });
      expect(problem.message).toMatch(/^t\.jam, line 3: /);
    },
    30_000,
  );

  it('can be stopped', () => expect(playInto(stapl('a: GOTO a;'), undefined, {}, 2).hasEnded).toBe(false));

  it('gives a result or a clear error, however it is mutated', async () => {
    const words = SAMPLE.split(/\b/);
    const edit = fc.tuple(
      fc.nat(words.length - 1),
      fc.constantFrom('', '-1', '2147483647', '[', '..', '@', ...words),
    );
    await fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const text = Object.assign([...words], Object.fromEntries(edits)).join('');
        try {
          playInto(read(text), undefined, {}, 200);
        } catch (error) {
          expect(error).toBeInstanceOf(UfmError);
        }
      }),
    );
  });
});

describe('serial-number.jam', () => {
  const file = readProgram(example('serial-number.jam'));

  it('writes its record and leaves the design alone', () => {
    const device = programmedDevice(samplePof('10m08-dual-compressed'));
    const design = device.flash.words.slice(0x2200);
    expect(playInto(file, [device])).toMatchObject({ exitCode: 0, notices: [] });
    expect(Buffer.from(device.flash.words.slice(0x200, 0x204).buffer).toString()).toBe('SN-2026-00000117');
    expect(Buffer.from(device.flash.words.slice(0x2200).buffer).equals(Buffer.from(design.buffer))).toBe(
      true,
    );
    device.boot();
    expect(device.running?.source).toBe('CFM0');

    expect(playInto(file, [device], { action: 'erase', defines: { do_blank_check: 1 } }).exitCode).toBe(0);
    expect(playInto(file, [device], { action: 'verify' }).problem.message).toMatch(
      /exit code 11 \(Device verify failure\).* line \d+: expected CA72B44C, found FFFFFFFF.*word 0x00200/,
    );
  });

  it('runs recommended procedures unless told not to, and optional ones when told to', () => {
    const checks = (defines) =>
      playInto(file, undefined, { defines })
        .lines.join()
        .match(/blank|verifying/g);
    expect(checks({})).toEqual(['verifying']);
    expect(checks({ DO_VERIFY: 0, DO_BLANK_CHECK: 1 })).toEqual(['blank']);
    expect(() => checks({ DO_SECURE: 1 })).toThrow(/no option "DO_SECURE"/);
    expect(() => playInto(file, undefined, { action: 'bake' })).toThrow(
      /Choose PROGRAM, VERIFY, ERASE or CHECK_IDCODE/,
    );
  });

  it('keeps its CRC and its kind however it is saved, and an edit is a warning', () => {
    const windows = `\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`;
    for (const bytes of [Buffer.from(SAMPLE), Buffer.from(windows), Buffer.from(windows, 'utf16le')]) {
      expect(playerKindOf('download.txt', bytes)).toBe('jam');
      expect(readPlayerFile('download.txt', bytes).warnings).toEqual([]);
    }
    expect(read(SAMPLE.replace('DONE', 'done')).warnings).toEqual([expect.stringMatching(/^CRC mismatch/)]);
  });
});
