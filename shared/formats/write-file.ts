import { UfmError } from '../base/errors';
import {
  FORMATS,
  kindNamed,
  listExtensions,
  OUTPUT_KINDS,
  type ContentKind,
  type OutputKind,
  type ReadOptions,
} from './formats';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function outputKindOf(path: string): OutputKind {
  const kind = kindNamed(OUTPUT_KINDS, path);
  if (kind) return kind;
  throw new UfmError(
    'usage',
    `The extension of ${path} names no format. End it in ${listExtensions(OUTPUT_KINDS)}.`,
  );
}

export function writeContents(kind: ContentKind, words: Uint32Array, options: ReadOptions = {}): Uint8Array {
  const written = FORMATS[kind].write(words, options);
  return typeof written === 'string' ? new TextEncoder().encode(written) : written;
}
