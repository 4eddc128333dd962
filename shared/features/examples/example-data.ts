import { utf8Of } from '../../base/bytes';
import { crc16 } from '../../base/crc16';
import { wordsFromBytes } from '../../chip/flash/words';

/** A 10 kΩ thermistor with B = 3950 K under a 10 kΩ resistor: hundredths of a degree for each 12-bit reading. */
export function calibrationTable(): Uint32Array {
  return Uint32Array.from({ length: 4096 }, (_, reading) => {
    const ratio = (reading + 0.5) / (4096 - reading - 0.5);
    const kelvin = 1 / (1 / 298.15 + Math.log(ratio) / 3950);
    return Math.round((kelvin - 273.15) * 100);
  });
}

/** Segments a to g of the digits 0 to F, bit 0 first. */
const SEGMENTS = [
  0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71,
];

/** Left, top, width and height of each segment in a glyph of 32 by 64 pixels. */
const SEGMENT_BOXES = [
  [8, 4, 16, 4],
  [24, 8, 4, 22],
  [24, 34, 4, 22],
  [8, 56, 16, 4],
  [4, 34, 4, 22],
  [4, 8, 4, 22],
  [8, 30, 16, 4],
];
const GLYPH_ROWS = 64;

/** Sixteen seven-segment digits, one word to a row of pixels, the leftmost pixel in bit 31. */
export function digitFont(): Uint32Array {
  const words = new Uint32Array(SEGMENTS.length * GLYPH_ROWS);
  SEGMENTS.forEach((lit, glyph) => {
    SEGMENT_BOXES.forEach(([left, top, width, height], segment) => {
      if (!(lit & (1 << segment))) return;
      for (let row = top; row < top + height; row++) {
        words[glyph * GLYPH_ROWS + row] |= (2 ** width - 1) << (32 - left - width);
      }
    });
  });
  return words;
}

/** Sixteen characters, then their CRC-16/X-25 in a word of its own. */
export function serialNumber(text = 'SN-2026-00000042'): Uint32Array {
  const bytes = utf8Of(text);
  return Uint32Array.of(...wordsFromBytes(bytes), crc16(bytes));
}
