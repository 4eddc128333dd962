import { UfmError } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { extensionOf, printable, quoted, shownName } from '@shared/base/names';
import { warning, type Message } from '@shared/bench/messages';
import type { Device } from '@shared/chip/device';
import { isMax10Name, parsePart } from '@shared/chip/part';
import type { Cdf } from '@shared/formats/cdf';
import { outputKindOf } from '@shared/formats/write-file';
import { readAnyFile, type AnyFile } from '@shared/routes/jtag/read-player-file';
import { fileNameOf, sectionClash, unemulatedIn } from '@shared/routes/programmer/chain-file';
import type { ChainRow } from '@shared/routes/programmer/job';
import { contentOf, forMax10, partOfFile, refusalOnRow } from '@shared/routes/programmer/row-file';
import { MAX_CHAIN_LENGTH } from '@shared/routes/programmer/setup';
import {
  excludes,
  hasTicks,
  needsFile,
  OPERATION_TITLES,
  type Operation,
  type Ticks,
} from '@shared/routes/programmer/ticks';
import { readBytes } from '../../platform/disk';
import { openChain } from '../../service/programmer/open-chain';

/** What the command line asks of one place in the chain. */
export interface PgmRow {
  position: number;
  /** Null where the device on the bench is meant, whatever it is. */
  partName: string | null;
  file: AnyFile | null;
  /** The file as Quartus would print it. */
  path: string | null;
  ticks: Ticks;
  /** Where examined data goes. */
  output?: string;
}

const LETTERS: Record<string, Operation | undefined> = {
  p: 'program',
  v: 'verify',
  b: 'blank-check',
  e: 'examine',
  l: 'security',
  r: 'erase',
};
const UNEMULATED_LETTERS: Record<string, string | undefined> = { c: 'ISP clamp', i: 'bridge design' };

function refusal(text: string, cause: string): UfmError {
  return new UfmError('usage', `-o ${quoted(text, 200)}: ${cause}`);
}

function operationsOf(text: string, letters: string): Operation[] {
  if (letters === 's') return [];
  const operations = [...new Set(letters)].map((letter) => {
    const operation = LETTERS[letter];
    if (operation) return operation;
    const meaning = UNEMULATED_LETTERS[letter];
    const cause = meaning ? `(${meaning}) is not emulated` : 'is not an operation here';
    throw refusal(text, `the letter ${quoted(letter)} ${cause}. Use p, v, b, l, r or e, or s alone.`);
  });
  for (const first of operations) {
    const second = operations.find((other) => excludes(first, other));
    if (second)
      throw refusal(
        text,
        `${OPERATION_TITLES[first]} and ${OPERATION_TITLES[second]} exclude each other. Run them one by one.`,
      );
  }
  if (operations.includes('security') && !operations.includes('program'))
    throw refusal(text, 'the security bit is set as the last step of programming. Add the letter p.');
  return operations;
}

function partNameOfFile(file: AnyFile | null): string | null {
  return partOfFile(file)?.name ?? null;
}

function readRowFileAt(path: string): AnyFile {
  return forMax10(readAnyFile(shownName(path), readBytes(path)));
}

/** `letters;file[@N]`, `letters;device[@N]` or `e;output[;device][@N]`. Without `@N`, the options' order counts. */
export function rowOfOperation(text: string, index: number): PgmRow {
  const place = /@(\d+)$/.exec(text);
  const position = place ? Number(place[1]) : index + 1;
  const [letters, target = '', ...rest] = text
    .slice(0, place?.index)
    .split(';')
    .map((field) => field.trim());
  if (letters === '' || target === '')
    throw refusal(
      text,
      'expected letters, a semicolon and a file. Quote it, or the shell ends the command at the semicolon: -o "pv;top.pof".',
    );
  if (position < 1 || position > MAX_CHAIN_LENGTH)
    throw refusal(text, `devices are counted from 1 to ${MAX_CHAIN_LENGTH}.`);
  const operations = operationsOf(text, letters.toLowerCase());
  const examines = operations.includes('examine');
  if (rest.length > (examines ? 1 : 0))
    throw refusal(text, `${quoted(rest.join(';'))} is too much. Give one -o for each device.`);

  const ticks = { file: operations };
  const row = { position, file: null, path: null, ticks };
  if (examines) {
    // An extension that cannot be written is refused now, and not after the job.
    outputKindOf(target);
    return { ...row, partName: rest.at(0) ? parsePart(rest[0]).name : null, output: target };
  }
  if (extensionOf(target) === '' && !needsFile(ticks)) {
    const isForeign = operations.length === 0 && !isMax10Name(target);
    return { ...row, partName: isForeign ? printable(target) : parsePart(target).name };
  }
  const file = readRowFileAt(target);
  return { ...row, partName: partNameOfFile(file), file, path: target };
}

export function rowsOfChain(path: string, cdf: Cdf, say: (message: Message) => void): PgmRow[] {
  const name = shownName(path);
  const { devices, messages } = openChain({ name, path }, cdf);
  const unemulated = unemulatedIn(name, cdf).at(0);
  if (unemulated) throw new UfmError('usage', `${unemulated} Take that out of the chain.`);
  messages.forEach(say);
  return devices.map(({ described, partName, ticks, foundPath }, index) => {
    if (!foundPath && needsFile(ticks)) {
      const cause = described.path
        ? `${fileNameOf(described)} is neither at ${printable(described.path)} nor found in the .cdf's project. Copy it beside the .cdf.`
        : 'it is to be programmed or verified, but has no file. Give it one.';
      throw new UfmError('unreadable-file', `${name}, device ${index + 1}: ${cause}`);
    }
    if (Object.values(ticks).flat().includes('examine'))
      say(warning(`What is examined of device ${index + 1} is not stored. Use -o "e;FILE" for that.`));
    const file = foundPath && hasTicks(ticks) ? readRowFileAt(foundPath) : null;
    const clash = file && sectionClash(described, file);
    if (clash) throw new UfmError('usage', `${name}, device ${index + 1}: ${clash}`);
    return { position: index + 1, partName: partNameOfFile(file) ?? partName, file, path: foundPath, ticks };
  });
}

export function checkRows(rows: PgmRow[]): void {
  for (const { position, partName, file, ticks } of rows) {
    if (rows.filter((row) => row.position === position).length > 1)
      throw new UfmError(
        'usage',
        `Device ${position} is named by more than one -o. Join their letters, or add @N.`,
      );
    for (const operation of file ? (ticks.file ?? []) : []) {
      const cause = refusalOnRow(contentOf(partName ?? '10M', file), file, operation);
      if (cause)
        throw new UfmError(
          'usage',
          `${OPERATION_TITLES[operation]} is not possible with ${file?.name}. ${cause}`,
        );
    }
  }
  if (!rows.some(({ ticks }) => hasTicks(ticks)))
    throw new UfmError('usage', 'No MAX 10 has an operation. Give -o "pv;top.pof", or a .cdf with a tick.');
}

/** Devices that no -o names are left alone. A .cdf, which `isWholeChain`, must list them all. */
export function chainRowsOf(rows: PgmRow[], devices: Device[], isWholeChain: boolean): ChainRow[] {
  if (devices.length === 0) return [];
  const isForeign = (row?: PgmRow): boolean => Boolean(row?.partName && !isMax10Name(row.partName));
  const length = isWholeChain ? rows.length : devices.length + rows.filter(isForeign).length;
  const beyond = rows.find(({ position }) => position > length);
  if (beyond) {
    throw new UfmError(
      'chain-mismatch',
      `There is no device ${beyond.position}: the chain holds ${counted(length, 'device')}. See "ufm jtagconfig".`,
    );
  }
  const waiting = [...devices];
  return Array.from({ length }, (_, index) => {
    const row = rows.find(({ position }) => position === index + 1);
    const device = isForeign(row) ? undefined : waiting.shift();
    return {
      partName: row?.partName ?? device?.part.name ?? '',
      file: row?.file ?? null,
      ticks: row?.ticks ?? {},
    };
  });
}
