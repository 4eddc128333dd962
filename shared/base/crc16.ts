import { viewOf } from './bytes';

const SLICES = 8;

/** Table n holds the effect of a byte that is followed by n more. */
const TABLES = ((): Uint16Array => {
  const tables = new Uint16Array(SLICES * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0x8408 : crc >>> 1;
    tables[byte] = crc;
  }
  for (let index = 256; index < tables.length; index++) {
    const previous = tables[index - 256];
    tables[index] = (previous >>> 8) ^ tables[previous & 0xff];
  }
  return tables;
})();

/** CRC-16/X-25, eight bytes a step: byte by byte it would outweigh all the rest of a job. */
export function crc16(bytes: Uint8Array): number {
  const tables = TABLES;
  const view = viewOf(bytes);
  const wholeSteps = bytes.length - (bytes.length % SLICES);
  let crc = 0xffff;
  let offset = 0;
  for (; offset < wholeSteps; offset += SLICES) {
    const low = view.getInt32(offset, true) ^ crc;
    const high = view.getInt32(offset + 4, true);
    crc =
      tables[high >>> 24] ^
      tables[0x100 | ((high >>> 16) & 0xff)] ^
      tables[0x200 | ((high >>> 8) & 0xff)] ^
      tables[0x300 | (high & 0xff)] ^
      tables[0x400 | (low >>> 24)] ^
      tables[0x500 | ((low >>> 16) & 0xff)] ^
      (tables[0x600 | ((low >>> 8) & 0xff)] ^ tables[0x700 | (low & 0xff)]);
  }
  for (; offset < bytes.length; offset++) crc = (crc >>> 8) ^ tables[(crc ^ bytes[offset]) & 0xff];
  return crc ^ 0xffff;
}
