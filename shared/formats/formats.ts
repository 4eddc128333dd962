import { listed } from '../base/figures';
import { extensionOf } from '../base/names';
import { bytesOf } from '../chip/flash/words';
import { readBin } from './bin';
import type { ContentsReading } from './contents';
import { readDat, writeDat } from './dat';
import { isIntelHex, readIntelHex, writeIntelHex } from './intel-hex';
import { isMif, readMif, writeMif } from './mif';
import { readRpd, recogniseRpd, writeRpd, type BitOrder, type RpdScope } from './rpd';
import type { SourceText } from './source-text';

/** For what a file cannot show by itself. */
export interface ReadOptions {
  /** Bytes to an address of a .hex. */
  wordBytes?: number;
  bitOrder?: BitOrder;
}

export type Reading = ContentsReading & { scope?: RpdScope };

/** Data for one section, as text. It is known by its content. */
interface TextFormat {
  holds: 'text';
  recognise: (text: string) => boolean;
  read: (source: SourceText, options: ReadOptions) => Reading;
  write: (words: Uint32Array, options: ReadOptions) => string;
}

/** Data for one section, as bytes. Those can look like anything, so the file's name decides. */
interface RawFormat {
  holds: 'raw';
  /** For a file under another name. */
  recognise?: (bytes: Uint8Array) => boolean;
  read: (name: string, bytes: Uint8Array, options: ReadOptions) => Reading;
  write: (words: Uint32Array, options: ReadOptions) => Uint8Array;
}

/** An algorithm for the JTAG port. It is only recognised here: `routes/jtag` reads it. */
interface PlayerFormat {
  holds: 'player';
  /** Matches the file's first bytes, or its first statement. */
  start: RegExp;
  isBinary?: true;
}

interface OtherFormat {
  holds: 'flash' | 'sram' | 'map' | 'chain' | 'conversion' | 'script' | 'scheme' | 'exercise' | 'library';
}

type Format = (TextFormat | RawFormat | PlayerFormat | OtherFormat) & {
  title: string;
  otherExtensions?: string[];
  /** Convert can write it, besides every format of contents. */
  isConvertible?: true;
};

/**
 * Every kind of file, by its extension. Dialogs, help texts and detection all follow from this table. Text formats
 * are tried in its order.
 */
const TABLE = {
  pof: { title: 'Programmer Object File', holds: 'flash', isConvertible: true },
  sof: { title: 'SRAM Object File', holds: 'sram' },
  hex: {
    title: 'Intel HEX',
    holds: 'text',
    recognise: isIntelHex,
    read: (source, { wordBytes }) => readIntelHex(source, wordBytes),
    write: (words, { wordBytes }) => writeIntelHex(bytesOf(words), wordBytes),
  },
  mif: {
    title: 'Memory Initialization File',
    holds: 'text',
    recognise: isMif,
    read: readMif,
    write: writeMif,
  },
  // Takes what no other does: its reader can best say what is wrong with that.
  dat: { title: 'Simulation data', holds: 'text', recognise: () => true, read: readDat, write: writeDat },
  bin: {
    title: 'Little-endian words',
    holds: 'raw',
    read: readBin,
    write: (words) => bytesOf(words.slice()),
  },
  rpd: {
    title: 'Raw Programming Data',
    holds: 'raw',
    recognise: (bytes) => recogniseRpd(bytes) !== null,
    read: (name, bytes, { bitOrder }) => readRpd(name, bytes, bitOrder),
    write: (words, { bitOrder }) => writeRpd(words, bitOrder),
  },
  map: { title: 'Memory map', holds: 'map', isConvertible: true },
  svf: {
    title: 'Serial Vector Format',
    holds: 'player',
    start: /^(FREQUENCY|TRST|END[DI]R|STATE|RUNTEST|[SHT][DI]R|PIOMAP)\b/i,
    isConvertible: true,
  },
  jam: { title: 'Jam STAPL', holds: 'player', start: /^(NOTE\s*"|(ACTION|PROCEDURE|DATA)\s+\w+\s*["=;U])/i },
  jbc: { title: 'Jam Byte-Code', holds: 'player', start: /^JAM[\0-\t]/, isBinary: true },
  cdf: { title: 'Chain description file', holds: 'chain' },
  cof: { title: 'Conversion set-up', holds: 'conversion' },
  bus: { title: 'Bus script', holds: 'script', otherExtensions: ['txt'] },
  mjs: { title: 'Storage scheme', holds: 'scheme', otherExtensions: ['js'] },
  json: { title: 'Exercise', holds: 'exercise' },
  ufmlib: { title: 'UFM Studio library', holds: 'library', otherExtensions: ['db'] },
} satisfies Record<string, Format>;

type Table = typeof TABLE;
type KindWith<Fields> = { [Kind in keyof Table]: Table[Kind] extends Fields ? Kind : never }[keyof Table];

export const FORMATS: { [Kind in keyof Table]: Format & Pick<Table[Kind], 'holds'> } = TABLE;

export function kindsHolding<Holds extends Format['holds']>(
  ...wanted: Holds[]
): KindWith<{ holds: Holds }>[] {
  const kinds = Object.keys(FORMATS) as (keyof Table)[];
  return kinds.filter((kind): kind is KindWith<{ holds: Holds }> =>
    wanted.some((holds) => FORMATS[kind].holds === holds),
  );
}

export const CONTENT_KINDS = kindsHolding('text', 'raw');
export type ContentKind = (typeof CONTENT_KINDS)[number];

/** Those that flash data can be written as, and kept in the library as. */
export const OUTPUT_KINDS = kindsHolding('flash', 'text', 'raw');
export type OutputKind = (typeof OUTPUT_KINDS)[number];

export const PLAYER_KINDS = kindsHolding('player');
export type PlayerKind = (typeof PLAYER_KINDS)[number];

export type ConvertKind = ContentKind | KindWith<{ isConvertible: true }>;
export const CONVERT_KINDS = kindsHolding('flash', 'text', 'raw', 'map', 'player').filter(
  (kind): kind is ConvertKind => FORMATS[kind].isConvertible ?? CONTENT_KINDS.some((other) => other === kind),
);

/** The one of `kinds` that a file's name ends in. */
export function kindNamed<Kind extends string>(kinds: readonly Kind[], path: string): Kind | undefined {
  return kinds.find((kind) => kind === extensionOf(path));
}

/** `.hex, .mif or .dat` */
export function listExtensions(kinds: readonly string[], conjunction = 'or'): string {
  return listed(
    kinds.map((kind) => `.${kind}`),
    conjunction,
  );
}
