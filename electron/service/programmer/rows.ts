import type { RowView } from '@shared/api/programmer';
import { UfmError } from '@shared/base/errors';
import { formatBytes } from '@shared/base/figures';
import { extensionOf } from '@shared/base/names';
import type { Device } from '@shared/chip/device';
import { DEFAULT_MODE, MODE_TITLES, sectionsOf, type SectionName } from '@shared/chip/modes';
import { isMax10Name, parsePart } from '@shared/chip/part';
import { scopeOf } from '@shared/formats/file-images';
import { FORMATS, type ReadOptions } from '@shared/formats/formats';
import { isPracticeOnly } from '@shared/formats/pof';
import { isPlayerFile, readAnyFile, type AnyFile } from '@shared/routes/jtag/read-player-file';
import { actionOffer } from '@shared/routes/programmer/actions';
import { pairWithDevices } from '@shared/routes/programmer/chain-check';
import { childLinesOf, fileNameOf } from '@shared/routes/programmer/chain-file';
import type { ChainRow } from '@shared/routes/programmer/job';
import {
  checksumOfFile,
  contentOf,
  forMax10,
  partOfFile,
  refusalOnRow,
  sectionsOfFile,
  usercodeOfFile,
} from '@shared/routes/programmer/row-file';
import type { SetupRow } from '@shared/routes/programmer/setup';
import {
  appliesToSections,
  imageLinesOf,
  isTicked,
  needsFile,
  OPERATIONS,
  type RowContent,
  type Ticks,
} from '@shared/routes/programmer/ticks';
import type { ChosenFiles } from '../chosen-files';

/** A row of the table with its file read: what the plan takes, and what the window shows. */
export interface ResolvedRow {
  chainRow: ChainRow;
  view: RowView;
}

export function missingFileOf({ fileId, partName, described }: SetupRow): string | null {
  return fileId === null && described && isMax10Name(partName) ? fileNameOf(described) : null;
}

/** Until a file is found, its row offers the boxes that the .cdf implies. */
function impliedOffer(row: SetupRow): { content: RowContent; sections: SectionName[] } | null {
  const name = missingFileOf(row);
  if (name === null || !row.described) return null;
  if (extensionOf(name) === 'sof') return { content: 'sram', sections: [] };
  const sections = childLinesOf(row.described);
  return { content: sections.length === 1 ? 'ufm' : 'flash', sections };
}

export function readRowFile(files: ChosenFiles, id: number, options: ReadOptions = {}): AnyFile {
  if (Object.keys(options).length === 0) return forMax10(files.readAny(id));
  return readAnyFile(files.get(id).name, files.bytesOf(id), options);
}

function sectionsOffered({ partName, file }: ChainRow, device: Device | undefined): SectionName[] {
  if (!isMax10Name(partName) || file?.kind === 'sof' || isPlayerFile(file)) return [];
  const own = device ? device.sections : sectionsOf(parsePart(partName), DEFAULT_MODE);
  return (file ? sectionsOfFile(file, own) : own).map(({ name }) => name);
}

/** A file can change on disk, and a device its mode, after the boxes were ticked. */
function ticksStillOffered(ticks: Ticks, refusals: RowView['refusals'], sections: SectionName[]): Ticks {
  const offered: Ticks = {};
  for (const line of ['file', ...sections] as const) {
    // A tick on the file's line covers sections that the row has gained since.
    const operations = OPERATIONS.filter((operation) => {
      const isInherited = appliesToSections(operation) && isTicked(ticks, 'file', operation);
      return (isInherited || isTicked(ticks, line, operation)) && !refusals[operation];
    });
    if (operations.length > 0) offered[line] = operations;
  }
  return offered;
}

function isForPractice(file: AnyFile): boolean {
  if (isPlayerFile(file)) return file.holdsStandIn?.() ?? false;
  return file.kind === 'pof' && isPracticeOnly(file);
}

const SCOPE_TITLES = { flash: 'Whole flash', image: 'Configuration image', data: 'UFM contents' };

function describeFile(file: AnyFile): string {
  if (isPlayerFile(file))
    return FORMATS[file.kind].title + (file.devices > 1 ? `, for a chain of ${file.devices} devices` : '');
  if (file.kind === 'sof') return 'SRAM image: runs until power is lost';
  if (file.kind === 'pof') return file.modes.map((mode) => MODE_TITLES[mode]).join(' or ');
  return `${SCOPE_TITLES[scopeOf(file)]}, ${formatBytes(file.contents.words.byteLength)}: .${file.kind}, ${file.dialect}`;
}

function tryReading(read: () => AnyFile | null): { file: AnyFile | null; problem: string | null } {
  try {
    return { file: read(), problem: null };
  } catch (error) {
    if (!(error instanceof UfmError)) throw error;
    return { file: null, problem: error.message };
  }
}

export function resolveRows(files: ChosenFiles, rows: SetupRow[], devices: Device[]): ResolvedRow[] {
  const readings = rows.map(({ partName, fileId, readOptions }) =>
    tryReading(() =>
      fileId !== null && isMax10Name(partName) ? readRowFile(files, fileId, readOptions) : null,
    ),
  );
  const chainRows = rows.map(({ partName, ticks, choice }, index): ChainRow => {
    const { file } = readings[index];
    return { partName: partOfFile(file)?.name ?? partName, file, ticks, choice };
  });
  const pairings = pairWithDevices(chainRows, devices);

  return chainRows.map((chainRow, index) => {
    const { partName, file } = chainRow;
    const row = rows[index];
    const { fileId, described, readOptions } = row;
    const device = pairings.find(({ position }) => position === index + 1)?.device;
    const { content, sections } = impliedOffer(row) ?? {
      content: contentOf(partName, file),
      sections: sectionsOffered(chainRow, device),
    };
    // An overruled file that no longer reads keeps its choice, so that the choice can be taken back.
    const kind = file?.kind ?? (readOptions?.wordBytes ? 'hex' : readOptions?.bitOrder && 'rpd');
    const refusals = Object.fromEntries(
      OPERATIONS.map((operation) => [operation, refusalOnRow(content, file, operation) ?? undefined]),
    );
    const isUfmAlone = content === 'ufm' && imageLinesOf(chainRow.ticks).length === 0;
    const ticks = ticksStillOffered(chainRow.ticks, refusals, isUfmAlone ? ['UFM'] : sections);
    const view: RowView = {
      partName,
      device: device?.name ?? null,
      file: fileId === null ? null : files.get(fileId),
      missingFile: missingFileOf(row),
      foreignFile: described && content === 'foreign' ? fileNameOf(described) : null,
      reading: kind === 'hex' || kind === 'rpd' ? { kind, options: readOptions ?? {} } : null,
      fileProblem: readings[index].problem,
      about: file && describeFile(file),
      practiceOnly: file !== null && isForPractice(file),
      content,
      checksum: file && checksumOfFile(file),
      usercode: file && usercodeOfFile(file),
      sections,
      ticks,
      refusals,
      offer: isPlayerFile(file) ? actionOffer(file, ticks, row.choice ?? {}) : null,
    };
    return { chainRow: { ...chainRow, ticks: !file && needsFile(ticks) ? {} : ticks }, view };
  });
}
