import { counted, hexDigits } from '../base/figures';
import { quoted } from '../base/names';
import { ContentsBuilder, type ContentsReading } from './contents';
import type { SourceText } from './source-text';

const WORD_DIGITS = 8;

/** Verilog `$readmemh` text: 32-bit words, and `@` before a word address. */
export function readDat(source: SourceText): ContentsReading {
  const { text, fileName } = source;
  const builder = new ContentsBuilder();
  const tokens = /\/\/.*|\/\*|[^\s/]+|\//g;
  let address = 0;
  let words = 0;
  let shortWords = 0;

  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token.startsWith('//')) continue;
    if (token === '/*') {
      const close = text.indexOf('*/', tokens.lastIndex);
      if (close < 0)
        throw source.errorAt(match.index, 'this "/*" comment is never closed. End it with "*/".');
      tokens.lastIndex = close + 2;
      continue;
    }
    const isAddress = token.startsWith('@');
    const digits = token.slice(isAddress ? 1 : 0).replaceAll('_', '');
    if (!/^[0-9a-f]+$/i.test(digits)) {
      throw words === 0 && !isAddress
        ? source.errorAt(
            match.index,
            `${quoted(token)} is not an Intel HEX record, a .mif header or a hexadecimal word. ` +
              'Choose a programming file, or name raw data .bin.',
            'unknown-format',
          )
        : source.errorAt(
            match.index,
            `${quoted(token)} is not a hexadecimal word. Use digits only, without 0x, x, z or a sign.`,
          );
    }
    if (digits.length > WORD_DIGITS)
      throw source.errorAt(
        match.index,
        `${quoted(token)} does not fit in 32 bits. Write each word as up to 8 hexadecimal digits.`,
      );
    if (isAddress) {
      address = parseInt(digits, 16);
    } else {
      builder.setWord(address++, parseInt(digits, 16));
      words++;
      if (digits.length < WORD_DIGITS) shortWords++;
    }
  }

  if (words === 0)
    throw source.errorAt(text.length, 'the file ends without any data. Generate it again.', 'empty-file');
  const warnings =
    shortWords > 0
      ? [
          `${fileName} has ${counted(shortWords, 'value')} of fewer than 8 digits; each fills a whole 32-bit word.`,
        ]
      : [];
  return { contents: builder.finish(), dialect: '$readmemh words', warnings };
}

export function writeDat(words: Uint32Array): string {
  return Array.from(words, (word, address) => `@${hexDigits(address, 5)} ${hexDigits(word)}\n`).join('');
}
