import { hasBytesAt, utf8Of } from '../base/bytes';
import { UfmError, type ErrorCode } from '../base/errors';

/** Without a byte-order mark, UTF-16 shows as a NUL in every other byte of its mostly ASCII text. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (hasBytesAt(bytes, 0, [0xff, 0xfe])) return 'utf-16le';
  if (hasBytesAt(bytes, 0, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const nuls = [0, 0];
  sample.forEach((byte, index) => (nuls[index % 2] += byte === 0 ? 1 : 0));
  if (nuls[1] > sample.length / 4 && nuls[0] < nuls[1] / 8) return 'utf-16le';
  return nuls[0] > sample.length / 4 && nuls[1] < nuls[0] / 8 ? 'utf-16be' : null;
}

/** Null for a legacy code page. */
function decodeUnicode(bytes: Uint8Array): string | null {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Only comments and paths can differ from ASCII, so the commonest code page will do. */
function decodeLegacy(bytes: Uint8Array): string {
  const marked = hasBytesAt(bytes, 0, [0xef, 0xbb, 0xbf]);
  return new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0));
}

/** A text file however it was saved: the one place that knows about encodings and line ends. */
export class SourceText {
  /** Lines end in `\n`. Invisible characters that editors leave behind have become spaces. */
  readonly text: string;

  constructor(
    readonly fileName: string,
    bytes: Uint8Array,
  ) {
    // DOS tools end a file with Ctrl-Z.
    const [body] = (decodeUnicode(bytes) ?? decodeLegacy(bytes)).split('\x1A', 1);
    this.text = body.replace(/\r\n?/g, '\n').replace(/[\u00A0\u200B\uFEFF\f\v]/g, ' ');
  }

  get isBinary(): boolean {
    return this.text.slice(0, 4096).includes('\0');
  }

  lineAt(offset: number): number {
    let line = 1;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < offset; at = this.text.indexOf('\n', at + 1))
      line++;
    return line;
  }

  placeOf(offset: number): string {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    return `${this.fileName}, line ${this.lineAt(offset)}, column ${offset - lineStart + 1}`;
  }

  errorAt(offset: number, message: string, code: ErrorCode = 'syntax-error'): UfmError {
    return new UfmError(code, `${this.placeOf(offset)}: ${message}`);
  }
}

/** For a file whose text is shown to people, which a wrongly guessed code page would garble. */
export function requireUnicode(fileName: string, bytes: Uint8Array): void {
  if (decodeUnicode(bytes) !== null) return;
  const source = new SourceText(fileName, utf8Of(new TextDecoder().decode(bytes)));
  throw source.errorAt(
    source.text.indexOf('\uFFFD'),
    'this character is in a legacy code page, and the file does not say which. Save the file as UTF-8.',
  );
}

const DIGIT_VALUES = new Uint8Array(128).fill(0xff);
for (let value = 0; value < 16; value++) {
  const digit = value.toString(16);
  DIGIT_VALUES[digit.charCodeAt(0)] = DIGIT_VALUES[digit.toUpperCase().charCodeAt(0)] = value;
}

/** The value of a hexadecimal digit's character code, or 0xFF for any other. */
export function digitValue(code: number): number {
  return code < 128 ? DIGIT_VALUES[code] : 0xff;
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09;
}
