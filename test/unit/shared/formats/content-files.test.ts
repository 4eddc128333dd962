import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { fitContents } from '@shared/formats/contents';
import { CONTENT_KINDS } from '@shared/formats/formats';
import { readFlashFile } from '@shared/formats/read-file';
import { writeContents } from '@shared/formats/write-file';
import { readText } from '../../../support/jobs';

const mif = (body, header = 'WIDTH=32; DEPTH=16;') => `${header}\nCONTENT BEGIN\n${body}\nEND;\n`;
const wordsOf = (name, text, options?) => [...readText(name, text, options).contents.words];
const anyWords = fc.uint32Array({ minLength: 2, maxLength: 300 });
const TEXTS = {
  hex: ':080000000df0fecaefbeaddefb\n:00000001ff\n',
  mif: '% Größe %\nwidth=32; depth=2;\ncontent begin -- é\n0 : cafef00d deadbeef;\nend;\n',
  dat: '// Größe\n@0 cafef00d\ndead_beef\n',
};

describe('round trips', () => {
  it.each(CONTENT_KINDS)('.%s', async (kind) => {
    await fc.assert(
      fc.property(
        anyWords,
        (words) => void expect(wordsOf(`a.${kind}`, writeContents(kind, words))).toEqual([...words]),
      ),
    );
  });

  it('word-addressed .hex, told apart by itself', async () => {
    await fc.assert(
      fc.property(anyWords, (words) => {
        const file = readFlashFile('a.hex', writeContents('hex', words, { wordBytes: 4 }));
        expect([file.dialect, file.contents.words]).toEqual(['word-addressed, 32-bit words', words]);
      }),
    );
  });
});

it.each([
  ['little', [0x00, 0x02, 0x20, 0x2c]],
  ['big', [0x00, 0x40, 0x04, 0x34]],
])('holds the word 0x00400434 in a %s endian .rpd as the vendor does', (bitOrder, bytes) => {
  expect([...writeContents('rpd', Uint32Array.of(0x00400434), { bitOrder })]).toEqual(bytes);
  expect(wordsOf('a.rpd', bytes, { bitOrder })).toEqual([0x00400434]);
});

describe.each(Object.entries(TEXTS))('a .%s as people save it', (kind, text) => {
  it.each([
    ['clean', text],
    ['with a BOM', `\uFEFF${text}`],
    ['in UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['in UTF-16 without a BOM', Buffer.from(text, 'utf16le')],
    ['in Latin-1', Buffer.from(text, 'latin1')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['in upper case', text.toUpperCase()],
    ['with blank lines and spaces', `\n\n${text.replaceAll('\n', ' \t\n\n  ')}`],
    ['with Ctrl-Z and padding', `${text.trimEnd()}\x1A\0\0`],
  ])('%s', (_, saved) => expect(wordsOf(`mé a.${kind}`, saved)).toEqual([0xcafef00d, 0xdeadbeef]));

  it('gives a result or a clear error however it is mutated', async () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(...':;@%-.[]=/*09AFx \n\0'), maxLength: 12 }),
    );
    await fc.assert(
      fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
        const mutated = edits.reduce(
          (result, [at, cut, inserted]) => result.slice(0, at) + inserted + result.slice(at + cut),
          text,
        );
        try {
          expect(readText(`a.${kind}`, mutated).contents.words).toBeInstanceOf(Uint32Array);
        } catch (error) {
          expect(error).toBeInstanceOf(UfmError);
          expect(error.message).toContain(`a.${kind}`);
        }
      }),
    );
  });
});

it.each([
  ['WIDTH=8; DEPTH=4; DATA_RADIX=DEC;', '0: -1 -128 127 010;', [0x0a7f80ff]],
  ['WIDTH=10; DEPTH=2; DATA_RADIX=DEC;', '0: -3 0;', [0x000003fd]],
  [
    'WIDTH=16; DEPTH=4; DATA_RADIX=OCT; ADDRESS_RADIX=BIN;',
    '[00..11]: 1 17; 10: 0;',
    [0x000f0001, 0x000f0000],
  ],
  ['WIDTH=24; DEPTH=2;', '0: 112233 445566;', [0x66112233, 0xffff4455]],
  ['WIDTH=64; DEPTH=1; DATA_RADIX=UNS;', '0: 18446744073709551614;', [0xfffffffe, 0xffffffff]],
])('packs a .mif of %s', (header, body, words) => expect(wordsOf('a.mif', mif(body, header))).toEqual(words));

it.each([
  ['a.hex', ':0100000011EE\n:01000100G2DC\n', /line 2, column 10: "G" is not a hexadecimal digit/],
  ['a.hex', ':0200000011ED\n', /line 1, column 2: the record has 12 digits/],
  [
    'a.hex',
    ':0100000011EE\n:0100000022DD\n',
    /line 2, column 10: byte 0x00000000 is given as 22 here and as 11/,
  ],
  ['a.hex', ':00000006FA\n', /06 is not a record type/],
  ['a.hex', '; table\n\n// v2\n:0100000011EE\n', /line 1, column 1: .*no comments: remove the line/],
  ['a.hex', 'S00600004844521B\nS107000001020304EE\n', /Motorola S-records.*objcopy/],
  ['a.mif', mif('0: 1FFFFFFFF;'), /line 3, column 4: "1FFFFFFFF" does not fit.*Raise WIDTH/],
  ['a.mif', mif('10: 0;'), /line 3, column 1: address "10".*Raise DEPTH/],
  ['a.mif', mif('[5..2]: 0;'), /backwards/],
  ['a.mif', mif('[0..1]: 1 2 3;'), /column 13: this value falls beyond its range/],
  ['a.mif', mif('0: 1\n1: 2;'), /line 4, column 2: expected a value or ";"/],
  ['a.mif', mif('0: -1;'), /minus sign/],
  ['a.mif', mif('0: 1X;'), /column 5: "X"/],
  ['a.mif', mif('% open'), /line 3, column 1: this "%" comment is never closed/],
  ['a.mif', 'WIDTH=8; DEPTH=2; CONTENT BEGIN 0: 1;', /without END/],
  ['a.mif', mif('', 'WIDTH=99999; DEPTH=1;'), /WIDTH must be from 1 to 8,192/],
  ['a.mif', mif('[0..7FFFF]: 0;\n'.repeat(600), 'WIDTH=32; DEPTH=524288;'), /fill more than/],
  ['a.dat', '00000000\n 0x12', /line 2, column 2: "0x12" is not a hexadecimal word/],
])('refuses a bad %s, case %#', (name, text, message) => expect(() => readText(name, text)).toThrow(message));

it('looks for the header of a .mif outside comments only', () => {
  expect(wordsOf('a.dat', '00000001 /* WIDTH = 32;\nDEPTH = 2; */ 00000002')).toEqual([1, 2]);
  expect(wordsOf('a.mif', `= -- from src/*.c\n% see http://a.b % ${mif('0: 7;')}`)).toEqual([7]);
});

describe('fitting a section, as the guide says in 4.3', () => {
  const UFM = { name: 'UFM', start: 512, length: 4 };
  const fit = (name, text) => fitContents(name, readText(name, text).contents, UFM);

  it('leaves ones after a short file', () => {
    expect(fit('a.bin', [1, 0, 0, 0, 2])).toEqual({
      words: Uint32Array.of(1, 0xffffff02, 0xffffffff, 0xffffffff),
      warnings: [],
    });
  });

  it('counts the excess of a file that claims gigabytes, without storing it', () => {
    const text = mif('[0..3FFFFFFF]: 5;', 'WIDTH=32; DEPTH=1073741824;');
    expect(readText('a.mif', text).contents.words.byteLength).toBeLessThanOrEqual(2 * 1024 * 1024);
    expect(fit('a.mif', text)).toEqual({
      words: Uint32Array.of(5, 5, 5, 5),
      warnings: [expect.stringContaining('4,294,967,280 bytes')],
    });
  });

  it('suspects a base address where nothing is left', () => {
    expect(fit('a.hex', ':0200000480007A\n:0100000011EE\n:00000001FF').warnings[0]).toMatch(
      /1 byte .*0x80000000.*base address/,
    );
  });
});
