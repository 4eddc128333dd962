import { UfmError } from '../base/errors';
import { listed } from '../base/figures';
import { extensionOf } from '../base/names';
import { bytesOf } from '../chip/flash/words';
import { writeDat } from './dat';
import { writeIntelHex } from './intel-hex';
import { writeMif } from './mif';
import { CONTENT_KINDS, type ContentKind, type ReadOptions } from './read-file';
import { writeRpd } from './rpd';

export const OUTPUT_KINDS = ['pof', ...CONTENT_KINDS] as const;
export type OutputKind = (typeof OUTPUT_KINDS)[number];

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function outputKindOf(path: string): OutputKind {
  const kind = OUTPUT_KINDS.find((known) => known === extensionOf(path));
  if (kind) return kind;
  const extensions = OUTPUT_KINDS.map((known) => `.${known}`);
  throw new UfmError(
    'usage',
    `The extension of ${path} names no format. End it in ${listed(extensions, 'or')}.`,
  );
}

export function writeContents(kind: ContentKind, words: Uint32Array, options: ReadOptions = {}): Uint8Array {
  const text = new TextEncoder();
  switch (kind) {
    case 'hex':
      return text.encode(writeIntelHex(bytesOf(words), options.wordBytes));
    case 'mif':
      return text.encode(writeMif(words));
    case 'dat':
      return text.encode(writeDat(words));
    case 'bin':
      return bytesOf(words.slice());
    case 'rpd':
      return writeRpd(words, options.bitOrder);
  }
}
