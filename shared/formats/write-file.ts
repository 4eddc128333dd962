import { utf8Of } from '../base/bytes';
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

/** A file to be written. It is encoded only when it is wanted, so that a preview costs little. */
export interface OutputFile {
  path: string;
  encode: () => Uint8Array;
  /** The input that it may replace: the one that it is converted from, if both are of one kind. */
  inPlaceOf?: string;
  /** An export of the library is itself one, so it may replace an earlier export. */
  isExport?: boolean;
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
  return typeof written === 'string' ? utf8Of(written) : written;
}
