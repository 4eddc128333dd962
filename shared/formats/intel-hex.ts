import type { UfmError } from '../base/errors';
import { BYTE_DIGITS, counted, hex, hexDigits, sum } from '../base/figures';
import { quoted } from '../base/names';
import { ContentsBuilder, MAX_CONTENT_BYTES, type ContentsReading } from './contents';
import { digitValue, isSpace, type SourceText } from './source-text';

const RECORD = { data: 0, end: 1, segmentBase: 2, segmentStart: 3, linearBase: 4, linearStart: 5 } as const;
const DATA_LENGTHS = [undefined, 0, 2, 4, 2, 4];
/** Length, two of address, type and checksum. */
const FRAME_BYTES = 5;
const DATA_OFFSET = 4;
const MEND = 'Generate the file again, or mend the line.';

interface DataRecord {
  address: number;
  length: number;
  /** Where its line starts in the text. */
  offset: number;
}

/** Says what is wrong with the record whose colon is at `start`. */
function recordError(source: SourceText, start: number, record: Uint8Array): UfmError {
  const [, digits, rest] = /^:([0-9a-f]*)(.*)/i.exec(source.text.slice(start, start + 4096)) ?? ['', '', ''];
  const end = start + 1 + digits.length;
  if (rest.trim() !== '') {
    return source.errorAt(
      end,
      `${quoted(rest[0])} is not a hexadecimal digit. A line holds one record and nothing else.`,
    );
  }
  const needed = 2 * (FRAME_BYTES + (record.at(0) ?? 0));
  if (digits.length !== needed) {
    return source.errorAt(
      start + 1,
      `the record has ${counted(digits.length, 'digit')}, but its length byte calls for ${needed}. ${MEND}`,
    );
  }
  const [found, right] = [record[record.length - 1], -sum(record.subarray(0, -1)) & 0xff].map((byte) =>
    hexDigits(byte, 2),
  );
  return source.errorAt(
    end - 2,
    `checksum mismatch: the record says ${found}, its bytes give ${right}. ${MEND}`,
  );
}

/** Decodes and checks the record whose colon is at `start`, and returns the offset of its line's end. */
function decodeRecord(source: SourceText, start: number, decoded: Uint8Array): number {
  const { text } = source;
  const first = start >>> 1;
  let count = 0;
  let total = 0;
  let end = start + 1;
  for (; end + 1 < text.length; end += 2) {
    const high = digitValue(text.charCodeAt(end));
    const low = digitValue(text.charCodeAt(end + 1));
    if ((high | low) > 15) break;
    total += decoded[first + count++] = (high << 4) | low;
  }
  while (text[end] === ' ' || text[end] === '\t') end++;
  const endsLine = end === text.length || text[end] === '\n';
  if (endsLine && count === FRAME_BYTES + decoded[first] && (total & 0xff) === 0) return end;
  throw recordError(source, start, decoded.subarray(first, first + count));
}

interface Records {
  records: DataRecord[];
  /** The bytes of each record, at half the offset that it has in the text. */
  decoded: Uint8Array;
  ending: 'clean' | 'missing' | 'early';
}

function readRecords(source: SourceText): Records {
  const { text } = source;
  const records: DataRecord[] = [];
  const decoded = new Uint8Array(text.length >>> 1);
  const pairAt = (index: number): number => (decoded[index] << 8) | decoded[index + 1];
  let base = 0;
  for (let offset = 0; ;) {
    while (offset < text.length && isSpace(text.charCodeAt(offset))) offset++;
    if (offset >= text.length) return { records, decoded, ending: 'missing' };
    if (text[offset] !== ':')
      throw source.errorAt(
        offset,
        'an Intel HEX record must start with ":". The format has no comments: remove the line.',
      );
    const end = decodeRecord(source, offset, decoded);
    const first = offset >>> 1;
    const length = decoded[first];
    const type = decoded[first + 3];
    if (type > RECORD.linearStart)
      throw source.errorAt(offset + 7, `${hexDigits(type, 2)} is not a record type. ${MEND}`);
    if (length !== (DATA_LENGTHS[type] ?? length)) {
      throw source.errorAt(
        offset + 1,
        `a record of type 0${type} holds ${DATA_LENGTHS[type]} bytes, not ${length}. ${MEND}`,
      );
    }
    if (type === RECORD.end)
      return { records, decoded, ending: /:[0-9a-f]{6}00/i.test(text.slice(end)) ? 'early' : 'clean' };
    if (type === RECORD.data && length > 0) {
      records.push({ address: base + pairAt(first + 1), length, offset });
    } else if (type === RECORD.segmentBase || type === RECORD.linearBase) {
      base = pairAt(first + DATA_OFFSET) * (type === RECORD.segmentBase ? 16 : 65536);
    }
    offset = end;
  }
}

/** Byte-addressed records never overlap. Where most do, addresses count words, and the overlap gives their size. */
function detectWordBytes(records: readonly DataRecord[]): number {
  const sorted = [...records].sort((a, b) => a.address - b.address);
  let overlapping = 0;
  let wordBytes = 1;
  for (let index = 1; index < sorted.length; index++) {
    const { address, length } = sorted[index - 1];
    const step = sorted[index].address - address;
    if (step === 0 || step >= length) continue;
    overlapping++;
    wordBytes = Math.max(wordBytes, length / step);
  }
  const fits = Number.isInteger(wordBytes) && records.every(({ length }) => length % wordBytes === 0);
  return overlapping * 2 > sorted.length - 1 && fits ? wordBytes : 1;
}

/** `statedWordBytes` overrides the detection: 1 is byte-addressed, more is Quartus's big-endian word dialect. */
export function readIntelHex(source: SourceText, statedWordBytes?: number): ContentsReading {
  const { fileName } = source;
  const { records, decoded, ending } = readRecords(source);
  const wordBytes = statedWordBytes ?? detectWordBytes(records);
  const builder = new ContentsBuilder();
  const { bytes } = builder;
  const isSet = new Uint8Array(MAX_CONTENT_BYTES);

  for (const { address, length, offset } of records) {
    if (length % wordBytes !== 0) {
      throw source.errorAt(
        offset + 1,
        `${counted(length, 'byte')} are not a whole number of ${wordBytes}-byte words. Choose another word size.`,
      );
    }
    const start = address * wordBytes;
    builder.markDefined(start, length);
    for (let index = 0; index < length && start < MAX_CONTENT_BYTES; index++) {
      const target = start + (wordBytes === 1 ? index : index + wordBytes - 1 - 2 * (index % wordBytes));
      const byte = decoded[(offset >>> 1) + DATA_OFFSET + index];
      if (isSet[target] && bytes[target] !== byte) {
        throw source.errorAt(
          offset + 1 + 2 * (DATA_OFFSET + index),
          `byte ${hex(target)} is given as ${hexDigits(byte, 2)} here and as ${hexDigits(bytes[target], 2)} earlier. Remove one of the two records.`,
        );
      }
      bytes[target] = byte;
      isSet[target] = 1;
    }
  }

  const dialect = wordBytes === 1 ? 'byte-addressed' : `word-addressed, ${wordBytes * 8}-bit words`;
  const warnings: string[] = [];
  if (ending === 'missing') warnings.push(`${fileName} has no end-of-file record; it may be cut off.`);
  if (ending === 'early')
    warnings.push(`${fileName} has data after its end-of-file record, which is ignored.`);
  if (wordBytes > 1) {
    warnings.push(
      `${fileName} is ${dialect}, as Quartus writes for RAM blocks, and was read so. ` +
        'The On-Chip Flash IP expects byte addresses: convert the file before you give it to Quartus.',
    );
  }
  return { contents: builder.finish(), dialect, warnings };
}

function formatRecord(type: number, address: number, data: Iterable<number> & { length: number }): string {
  let line = ':';
  let total = 0;
  for (const byte of [data.length, (address >>> 8) & 0xff, address & 0xff, type, ...data]) {
    line += BYTE_DIGITS[byte];
    total += byte;
  }
  return `${line}${BYTE_DIGITS[-total & 0xff]}\n`;
}

/** Byte-addressed with 16 bytes a record, or word-addressed with one big-endian word a record. */
export function writeIntelHex(bytes: Uint8Array, wordBytes = 1): string {
  const recordBytes = wordBytes === 1 ? 16 : wordBytes;
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += recordBytes) {
    const address = offset / wordBytes;
    if (address > 0 && address % 65536 === 0) {
      text += formatRecord(RECORD.linearBase, 0, [address >>> 24, (address >>> 16) & 0xff]);
    }
    const data = [...bytes.subarray(offset, offset + recordBytes)];
    while (data.length < wordBytes) data.push(0xff);
    text += formatRecord(RECORD.data, address, wordBytes === 1 ? data : data.reverse());
  }
  return text + formatRecord(RECORD.end, 0, []);
}

/** Records under a heading count too, since the reader can say what is wrong with that. */
export function isIntelHex(text: string): boolean {
  const start = text.trimStart();
  return start.startsWith(':') || /^(?:(?:[;#]|\/\/).*\n\s*)+:[0-9a-f]{10}/i.test(start.slice(0, 4096));
}
