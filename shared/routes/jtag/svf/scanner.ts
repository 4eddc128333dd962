import type { UfmError } from '../../../base/errors';
import { quoted } from '../../../base/names';
import { SourceText, digitValue } from '../../../formats/source-text';

const [LF, CR, SPACE, BANG, OPEN, CLOSE, SLASH, SEMICOLON] = [...'\n\r !()/;'].map((character) =>
  character.charCodeAt(0),
);
const REAL = /^\d+(\.\d*)?(e[+-]?\d+)?$/i;

const DIGITS = Uint8Array.from({ length: 256 }, (_, code) => digitValue(code));
const IS_SPACE = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(' \t\r\n'.includes(String.fromCharCode(code))),
);
/** In upper case. 0 for what is no part of a word. */
const IN_WORD = Uint8Array.from({ length: 256 }, (_, code) => {
  if (code <= BANG || [SEMICOLON, OPEN, CLOSE, SLASH].includes(code)) return 0;
  return /[a-z]/.test(String.fromCharCode(code)) ? code - 0x20 : code;
});

/** The words, numbers and hexadecimal values of an SVF. A file has millions, so it is read as bytes, and none becomes a string. */
export class SvfScanner {
  /** Always at the start of a token, or at the end. */
  offset = 0;
  /** Each value that `hex` has read: its count of words, then those words, lowest first. Place 0 holds a zero. */
  readonly values: Int32Array;
  #valuesEnd = 1;

  constructor(
    readonly fileName: string,
    readonly bytes: Uint8Array,
  ) {
    // Room for the densest file. What stays unwritten takes no memory.
    this.values = new Int32Array((bytes.length >> 1) + 4);
    this.#skipTo(0);
  }

  get isAtEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  get isAtNumber(): boolean {
    return !this.isAtEnd && DIGITS[this.bytes[this.offset]] < 10;
  }

  /** `keyword` is in upper case. */
  take(keyword: string): boolean {
    const { bytes, offset } = this;
    const end = offset + keyword.length;
    if (end > bytes.length) return false;
    for (let at = offset; at < end; at++)
      if (IN_WORD[bytes[at]] !== keyword.charCodeAt(at - offset)) return false;
    if (end < bytes.length && IN_WORD[bytes[end]] !== 0) return false;
    this.#skipTo(end);
    return true;
  }

  get isAtSemicolon(): boolean {
    return !this.isAtEnd && this.bytes[this.offset] === SEMICOLON;
  }

  endCommand(): void {
    if (!this.isAtSemicolon) throw this.unexpected('";"');
    this.#skipTo(this.offset + 1);
  }

  number(what: string): number {
    const { bytes, offset } = this;
    let end = offset;
    let value = 0;
    while (end < bytes.length && end < offset + 9 && DIGITS[bytes[end]] < 10)
      value = value * 10 + DIGITS[bytes[end++]];
    if (end === offset || end === bytes.length || IN_WORD[bytes[end]] !== 0) return this.#real(what);
    this.#skipTo(end);
    return value;
  }

  /** Reads a bracketed value of at most `bits` bits, and returns its place in `values`. */
  hex(bits: number): number {
    const { bytes, values, offset } = this;
    const place = this.#valuesEnd;
    if (this.isAtEnd || bytes[offset] !== OPEN) throw this.unexpected('"("');
    let end = offset + 1;
    let word = 0;
    for (; end < bytes.length && end < offset + 9 && DIGITS[bytes[end]] < 16; end++)
      word = (word << 4) | DIGITS[bytes[end]];
    let words = 1;
    if (end < bytes.length && bytes[end] === CLOSE) values[place + 1] = word;
    else [words, end] = this.#packLong(place + 1);

    const needed = words * 32 - Math.clz32(values[place + words]);
    if (needed > bits)
      throw this.errorAt(offset, `this value has ${needed} bits, but the scan only ${bits}.`);
    values[place] = words;
    this.#valuesEnd += words + 1;
    this.#skipTo(end + 1);
    return place;
  }

  lineAt(offset: number): number {
    return this.#textBefore(offset).lineAt(Infinity);
  }

  errorAt(offset: number, message: string): UfmError {
    const before = this.#textBefore(offset);
    return before.errorAt(before.text.length, message);
  }

  unexpected(what: string): UfmError {
    const token = this.#word() || String.fromCharCode(this.bytes[this.offset]);
    return this.errorAt(
      this.offset,
      `expected ${what}, but ${this.isAtEnd ? 'the file ends. It may be cut off' : `found ${quoted(token, 20)}`}.`,
    );
  }

  #real(what: string): number {
    const word = this.#word();
    if (!REAL.test(word)) throw this.unexpected(what);
    if (Number(word) > Number.MAX_SAFE_INTEGER) throw this.errorAt(this.offset, 'this number is too large.');
    this.#skipTo(this.offset + word.length);
    return Number(word);
  }

  /** For a value of many digits, lines and comments. Returns its count of words, and where it closes. */
  #packLong(first: number): [words: number, end: number] {
    const { bytes, values } = this;
    const runs: number[] = [];
    for (this.#skipTo(this.offset + 1); this.isAtEnd || bytes[this.offset] !== CLOSE;) {
      let end = this.offset;
      while (end < bytes.length && DIGITS[bytes[end]] < 16) end++;
      if (end === this.offset) throw this.unexpected('a hexadecimal digit or ")"');
      runs.push(this.offset, end);
      this.#skipTo(end);
    }
    let digits = 0;
    let words = 1;
    for (let run = runs.length - 2; run >= 0; run -= 2) {
      for (let at = runs[run + 1] - 1; at >= runs[run]; at--, digits++) {
        if (DIGITS[bytes[at]] === 0) continue;
        words = (digits >> 3) + 1;
        values[first + words - 1] |= DIGITS[bytes[at]] << (4 * digits);
      }
    }
    return [words, this.offset];
  }

  #textBefore(offset: number): SourceText {
    return new SourceText(this.fileName, this.bytes.subarray(0, offset));
  }

  #word(): string {
    const start = this.bytes.subarray(this.offset, this.offset + 100);
    const end = start.findIndex((byte) => IN_WORD[byte] === 0);
    return new TextDecoder().decode(end < 0 ? start : start.subarray(0, end));
  }

  #skipTo(start: number): void {
    const { bytes } = this;
    let at = start;
    while (at < bytes.length) {
      const code = bytes[at];
      if (code > SLASH) break;
      if (code <= SPACE && IS_SPACE[code]) at++;
      else if (code === BANG || (code === SLASH && bytes[at + 1] === SLASH))
        while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
      else break;
    }
    this.offset = at;
  }
}
