import { UfmError, type ErrorCode } from '../../../base/errors';
import { grouped } from '../../../base/figures';
import { quoted } from '../../../base/names';
import { digitValue, isSpace, type SourceText } from '../../../formats/source-text';
import { bitsOfBytes, wordsFor, writeBits } from '../bits';
import { expandAca } from './aca';
import { literalSlice, type Slice } from './arrays';
import { MAX_ARRAY_BYTES, MAX_TEXT_LENGTH, MAX_TOKENS } from './limits';

const TOKEN = /[A-Za-z_]\w*|\d\w*|"[^"]*"|\.\.|<<|>>|[<>=!]=|&&|\|\||[^]/y;
const ACA_DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_@';
const ACA_VALUES = Uint8Array.from({ length: 128 }, (_, code) =>
  ACA_DIGITS.indexOf(String.fromCharCode(code)),
);
const APOSTROPHE = 0x27;
const DIGIT_BITS = new Map([
  ['#', 1],
  ['$', 4],
  ['@', 6],
]);

/** Reads STAPL text a token at a time. */
export class Scanner {
  /** The one that comes next, in upper case unless it is a string. Empty at the end. */
  token = '';
  offset = 0;
  tokenCount = 0;
  #end = 0;
  #room = MAX_ARRAY_BYTES;

  constructor(readonly source: SourceText) {
    this.take();
  }

  get isAtName(): boolean {
    return /^[A-Z_]/.test(this.token);
  }

  get isAtString(): boolean {
    return this.token.startsWith('"');
  }

  get isAtLiteral(): boolean {
    return DIGIT_BITS.has(this.token);
  }

  take(): string {
    const taken = this.token;
    TOKEN.lastIndex = this.offset = this.#skipBlanks(this.#end);
    const text = TOKEN.exec(this.source.text)?.[0] ?? '';
    this.#end = this.offset + text.length;
    this.token = text.startsWith('"') ? text : text.toUpperCase();
    if (++this.tokenCount > MAX_TOKENS)
      throw this.pastLimit(`the file goes past the limit of ${grouped(MAX_TOKENS)} words and signs.`);
    return taken;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  name(): string {
    if (!this.isAtName || this.token.length > MAX_TEXT_LENGTH) throw this.unexpected('a name');
    return this.take();
  }

  string(): string {
    if (this.token === '"') throw this.error('this string is never closed.');
    if (!this.isAtString) throw this.unexpected('a string in double quotes');
    return this.take().slice(1, -1).slice(0, MAX_TEXT_LENGTH);
  }

  /** `#` binary, `$` hexadecimal or `@` compressed. Blanks and comments may split the digits. */
  literal(): Slice {
    const { offset } = this;
    const width = DIGIT_BITS.get(this.token) ?? 0;
    const digits = this.#digits(width);
    if (digits.length === 0) throw this.error('this literal has no digits.');
    this.take();
    if (this.token === '') throw this.unexpected('";"');
    if (width === 6) return this.#expand(digits, offset);
    const bits = new Uint32Array(wordsFor(width * digits.length));
    digits.reverse().forEach((digit, index) => writeBits(bits, width * index, width, digit));
    return literalSlice(bits, width * digits.length);
  }

  error(message: string, offset = this.offset, code?: ErrorCode): UfmError {
    return this.source.errorAt(offset, message, code);
  }

  pastLimit(message: string): UfmError {
    return this.error(message, this.offset, 'too-large');
  }

  unexpected(wanted: string): UfmError {
    return this.token === ''
      ? this.error(
          `expected ${wanted}, but the file ends. It is cut off: copy it again.`,
          this.offset,
          'cut-off-file',
        )
      : this.error(`expected ${wanted}, found ${quoted(this.token)}.`);
  }

  #skipBlanks(from: number): number {
    const { text } = this.source;
    for (let at = from; ; at++) {
      const code = text.charCodeAt(at);
      if (code === APOSTROPHE) at = text.indexOf('\n', at);
      else if (!isSpace(code)) return at;
      if (at < 0) return text.length;
    }
  }

  #digits(width: number): Uint8Array {
    const { text } = this.source;
    let digits = new Uint8Array(16);
    for (let count = 0; ; count++, this.#end++) {
      this.#end = this.#skipBlanks(this.#end);
      const code = text.charCodeAt(this.#end);
      const value = width === 6 ? (ACA_VALUES[code] ?? 0xff) : digitValue(code);
      if (value >= 1 << width) return digits.subarray(0, count);
      if (count === digits.length) {
        const full = digits;
        (digits = new Uint8Array(2 * count)).set(full);
      }
      digits[count] = value;
    }
  }

  #expand(digits: Uint8Array, offset: number): Slice {
    try {
      const bytes = expandAca(digits, 6, this.#room);
      this.#room -= bytes.length;
      return literalSlice(bitsOfBytes(bytes), 8 * bytes.length);
    } catch (error) {
      throw error instanceof UfmError ? this.error(error.message, offset, error.code) : error;
    }
  }
}
