import type { Command } from 'commander';
import { counted, grouped } from '@shared/base/figures';
import { printable, shownName } from '@shared/base/names';
import { isCdf, readCdf, type Cdf } from '@shared/formats/cdf';
import { FORMATS, type ReadOptions } from '@shared/formats/formats';
import { readMap, recogniseMap, summariseMap, type MapSummary } from '@shared/formats/map';
import { withFlashData } from '@shared/formats/read-file';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { isPlayerFile, readAnyFile } from '@shared/routes/jtag/read-player-file';
import { fileNameOf } from '@shared/routes/programmer/chain-file';
import { readBytes } from '../../platform/disk';
import { define, withDialectOptions } from '../options';
import type { Session } from '../session';
import { summariseFile, type ContentFileSummary, type PofSummary } from '../summaries';
import { imageLines, optionRows, sectionTable, table } from '../tables';

const PRACTICE_ONLY = '; for practice only: it has a stand-in image';

function fileLines(file: PofSummary | ContentFileSummary): string[] {
  if (file.kind !== 'pof') {
    return table([
      ['Kind', `.${file.kind}, ${file.dialect}${file.practiceOnly ? PRACTICE_ONLY : ''}`],
      ['Bytes', grouped(file.bytes)],
      ['First words', file.firstWords.join(' ')],
      ['SHA-256', file.sha256],
    ]);
  }
  const facts = [
    [
      'Kind',
      file.practiceOnly
        ? '.pof, for practice only: it has a stand-in image or emulated device options'
        : '.pof',
    ],
    ['Part', file.part],
    ['Mode', [file.mode].flat().join(' or ')],
    ['Checksum', file.checksum],
    ['Usercode', file.usercode ?? 'none'],
    ...optionRows(file.options),
    ['CRC', Number(file.crc) === 0 ? 'none' : `${file.crc}, correct`],
    ['Creator', file.creator],
  ];
  return [...table(facts), '', ...sectionTable(file.sections)];
}

function printChain(session: Session, { chainType, devices: described }: Cdf): void {
  const devices = described.map((device) => {
    const { action, part, path, opMask, childOpMasks } = device;
    return { action, part, file: fileNameOf(device), path, opMask, childOpMasks };
  });
  const rows = devices.map(({ action, part, file, opMask, childOpMasks }, index) =>
    [index + 1, part, file ?? 'none', action, opMask, childOpMasks.join(' ')].map(String),
  );
  session.print({ kind: 'cdf', chainType, devices }, () => [
    `Kind  .cdf, ${chainType} chain`,
    '',
    ...table([['', 'Device', 'File', 'Action', 'Mask', 'Section masks'], ...rows]),
  ]);
}

function printMap(session: Session, map: MapSummary): void {
  const rows = map.blocks.map(({ name, start, end, usedEnd }) => [name, start, end, usedEnd ?? '']);
  session.print(map, () => [
    `Kind  .map, checksum ${map.checksum ?? 'not given'}`,
    '',
    ...table([['Block', 'Start', 'End', 'Last used'], ...rows]),
  ]);
}

function printPlayerFile(session: Session, file: PlayerFile): void {
  const { kind, devices, notes, actions, warnings } = file;
  const practiceOnly = file.holdsStandIn?.() ?? false;
  const title = `.${kind}, ${FORMATS[kind].title}, for ${counted(devices, 'device')}`;
  const facts = [['Kind', title + (practiceOnly ? PRACTICE_ONLY : '')], ...notes];
  const rows = actions.flatMap(({ name, description, options }) => [
    [name, description],
    ...options.map((option) => [
      `  ${option.name}`,
      option.recommended ? 'on unless switched off' : 'off unless switched on',
    ]),
  ]);
  session.warn(warnings);
  session.print({ kind, devices, practiceOnly, notes: Object.fromEntries(notes), actions, warnings }, () => [
    ...table(facts.map((cells) => cells.map(printable))),
    '',
    ...(kind === 'svf'
      ? ['An SVF has no actions: it always runs whole.']
      : ['Actions and their options', ...table(rows.map((cells) => cells.map(printable)))]),
  ]);
}

export function addInspectCommand(program: Command, session: Session): void {
  withDialectOptions(
    define(
      program,
      'inspect <file>',
      'tell what a file is, by its content',
      'ufm inspect top.pof',
      'ufm inspect data.hex --json',
    ),
  ).action((path: string, options: ReadOptions) => {
    const [name, bytes] = [shownName(path), readBytes(path)];
    if (isCdf(name, bytes)) return printChain(session, readCdf(name, bytes));
    if (recogniseMap(bytes)) return printMap(session, summariseMap(readMap(name, bytes)));
    const file = readAnyFile(name, bytes, options);
    if (isPlayerFile(file)) return printPlayerFile(session, file);
    const summary = summariseFile(withFlashData(file));
    session.warn(summary.warnings);
    session.print(summary, () => [...fileLines(summary), ...imageLines(summary.images)]);
  });
}
