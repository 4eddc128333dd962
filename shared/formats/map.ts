import { UfmError } from '../base/errors';
import { hex } from '../base/figures';
import { printable } from '../base/names';
import { usedLength, wordsIn } from '../chip/flash/words';
import { endOf, geometryOf, type WordRange } from '../chip/geometry';
import { isImageName } from '../chip/modes';
import { DEFAULT_OPTIONS, POR_TITLES } from '../chip/options';
import { checksumOf, type FlashImage } from './flash-image';
import { SourceText } from './source-text';

/** Byte addresses in the whole array. Ends are inclusive. */
interface MapBlock {
  name: string;
  start: number;
  end: number;
  /** The last byte of a configuration image. */
  usedEnd: number | null;
}

/** The memory map report that goes with a converted .pof. */
interface MemoryMap {
  blocks: MapBlock[];
  settings: Record<string, string>;
  checksum: number | null;
}

export interface MapSummary {
  kind: 'map';
  checksum: string | null;
  blocks: { name: string; start: string; end: string; usedEnd: string | null }[];
  settings: Record<string, string>;
}

const MAX_MAP_CHARACTERS = 65536;
const HEADING = /^\s*BLOCK\s+START ADDRESS\s+END ADDRESS/i;
const ADDRESS = '(0x[0-9a-f]{1,8})';
const ROW = new RegExp(`^(\\S+)\\s+${ADDRESS}\\s+${ADDRESS}(?:\\s*\\(${ADDRESS}\\))?$`, 'i');
const CHECKSUM = new RegExp(`checksum for this conversion is ${ADDRESS}\\b`, 'i');

/** Linker maps share the extension, so only the heading tells. */
export function recogniseMap(bytes: Uint8Array): boolean {
  return HEADING.test(new SourceText('', bytes.subarray(0, 1024)).text);
}

function readBlock(source: SourceText, line: string, offset: number): MapBlock {
  const row = ROW.exec(line);
  if (!row) {
    throw source.errorAt(offset, 'expected a block name, its start and its end. Generate the .map again.');
  }
  const [start, end] = [Number(row[2]), Number(row[3])];
  if (end < start) throw source.errorAt(offset, 'this block ends before it starts. Generate the .map again.');
  return { name: printable(row[1]), start, end, usedEnd: row[4] ? Number(row[4]) : null };
}

export function readMap(fileName: string, bytes: Uint8Array): MemoryMap {
  const source = new SourceText(fileName, bytes);
  const heading = HEADING.exec(source.text);
  if (!heading || source.text.length > MAX_MAP_CHARACTERS) {
    throw new UfmError(
      'unknown-format',
      `${fileName} is not the memory map of a programming file, a short report that starts with ` +
        '"BLOCK START ADDRESS END ADDRESS". Choose the .map that was written beside the .pof.',
    );
  }
  const map: MemoryMap = { blocks: [], settings: {}, checksum: null };
  let part: 'blocks' | 'settings' | 'notes' = 'blocks';
  for (const { 0: text, index } of source.text.matchAll(/\S.*/g)) {
    const line = text.trimEnd();
    if (index < heading[0].length) continue;
    if (/^Max 10 Setting:/i.test(line)) part = 'settings';
    else if (/^(Notes|Configuration device):/i.test(line)) part = 'notes';
    else if (part === 'blocks') map.blocks.push(readBlock(source, line, index));
    else if (part === 'settings') {
      const [name, ...value] = printable(line.replaceAll('\t', ' ')).split(':');
      map.settings[name.trim()] = value.join(':').trim();
    }
  }
  if (!map.blocks.some(({ name }) => name.toUpperCase() === 'ICB')) {
    throw new UfmError(
      'other-family',
      `${fileName} has no ICB block, so it is not the memory map of a MAX 10. Choose the .map of a MAX 10 project.`,
    );
  }
  const checksum = CHECKSUM.exec(source.text);
  return { ...map, checksum: checksum && Number(checksum[1]) };
}

/** A .pof stores the most significant byte of each word first. */
function lastUsedByte(words: Uint32Array): number {
  const length = usedLength(words);
  if (length === 0) return 0;
  let blankBytes = 0;
  while (((words[length - 1] >>> (8 * blankBytes)) & 0xff) === 0xff) blankBytes++;
  return length * 4 - 1 - blankBytes;
}

export function mapOf({ part, sections, words, options = DEFAULT_OPTIONS }: FlashImage): MemoryMap {
  const block = (name: string, range: WordRange): MapBlock => ({
    name,
    start: range.start * 4,
    end: endOf(range) * 4 - 1,
    usedEnd: isImageName(name) ? range.start * 4 + lastUsedByte(wordsIn(words, range)) : null,
  });
  const ufmFirst = [...sections].sort((a, b) => Number(b.name === 'UFM') - Number(a.name === 'UFM'));
  const onOff = (isOn: boolean): string => (isOn ? 'ON' : 'OFF');
  // Quartus leaves this line out for a 10M08.
  const showsCfm0Only = part.density !== '10M08' || options.cfm0Only;
  return {
    blocks: [
      block('ICB', geometryOf(part.density).icb),
      ...ufmFirst.map((section) => block(section.name, section)),
    ],
    settings: {
      EPOF: onOff(options.encryptedOnly),
      'Verify protect': onOff(options.verifyProtect),
      'Watchdog value': options.watchdog === null ? 'Not activated' : hex(options.watchdog, 3),
      ...(showsCfm0Only && { 'Configure device from CFM0 only': onOff(options.cfm0Only) }),
      POR: POR_TITLES[options.por],
      'IO Pullup': onOff(options.ioPullup),
      'SPI IO Pullup': 'ON',
    },
    checksum: checksumOf(words),
  };
}

export function writeMap({ blocks, settings, checksum }: MemoryMap): string {
  const rows = blocks.map(({ name, start, end, usedEnd }) => {
    const gap = name.length < 4 ? '\t\t\t' : '\t\t';
    return `${name}${gap}${hex(start)}\t\t\t${hex(end)}${usedEnd === null ? '' : ` (${hex(usedEnd)})`}`;
  });
  return [
    'BLOCK\t\tSTART ADDRESS\t\tEND ADDRESS\n',
    ...rows,
    '\n\nMax 10 Setting:\n',
    ...Object.entries(settings).map(([name, value]) => `\t${name}: ${value}`),
    '\n\n\nNotes:\n',
    ...(checksum === null ? [] : [`- Data checksum for this conversion is ${hex(checksum)}\n`]),
    '- All the addresses in this file are byte addresses',
  ].join('\n');
}

export function summariseMap({ blocks, settings, checksum }: MemoryMap): MapSummary {
  return {
    kind: 'map',
    checksum: checksum === null ? null : hex(checksum),
    blocks: blocks.map(({ name, start, end, usedEnd }) => ({
      name,
      start: hex(start),
      end: hex(end),
      usedEnd: usedEnd === null ? null : hex(usedEnd),
    })),
    settings,
  };
}
