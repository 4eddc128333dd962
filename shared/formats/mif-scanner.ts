import type { UfmError } from '../base/errors';
import { quoted } from '../base/names';
import { digitValue, isSpace, type SourceText } from './source-text';

function isWordCharacter(code: number): boolean {
  const letter = code | 0x20;
  return (code >= 0x30 && code <= 0x39) || (letter >= 0x61 && letter <= 0x7a) || code === 0x5f;
}

/** Steps through the tokens of a .mif, keeping only their bounds: a large file has millions. */
export class MifScanner {
  start = 0;
  end = 0;
  #firstCode = 0;
  readonly #text: string;

  constructor(readonly source: SourceText) {
    this.#text = source.text;
    this.next();
  }

  get atEnd(): boolean {
    return this.start >= this.#text.length;
  }

  get token(): string {
    return this.#text.slice(this.start, this.end);
  }

  get isWord(): boolean {
    return isWordCharacter(this.#firstCode);
  }

  next(): void {
    const text = this.#text;
    const start = this.#skipSpaceAndComments(this.end);
    let end = start;
    while (end < text.length && isWordCharacter(text.charCodeAt(end))) end++;
    this.start = start;
    this.#firstCode = start < text.length ? text.charCodeAt(start) : 0;
    this.end = end > start ? end : start + (this.#firstCode === 0x2e && text[start + 1] === '.' ? 2 : 1);
  }

  /** Keywords are given in upper case and match in either. */
  is(expected: string): boolean {
    if (this.end - this.start !== expected.length) return false;
    if (expected.length === 1) return this.#firstCode === expected.charCodeAt(0);
    return (
      this.#text.startsWith(expected, this.start) || (this.isWord && this.token.toUpperCase() === expected)
    );
  }

  accept(expected: string): boolean {
    const found = this.is(expected);
    if (found) this.next();
    return found;
  }

  expect(expected: string): void {
    if (!this.accept(expected)) throw this.unexpected(`"${expected}"`);
  }

  unexpected(wanted: string, cure = 'Mend the line, or generate the file again.'): UfmError {
    return this.error(
      `expected ${wanted}, but found ${this.atEnd ? 'the end of the file' : quoted(this.token)}. ${cure}`,
    );
  }

  error(message: string): UfmError {
    return this.source.errorAt(Math.min(this.start, this.#text.length), message);
  }

  /** The token as a number. Above 2⁵³ the result is only approximate. */
  number(radix: number, what: string): number {
    if (!this.isWord) throw this.unexpected(what);
    let value = 0;
    for (let offset = this.start; offset < this.end; offset++) {
      const digit = digitValue(this.#text.charCodeAt(offset));
      if (digit >= radix) {
        const cause = `${quoted(this.#text[offset])} in ${quoted(this.token)} is not a digit of base ${radix}`;
        const cure = "Write digits alone, without a prefix, and check the header's radixes.";
        throw this.source.errorAt(offset, `${cause}, as ${what} needs here. ${cure}`);
      }
      value = value * radix + digit;
    }
    return value;
  }

  #skipSpaceAndComments(from: number): number {
    const text = this.#text;
    for (let offset = from; ; offset++) {
      if (offset >= text.length) return text.length;
      const code = text.charCodeAt(offset);
      if (isSpace(code)) continue;
      if (code === 0x25) {
        const close = text.indexOf('%', offset + 1);
        if (close < 0)
          throw this.source.errorAt(offset, 'this "%" comment is never closed. End it with "%".');
        offset = close;
      } else if (code === 0x2d && text[offset + 1] === '-') {
        offset = text.indexOf('\n', offset);
        if (offset < 0) return text.length;
      } else {
        return offset;
      }
    }
  }
}
