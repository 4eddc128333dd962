import { UfmError } from '@shared/base/errors';
import { safeFileName } from '@shared/base/names';
import { wordsIn } from '@shared/chip/flash/words';
import { findSection } from '@shared/chip/modes';
import type { OutputKind, ReadOptions } from '@shared/formats/formats';
import { writePof } from '@shared/formats/pof';
import { writeContents, type NamedBytes } from '@shared/formats/write-file';
import type { Library } from '../library/library';
import { entryOf, fileOfEntry } from './entries';

export type ExportOptions = ReadOptions & { section?: string };

/** Of a whole flash, a format other than .pof holds the given section, or else all of the array. */
export function encodeEntry(
  library: Library,
  id: number,
  format: OutputKind,
  options: ExportOptions,
): Uint8Array {
  const file = fileOfEntry(library, library.entries.byId(id));
  if (file.kind !== 'pof') {
    if (format !== 'pof') return writeContents(format, file.contents.words, options);
    throw new UfmError(
      'usage',
      `${file.name} holds UFM contents and names no part. Export it as .hex, and convert that to a .pof.`,
    );
  }
  if (format === 'pof') return writePof(file);
  const section =
    options.section === undefined ? undefined : findSection(file.sections, options.section, file.name);
  return writeContents(format, section ? wordsIn(file.words, section) : file.words, options);
}

/** Its own format, unless another is named. */
export function fileNameOf(
  library: Library,
  id: number,
  wanted?: OutputKind,
): { name: string; kind: OutputKind } {
  const { name, part, format } = entryOf(library, library.entries.live(id));
  const kind = wanted ?? (part ? 'pof' : (format ?? 'bin'));
  return { name: `${safeFileName(name)}.${kind}`, kind };
}

/** Formats other than .pof hold the UFM. */
export function entryAsFile(library: Library, id: number, wanted?: OutputKind): NamedBytes {
  const { name, kind } = fileNameOf(library, id, wanted);
  return { name, bytes: encodeEntry(library, id, kind, { section: 'UFM' }) };
}
