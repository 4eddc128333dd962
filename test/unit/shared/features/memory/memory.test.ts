import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, wordsFromBytes } from '@shared/chip/flash/words';
import { parsePart } from '@shared/chip/part';
import { describeAddress, parseAddress } from '@shared/features/memory/addresses';
import { compareMemories } from '@shared/features/memory/compare';
import { findAll, stepThrough } from '@shared/features/memory/find';
import { formatWord, parsePattern, typedOver } from '@shared/features/memory/notation';
import { assembleImage } from '@shared/formats/flash-image';

const bare = (words) => ({ name: 'bare', words: Uint32Array.from(words), layout: null });
function flash(ufm: number[], code = '10M08SA') {
  const contents = { UFM: Uint32Array.from(ufm), CFM0: Uint32Array.of(1, 2, 3) };
  const { words, sections, part } = assembleImage(parsePart(code), 'single-uncompressed', contents);
  return { name: 'flash', words, layout: { part, sections } };
}
const DATA = [0x12345678, 0x9abcdef0, 0x0badf00d, 0x31415926];
const word = fc.integer({ min: 0, max: 0xffffffff });
const reversed = (value) => parseInt([...value.toString(2).padStart(32, '0')].reverse().join(''), 2);
const swapped = (value) => Buffer.from(Uint32Array.of(value).buffer).readUInt32BE();

describe('compare', () => {
  it.each([
    ['bit-reversed', reversed],
    ['bit-reversed', (value) => swapped(reversed(value))],
    ['byte-swapped', swapped],
  ])('explains %s data, bare or within one section', async (kind, convert) => {
    await fc.assert(
      fc.property(fc.array(word), (more) => {
        const words = [...DATA, ...more];
        expect(compareMemories(bare(words), bare(words.map(convert))).explanation.kind).toBe(kind);
      }),
    );
    expect(compareMemories(flash(DATA), flash(DATA.map(convert))).explanation.kind).toBe(kind);
  });

  it('takes bare contents as long as a section for that section, and of two for the more alike', () => {
    const contents = { CFM0: Uint32Array.of(1, 2, 3), CFM1: Uint32Array.from(DATA) };
    const { words, sections, part } = assembleImage(parsePart('10M08SA'), 'dual-compressed', contents);
    const dual = { name: 'dual', words, layout: { density: part.density, sections } };
    for (const { name, start, length } of sections) {
      const rpd = bare([...words.subarray(start, start + length)].map(reversed));
      expect(compareMemories(rpd, dual).section).toBe(name);
    }
    expect(compareMemories(dual, bare(DATA)).section).toBe('UFM');
  });

  it('finds a shift of any number of bytes, either way', async () => {
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 900 }), fc.constantFrom(0, 0xff), (shift, fill) => {
        const moved = bare(
          wordsFromBytes(Buffer.concat([Buffer.alloc(shift, fill), bytesOf(bare(DATA).words)])),
        );
        expect(compareMemories(bare(DATA), moved).explanation.text).toMatch(RegExp(` ${shift} byte.* later`));
        expect(compareMemories(moved, bare(DATA)).explanation.text).toMatch(
          RegExp(` ${shift} byte.* earlier`),
        );
      }),
    );
  });

  it.each([0, 31, 63])('does not explain a change to word %i of repeating data', (index) => {
    const words = Array.from({ length: 64 }, (_, at) => DATA[at % 2]);
    const comparison = compareMemories(bare(words), bare(words.map((old, at) => (at === index ? 7 : old))));
    expect(comparison).toMatchObject({ differences: [index], explanation: null });
  });

  it('pads a short file with ones, and takes it for UFM data', () => {
    expect(compareMemories(flash(DATA), bare(DATA))).toMatchObject({ section: 'UFM', differences: [] });
    expect(compareMemories(bare(DATA.slice(0, 3)), flash(DATA)).differences).toEqual([3]);
    expect(compareMemories(flash(DATA), bare([1, 2, 3]), 'cfm0').differences).toEqual([]);
  });

  it('takes a dump for the whole flash, and overlooks its done words', () => {
    const dump = bare(flash(DATA).words);
    dump.words[0x9] = dump.words[0xb] = 0xf0a51236;
    expect(compareMemories(flash(DATA), dump)).toMatchObject({ section: null, differences: [] });
  });

  it('warns of contents that overrun their section', () => {
    const { warnings } = compareMemories(flash([]), bare(new Array(57 * 512 + 2).fill(0)));
    expect(warnings).toEqual([expect.stringContaining('8 bytes beyond the end of UFM')]);
  });
});

it('finds what a search at every offset finds', async () => {
  const bytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength, max: 1 });
  await fc.assert(
    fc.property(bytes(0, 60), bytes(1, 4), (text, pattern) => {
      const expected = [...text.keys()].filter((at) =>
        pattern.every((byte, index) => text[at + index] === byte),
      );
      expect(findAll(text, pattern)).toEqual(expected);
    }),
  );
  expect([stepThrough([2, 5], 5, 1), stepThrough([2, 5], 2, -1), stepThrough([], 0, 1)]).toEqual([0, 1, -1]);
});

it('reads words as it writes them', async () => {
  await fc.assert(
    fc.property(
      word,
      fc.constantFrom('words', 'bytes'),
      (value, as) => typedOver(0, formatWord(value, as), as) === value,
    ),
  );
  expect([...parsePattern('0x12345678', 'words')]).toEqual([0x78, 0x56, 0x34, 0x12]);
  expect([...parsePattern('é 1%', 'text')]).toEqual([...Buffer.from('é 1%')]);
  expect(() => parsePattern('ABC', 'bytes')).toThrow(/pairs/);
});

it.each([
  ['bytes', '78563412', 0x12345678],
  ['bytes', 'ab', 0x112233ab],
  ['bytes', '0xAB, 0xCD', 0x1122cdab],
  ['bytes', 'ABC', null],
  ['bytes', '0102030405', null],
  ['bytes', '', null],
  ['words', '78563412', 0x78563412],
  ['words', 'AB', 0xab],
])('types %s as they are shown: "%s"', (notation, text, expected) => {
  expect(typedOver(0x11223344, text, notation)).toBe(expected);
});

it('counts addresses from the first UFM word', () => {
  const memory = flash(DATA);
  expect(memory.words[parseAddress(memory, '0x8', 'byte')]).toBe(DATA[2]);
  expect(memory.words[parseAddress(memory, '3', 'word')]).toBe(DATA[3]);
  expect(describeAddress(memory, parseAddress(memory, 'ufm0 page 1', 'byte'))).toBe(
    'UFM0 page 1, byte 0x004800, Avalon word 0x01200',
  );
  const small = flash(DATA, '10M04SA');
  expect(small.words[parseAddress(small, '0', 'word')]).toBe(DATA[0]);
});

it.each([
  ['4E000', 'last byte address is 0x4DFFF'],
  ['UFM0 8', 'UFM0 has no page 8. Use 0 to 7'],
  ['CFM3', 'has no sector "CFM3"'],
  ['here', 'is not an address'],
])('refuses the address %j', (text, message) => {
  expect(() => parseAddress(flash(DATA), text, 'byte')).toThrow(message);
});
