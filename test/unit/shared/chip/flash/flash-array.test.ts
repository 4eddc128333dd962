import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { FlashArray } from '@shared/chip/flash/flash-array';
import { reverseBits } from '@shared/chip/flash/words';
import { geometryOf } from '@shared/chip/geometry';

const word = fc.integer({ min: 0, max: 0xffffffff });
const newFlash = () => new FlashArray(geometryOf('10M02'));

it('corrupts a word that is programmed twice, as only ones can turn to zeros', async () => {
  await fc.assert(
    fc.property(word, word, (first, second) => {
      const flash = newFlash();
      flash.programWord(600, first);
      flash.program(600, Uint32Array.of(second));
      expect(flash.words[600]).toBe((first & second) >>> 0);
    }),
  );
});

it('erases a page or a sector to ones, counts once on each page and leaves the neighbours alone', () => {
  const flash = newFlash();
  flash.program(0, new Uint32Array(flash.words.length));
  flash.erasePage(2);
  expect([1023, 1024, 1535, 1536].map((address) => flash.words[address])).toEqual([
    0, 0xffffffff, 0xffffffff, 0,
  ]);
  flash.erase(flash.geometry.sectors[0]);
  expect([...flash.erases.subarray(0, 5)]).toEqual([0, 1, 2, 1, 0]);
});

it('refuses an address outside the array', () => {
  expect(() => newFlash().programWord(0x5200, 0)).toThrow(RangeError);
  expect(() => newFlash().erasePage(-1)).toThrow(RangeError);
});

it('reverses the bits of a word', async () => {
  const bits = (value) => value.toString(2).padStart(32, '0');
  await fc.assert(
    fc.property(word, (value) => bits(reverseBits(value)) === [...bits(value)].reverse().join('')),
  );
});
