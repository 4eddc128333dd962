import { utf8Of } from '../../base/bytes';
import { UfmError } from '../../base/errors';
import { BYTE_DIGITS, hexDigits } from '../../base/figures';
import { quoted } from '../../base/names';
import { bytesOf, swapBytes, wordsFromBytes } from '../../chip/flash/words';

export const NOTATIONS = ['words', 'bytes', 'text'] as const;
export type Notation = (typeof NOTATIONS)[number];

const BYTE_CHARACTERS = Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.',
);

/** A word as the bus shows it, as its bytes in address order, or as their ASCII. */
export function formatWord(word: number, notation: Notation): string {
  if (notation === 'words') return hexDigits(word);
  const table = notation === 'bytes' ? BYTE_DIGITS : BYTE_CHARACTERS;
  const bytes = [word & 0xff, (word >>> 8) & 0xff, (word >>> 16) & 0xff, word >>> 24];
  return bytes.map((byte) => table[byte]).join(notation === 'bytes' ? ' ' : '');
}

/** Four words to a line; text runs on. */
export function formatWords(words: Uint32Array, notation: Notation): string {
  const gap = (index: number): string => (notation === 'text' || index === 0 ? '' : index % 4 ? ' ' : '\n');
  return Array.from(words, (word, index) => gap(index) + formatWord(word, notation)).join('');
}

/** Up to eight hexadecimal digits, or four bytes in address order with spaces between them. */
function tryParseWord(text: string): number | null {
  const typed = text.trim();
  if (/^([0-9a-f]{2}\s+){3}[0-9a-f]{2}$/i.test(typed))
    return swapBytes(parseInt(typed.replace(/\s/g, ''), 16));
  const digits = /^(?:0x)?([0-9a-f]{1,8})$/i.exec(typed.replaceAll('_', ''));
  return digits ? parseInt(digits[1], 16) : null;
}

/** Pairs of hexadecimal digits, with or without spaces between them. */
function tryParseBytes(text: string): Uint8Array | null {
  const items = text
    .trim()
    .split(/[\s,]+/)
    .map((item) => item.replace(/^0x/i, ''));
  if (!items.every((item) => /^([0-9a-f]{2})+$/i.test(item))) return null;
  return Uint8Array.from(items.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export const TYPING_HINTS = {
  words: 'Type up to 8 hexadecimal digits.',
  bytes: 'Type 1 to 4 bytes, each as two hexadecimal digits.',
};

/** What `word` becomes when `text` is typed over it. Bytes go in address order, and those not typed stay. */
export function typedOver(word: number, text: string, notation: keyof typeof TYPING_HINTS): number | null {
  if (notation === 'words') return tryParseWord(text);
  const typed = tryParseBytes(text);
  if (!typed || typed.length > 4) return null;
  const bytes = bytesOf(Uint32Array.of(word)).slice();
  bytes.set(typed);
  return wordsFromBytes(bytes)[0];
}

function parseWord(text: string): number {
  const word = tryParseWord(text);
  if (word !== null) return word;
  throw new UfmError(
    'usage',
    `${quoted(text)} is not a word. Give up to 8 hexadecimal digits (12345678) or 4 bytes (78 56 34 12).`,
  );
}

/** The bytes that a search stands for, in address order. */
export function parsePattern(text: string, notation: Notation): Uint8Array {
  if (text === '') throw new UfmError('usage', 'Type what to find first.');
  if (notation === 'text') return utf8Of(text);
  if (notation === 'words') return bytesOf(Uint32Array.from(text.trim().split(/[\s,]+/), parseWord));
  const bytes = tryParseBytes(text);
  if (bytes) return bytes;
  throw new UfmError('usage', `${quoted(text)} is not bytes. Give pairs of hexadecimal digits: DE AD BE EF.`);
}
