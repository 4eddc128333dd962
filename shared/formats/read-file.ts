import { UfmError } from '../base/errors';
import { formatBytes, hexDigits } from '../base/figures';
import { extensionOf } from '../base/names';
import { isMax10Name } from '../chip/part';
import { isCdf } from './cdf';
import { CONTAINER_KINDS, magicOf, partNameOf, readContainer, type Magic } from './container';
import { describeTarget } from './families';
import {
  CONTENT_KINDS,
  FORMATS,
  kindNamed,
  kindsHolding,
  listExtensions,
  PLAYER_KINDS,
  type ContentKind,
  type Reading,
  type ReadOptions,
} from './formats';
import { notFlashData, playerKindUnlessFlashData } from './player-kind';
import { readPof, type Pof } from './pof';
import { readSof, type Sof } from './sof';
import { SourceText } from './source-text';

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

interface FileBase {
  name: string;
  /** Of one that was read from disk. */
  path?: string;
  warnings: string[];
}

export interface PofFile extends FileBase, Pof {
  kind: 'pof';
  crc: number;
}

export interface SofFile extends FileBase, Sof {
  kind: 'sof';
}

export interface ContentFile extends FileBase, Reading {
  kind: ContentKind;
}

export type FlashFile = PofFile | SofFile | ContentFile;

export function isContentFile(file: FlashFile): file is ContentFile {
  return file.kind !== 'pof' && file.kind !== 'sof';
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes === 0) throw new UfmError('empty-file', `${name} is empty (0 bytes). Generate or copy it again.`);
  if (bytes > MAX_FILE_BYTES) {
    throw new UfmError(
      'too-large',
      `${name} is too large: ${formatBytes(bytes)}, where the limit is ${formatBytes(MAX_FILE_BYTES)}. ` +
        'The largest MAX 10 flash holds 1.4 MiB, so check that this is the right file.',
    );
  }
}

function readContainerFile(name: string, magic: Magic, bytes: Uint8Array): PofFile | SofFile {
  const { crc, isChecked, ...container } = readContainer(name, magic, bytes);
  const partName = partNameOf(container.packets);
  const target = describeTarget(partName);
  if (magic === 'JIC') {
    throw new UfmError(
      'other-family',
      `${name} is a JTAG indirect configuration file (.jic) for ${target}. It programs a serial flash beside ` +
        'an FPGA, not the flash inside a MAX 10. Choose the .pof of a MAX 10 project.',
    );
  }
  if (!isMax10Name(partName ?? '')) {
    throw new UfmError(
      'other-family',
      `${name} is a .${magic.toLowerCase()} for ${target}, not for a MAX 10. Choose the .pof of a MAX 10 project.`,
    );
  }
  const warnings = isChecked
    ? []
    : [`${name} has the CRC 0, which stands for none, so damage to the file would not show.`];
  return magic === 'SOF'
    ? { kind: 'sof', name, warnings, ...readSof(name, container) }
    : { kind: 'pof', name, warnings, crc, ...readPof(name, container) };
}

const S_RECORD = /^\s*S[0-3][0-9a-f]{8}/i;

function notRecognised(name: string, bytes: Uint8Array, source: SourceText): UfmError {
  if (/^\s*<(!doctype html|html)/i.test(source.text)) {
    return new UfmError(
      'unknown-format',
      `${name} is a web page, not the file that the page shows. Download the raw file.`,
    );
  }
  if (/<cof[\s>]/i.test(source.text.slice(0, 1024))) {
    return new UfmError(
      'unknown-format',
      `${name} is a conversion set-up (.cof): it names a build's files and holds no flash data itself. ` +
        'Choose the .pof that it makes, or run it with Open Set-up in the Convert view or "ufm cpf -c".',
    );
  }
  if (S_RECORD.test(source.text)) {
    return new UfmError(
      'unknown-format',
      `${name} holds Motorola S-records, as a Nios II .flash file does, and those are not read. ` +
        'Make Intel HEX of it: objcopy -I srec -O ihex.',
    );
  }
  const start = Array.from(bytes.subarray(0, 8), (byte) => hexDigits(byte, 2)).join(' ');
  return new UfmError(
    'unknown-format',
    `${name} is not a programming file: it starts with ${start}, where a .pof starts with "POF". ` +
      `Choose a ${listExtensions(kindsHolding('flash', 'text'))}, or name raw data ${listExtensions(kindsHolding('raw'))}.`,
  );
}

function readContentFile(name: string, bytes: Uint8Array, options: ReadOptions): ContentFile {
  const rawKinds = kindsHolding('raw');
  const raw = kindNamed(rawKinds, name) ?? rawKinds.find((kind) => FORMATS[kind].recognise?.(bytes));
  if (raw) return { kind: raw, name, ...FORMATS[raw].read(name, bytes, options) };

  const source = new SourceText(name, bytes);
  const kind = kindsHolding('text').find((each) => FORMATS[each].recognise(source.text));
  // A few hexadecimal digits are too weak a sign to overrule the name of another format.
  const isWeakGuess =
    kind === 'dat' &&
    (kindNamed([...CONTAINER_KINDS, ...kindsHolding('chain')], name) !== undefined ||
      /^\s*</.test(source.text));
  if (!kind || source.isBinary || isWeakGuess || S_RECORD.test(source.text))
    throw notRecognised(name, bytes, source);
  const reading = FORMATS[kind].read(source, options);
  if (reading.contents.runs.length === 0)
    reading.warnings.push(
      `${name} holds no data, so it stands for blank flash. Check the step that generates it.`,
    );
  return { kind, name, ...reading };
}

/** Refuses what no reader can use, whatever its name promises. */
export function checkUsable(name: string, bytes: Uint8Array): void {
  checkFileSize(name, bytes.length);
  const magic = magicOf(bytes);
  if (
    !magic &&
    bytes.length < 1024 &&
    /^\s*version https:\/\/git-lfs\./.test(new SourceText(name, bytes).text)
  ) {
    throw new UfmError(
      'lfs-pointer',
      `${name} is a Git LFS pointer: the real file was never downloaded. Run "git lfs pull" in its repository.`,
    );
  }
  if (!magic && isCdf(name, bytes)) {
    throw new UfmError(
      'unknown-format',
      `${name} is a chain description file (.cdf): it names programming files and holds no flash data itself. ` +
        'Choose the .pof that it names, or run it with Open Chain or "ufm pgm".',
    );
  }
}

export function withNameWarning<File extends FileBase & { kind: string }>(file: File): File {
  const { name, kind, warnings } = file;
  const extension = extensionOf(name);
  if (extension !== kind && [...CONTAINER_KINDS, ...CONTENT_KINDS, ...PLAYER_KINDS].includes(extension))
    warnings.unshift(`${name} is named .${extension}, but its content is that of a .${kind}.`);
  return file;
}

/** Reads any file that holds an image for a MAX 10, recognising it by its content. */
export function readFlashFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): FlashFile {
  checkUsable(name, bytes);
  const kind = playerKindUnlessFlashData(name, bytes);
  if (kind) throw notFlashData({ name, kind });
  const magic = magicOf(bytes);
  return withNameWarning(
    magic ? readContainerFile(name, magic, bytes) : readContentFile(name, bytes, options),
  );
}

/** For the places that need flash data, which a .sof does not have. */
export function withFlashData(file: FlashFile): PofFile | ContentFile {
  if (file.kind !== 'sof') return file;
  throw new UfmError(
    'sram-file',
    `${file.name} is an SRAM object file (.sof) for ${file.part.code}. It configures the FPGA until power is lost ` +
      'and holds no flash data. Choose the .pof of the same build.',
  );
}
