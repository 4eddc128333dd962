import { viewOf } from './bytes';

const SLICES = 8;

/** For a reflected CRC-16. Table n holds the effect of a byte that is followed by n more. */
export function crcTables(polynomial: number): Uint16Array {
  const tables = new Uint16Array(SLICES * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
    tables[byte] = crc;
  }
  for (let index = 256; index < tables.length; index++) {
    const previous = tables[index - 256];
    tables[index] = (previous >>> 8) ^ tables[previous & 0xff];
  }
  return tables;
}

export function crcAfterByte(tables: Uint16Array, crc: number, byte: number): number {
  return (crc >>> 8) ^ tables[(crc ^ byte) & 0xff];
}

/** Two little-endian words in one step: byte by byte, a CRC would outweigh all the rest of a job. */
export function crcAfterWords(tables: Uint16Array, crc: number, first: number, second: number): number {
  const low = first ^ crc;
  return (
    tables[second >>> 24] ^
    tables[0x100 | ((second >>> 16) & 0xff)] ^
    tables[0x200 | ((second >>> 8) & 0xff)] ^
    tables[0x300 | (second & 0xff)] ^
    tables[0x400 | (first >>> 24)] ^
    tables[0x500 | ((first >>> 16) & 0xff)] ^
    (tables[0x600 | ((low >>> 8) & 0xff)] ^ tables[0x700 | (low & 0xff)])
  );
}

const X25 = crcTables(0x8408);

/** The polynomial of X-25 divides x^32767 + 1, so data that is moved on by this many words keeps its CRC. */
const PERIOD_WORDS = 32_767;

/** Lays whole periods over each other. That keeps their CRC, and is several times as fast as computing it. */
function folded(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const sums = new Int32Array(PERIOD_WORDS);
  for (let start = 0; start < bytes.length; start += 4 * PERIOD_WORDS)
    for (let index = 0; index < PERIOD_WORDS; index++) sums[index] ^= view.getInt32(start + 4 * index, true);
  return new Uint8Array(sums.buffer);
}

function crcAfter(start: number, bytes: Uint8Array): number {
  const tables = X25;
  const view = viewOf(bytes);
  const wholeSteps = bytes.length - (bytes.length % SLICES);
  let crc = start;
  let offset = 0;
  for (; offset < wholeSteps; offset += SLICES)
    crc = crcAfterWords(tables, crc, view.getInt32(offset, true), view.getInt32(offset + 4, true));
  for (; offset < bytes.length; offset++) crc = crcAfterByte(tables, crc, bytes[offset]);
  return crc;
}

/** CRC-16/X-25. */
export function crc16(bytes: Uint8Array): number {
  const head = bytes.length % (4 * PERIOD_WORDS);
  const crc = crcAfter(0xffff, bytes.subarray(0, head));
  return (head === bytes.length ? crc : crcAfter(crc, folded(bytes.subarray(head)))) ^ 0xffff;
}
