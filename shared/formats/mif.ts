import { counted, formatBytes, grouped, hexDigits } from '../base/figures';
import { quoted } from '../base/names';
import { ContentsBuilder, MAX_CONTENT_BYTES, definedBytesFrom, type ContentsReading } from './contents';
import { MifScanner } from './mif-scanner';
import type { SourceText } from './source-text';

const MAX_MIF_WIDTH = 8192;
const MAX_MIF_DEPTH = 2 ** 40;
/** Ranges may overwrite each other, so a small file could otherwise ask for endless work. */
const MAX_MIF_FILL_BYTES = 1024 ** 3;

const RADIXES = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 } as const;
type RadixName = keyof typeof RADIXES;
const RADIX_NAMES = Object.keys(RADIXES) as RadixName[];
const BIGINT_PREFIXES: Record<RadixName, string> = { BIN: '0b', OCT: '0o', DEC: '', UNS: '', HEX: '0x' };
/** Wider values take the slow way, as BigInts. */
const WIDEST_NUMBER = 32;

interface Header {
  width: number;
  depth: number;
  addressRadix: RadixName;
  dataRadix: RadixName;
}

function readRadix(scanner: MifScanner): RadixName {
  const radix = RADIX_NAMES.find((name) => scanner.accept(name));
  if (!radix) throw scanner.unexpected('BIN, OCT, DEC, UNS or HEX');
  return radix;
}

function readSize(scanner: MifScanner, key: string, limit: number): number {
  const size = scanner.number(10, key);
  if (size < 1 || size > limit) throw scanner.error(`${key} must be from 1 to ${grouped(limit)}.`);
  scanner.next();
  return size;
}

function readHeader(scanner: MifScanner): Header {
  const header: Header = { width: 0, depth: 0, addressRadix: 'HEX', dataRadix: 'HEX' };
  while (!scanner.is('CONTENT')) {
    const key = ['WIDTH', 'DEPTH', 'ADDRESS_RADIX', 'DATA_RADIX'].find((name) => scanner.accept(name));
    if (!key) throw scanner.unexpected('WIDTH, DEPTH, ADDRESS_RADIX, DATA_RADIX or CONTENT');
    scanner.expect('=');
    if (key === 'WIDTH') header.width = readSize(scanner, key, MAX_MIF_WIDTH);
    else if (key === 'DEPTH') header.depth = readSize(scanner, key, MAX_MIF_DEPTH);
    else header[key === 'DATA_RADIX' ? 'dataRadix' : 'addressRadix'] = readRadix(scanner);
    scanner.expect(';');
  }
  if (!header.width || !header.depth) {
    throw scanner.error(`${header.width ? 'DEPTH' : 'WIDTH'} is missing. Give it before CONTENT.`);
  }
  scanner.next();
  scanner.expect('BEGIN');
  return header;
}

/** Reads the entries between BEGIN and END. Each value takes whole bytes, least significant first. */
class EntryReader {
  readonly builder = new ContentsBuilder();
  readonly valueBytes: number;
  readonly #modulus: number;
  readonly #addressRadix: number;
  readonly #dataRadix: number;
  #filledBytes = 0;

  constructor(
    private readonly scanner: MifScanner,
    private readonly header: Header,
  ) {
    this.valueBytes = Math.ceil(header.width / 8);
    this.#modulus = 2 ** header.width;
    this.#addressRadix = RADIXES[header.addressRadix];
    this.#dataRadix = RADIXES[header.dataRadix];
  }

  readEntry(): void {
    const { scanner, valueBytes } = this;
    const isRange = scanner.accept('[');
    const first = this.#readAddress();
    let last = this.header.depth - 1;
    if (isRange) {
      scanner.expect('..');
      if (scanner.number(this.#addressRadix, 'an address') < first) {
        throw scanner.error('this range runs backwards. Put the lower address first.');
      }
      last = this.#readAddress();
      scanner.expect(']');
    }
    scanner.expect(':');
    let address = first;
    do {
      if (scanner.atEnd || scanner.is(':') || scanner.is('END'))
        throw scanner.unexpected('a value or ";"', 'Write each entry as "address : value;".');
      if (address > last)
        throw scanner.error(`this value falls beyond ${isRange ? 'its range' : 'DEPTH'}. Is a ";" missing?`);
      this.#readValue(address++ * valueBytes);
    } while (!scanner.is(';'));
    const end = isRange ? last + 1 : address;
    if (address < end) this.#repeat(first * valueBytes, address * valueBytes, end * valueBytes);
    this.builder.markDefined(first * valueBytes, (end - first) * valueBytes);
    scanner.next();
  }

  #readAddress(): number {
    const { scanner, header } = this;
    const address = scanner.number(this.#addressRadix, 'an address');
    if (address >= header.depth) {
      throw scanner.error(
        `address ${quoted(scanner.token)} (${header.addressRadix}) is not below DEPTH ${header.depth}. Raise DEPTH, or check ADDRESS_RADIX.`,
      );
    }
    scanner.next();
    return address;
  }

  #readValue(target: number): void {
    const { scanner, header } = this;
    if (scanner.is('-') && header.dataRadix !== 'DEC')
      throw scanner.error('only DATA_RADIX = DEC allows a minus sign.');
    const negative = scanner.accept('-');
    const magnitude = scanner.number(this.#dataRadix, 'a value');
    const fits =
      header.width <= WIDEST_NUMBER
        ? this.#storeNumber(target, magnitude, negative)
        : this.#storeWide(target, negative);
    if (!fits)
      throw scanner.error(
        `${quoted((negative ? '-' : '') + scanner.token)} does not fit in WIDTH ${header.width}. Raise WIDTH, or check DATA_RADIX.`,
      );
    scanner.next();
  }

  #storeNumber(target: number, magnitude: number, negative: boolean): boolean {
    const modulus = this.#modulus;
    const value = negative && magnitude > 0 ? modulus - magnitude : magnitude;
    for (let index = 0; index < this.valueBytes && target < MAX_CONTENT_BYTES; index++) {
      this.builder.bytes[target + index] = value >>> (8 * index);
    }
    return negative ? magnitude <= modulus / 2 : magnitude < modulus;
  }

  #storeWide(target: number, negative: boolean): boolean {
    const { width, dataRadix } = this.header;
    const digits = this.scanner.token.replace(/^0+(?=.)/, '');
    if (digits.length > width) return false;
    const magnitude = BigInt(BIGINT_PREFIXES[dataRadix] + digits);
    let value = BigInt.asUintN(width, negative ? -magnitude : magnitude);
    for (let index = 0; index < this.valueBytes && target < MAX_CONTENT_BYTES; index++, value >>= 8n) {
      this.builder.bytes[target + index] = Number(value & 0xffn);
    }
    return negative ? magnitude <= 1n << BigInt(width - 1) : magnitude < 1n << BigInt(width);
  }

  /** Repeats the bytes from `start` to `filled` up to `end`, doubling each time. */
  #repeat(start: number, filled: number, end: number): void {
    const limit = Math.min(end, MAX_CONTENT_BYTES);
    this.#filledBytes += Math.max(0, limit - filled);
    if (this.#filledBytes > MAX_MIF_FILL_BYTES) {
      const message = `the ranges up to here fill more than ${formatBytes(MAX_MIF_FILL_BYTES)}. Merge those that overlap.`;
      throw this.scanner.source.errorAt(this.scanner.start, message, 'too-large');
    }
    for (let at = filled; at < limit; at += at - start) {
      this.builder.bytes.copyWithin(at, start, start + Math.min(at - start, limit - at));
    }
  }
}

export function readMif(source: SourceText): ContentsReading {
  const { fileName } = source;
  const scanner = new MifScanner(source);
  const warnings: string[] = [];
  if (!scanner.isWord)
    warnings.push(`${source.placeOf(scanner.start)}: stray ${quoted(scanner.token)} skipped.`);
  while (!scanner.isWord && !scanner.atEnd) scanner.next();

  const header = readHeader(scanner);
  const entries = new EntryReader(scanner, header);
  while (!scanner.accept('END')) {
    if (scanner.atEnd)
      throw scanner.error('the file ends without END; it may be cut off. Copy it again, or add "END;".');
    entries.readEntry();
  }
  scanner.accept(';');
  if (!scanner.atEnd) warnings.push(`${source.placeOf(scanner.start)}: the text after END is ignored.`);

  const contents = entries.builder.finish();
  const missing = header.depth - definedBytesFrom(contents, 0) / entries.valueBytes;
  if (missing > 0) {
    warnings.push(
      `${fileName} leaves ${counted(missing, 'address', 'addresses')} of ${grouped(header.depth)} undefined. ` +
        'They stay all ones here; Quartus may fill them otherwise.',
    );
  }
  if (header.width !== 32) {
    warnings.push(
      `${fileName} has WIDTH ${header.width}, where the flash has 32-bit words. ` +
        `Each value takes ${counted(entries.valueBytes, 'byte')}, least significant first; Quartus may pack them otherwise.`,
    );
  }
  return {
    contents,
    dialect: `WIDTH ${header.width}, DEPTH ${header.depth}, ${header.dataRadix} data`,
    warnings,
  };
}

/** One line for every address: other readers, srec_cat among them, misplace a range of 32-bit values. */
export function writeMif(words: Uint32Array): string {
  const lines = [
    'WIDTH = 32;',
    `DEPTH = ${Math.max(1, words.length)};`,
    'ADDRESS_RADIX = HEX;',
    'DATA_RADIX = HEX;',
  ];
  lines.push('', 'CONTENT BEGIN');
  words.forEach((word, address) => lines.push(`\t${hexDigits(address, 5)} : ${hexDigits(word)};`));
  return [...lines, 'END;', ''].join('\n');
}

/** Those of a .dat and those of a .mif. */
const COMMENTS = /\/\/.*|\/\*[^]*?(?:\*\/|$)|--.*|%[^%]*%/g;

export function isMif(text: string): boolean {
  const start = text.trimStart();
  // Only a .mif has these comments, and only a .dat the others, inside which anything may stand.
  if (/^(--|%)/.test(start)) return true;
  if (/^(\/[/*]|@)/.test(start)) return false;
  return /\b(WIDTH|DEPTH|(ADDRESS|DATA)_RADIX)\s*=/i.test(start.slice(0, 65536).replace(COMMENTS, ' '));
}
