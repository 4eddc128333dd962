import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import { CABLE_CLOCKS } from '@shared/bench/cables';
import { warning, type Message } from '@shared/bench/messages';
import type { Device } from '@shared/chip/device';
import { isMax10Name, parsePart } from '@shared/chip/part';
import { readCdf } from '@shared/formats/cdf';
import { scopeOf } from '@shared/formats/file-images';
import type { ReadOptions } from '@shared/formats/formats';
import { isContentFile } from '@shared/formats/read-file';
import { isPlayerFile, type AnyFile } from '@shared/routes/jtag/read-player-file';
import { sectionClash, unemulatedIn } from '@shared/routes/programmer/chain-file';
import { partOfFile, partsOfFile } from '@shared/routes/programmer/row-file';
import {
  DEFAULT_SETUP,
  MAX_CHAIN_LENGTH,
  type ProgrammerSetup,
  type SetupRow,
} from '@shared/routes/programmer/setup';
import { withTick, withTickOnContents, type Operation, type TickLine } from '@shared/routes/programmer/ticks';
import type { Library } from '../../library/library';
import type { ChosenFiles } from '../chosen-files';
import { openChain } from './open-chain';
import { missingFileOf, readRowFile, resolveRows, type ResolvedRow } from './rows';

export function emptyRow(partName: string): SetupRow {
  return { partName: parsePart(partName).name, fileId: null, ticks: {} };
}

function rowAt<Row>(rows: Row[], index: number): Row {
  if (index < rows.length) return rows[index];
  throw new UfmError('usage', `The table has no row ${index + 1}. Select a row first.`);
}

/** As Windows compares paths. */
function missingPathOf(row: SetupRow): string | null {
  return missingFileOf(row) && (row.described?.path ?? '').replaceAll('\\', '/').toLowerCase();
}

function needsRow(file: AnyFile, cure: string): UfmError {
  const isData = !isPlayerFile(file) && isContentFile(file) && scopeOf(file) === 'data';
  const cause = isData ? 'holds UFM contents and names no device' : 'names no single device';
  return new UfmError('usage', `${file.name} ${cause}. ${cure}`);
}

/** The Programmer's rows and settings, kept in the library. */
export class ProgrammerTable {
  constructor(
    private readonly library: Library,
    private readonly files: ChosenFiles,
  ) {}

  get setup(): ProgrammerSetup {
    const stored = this.library.settings.get('programmer');
    return { settings: { ...DEFAULT_SETUP.settings, ...stored?.settings }, rows: stored?.rows ?? [] };
  }

  edit<Result>(change: (setup: ProgrammerSetup) => Result): Result {
    return this.library.sql.write(() => {
      const { setup } = this;
      const result = change(setup);
      if (setup.rows.length > MAX_CHAIN_LENGTH) {
        throw new UfmError('usage', `A chain holds at most ${MAX_CHAIN_LENGTH} devices. Delete a row first.`);
      }
      this.library.settings.set('programmer', setup);
      return result;
    });
  }

  /** Differs once Start would run another job: other rows, ticks, settings or devices, or a rebuilt file. */
  get signature(): string {
    const { rows, settings } = this.setup;
    return JSON.stringify([
      rows,
      { ...settings, speed: null, showHints: null },
      rows.map(({ fileId }) => fileId && this.files.versionOf(fileId)),
      this.library.devices.chain().map(({ id }) => id),
    ]);
  }

  resolve(devices = this.#chainDevices()): ResolvedRow[] {
    return resolveRows(this.files, this.setup.rows, devices);
  }

  row(index: number): SetupRow {
    return rowAt(this.setup.rows, index);
  }

  /** As in Quartus: the selected row takes the file if it has none and fits; otherwise the file gets a new row. */
  addFile(fileId: number, selected: number | null): { row: number; messages: Message[] } {
    const file = readRowFile(this.files, fileId);
    const waiting = this.setup.rows.findIndex(
      (row) => missingFileOf(row)?.toLowerCase() === file.name.toLowerCase(),
    );
    const isSelectedWaiting = selected !== null && missingFileOf(this.row(selected)) !== null;
    if (waiting >= 0 || isSelectedWaiting) {
      const row = waiting >= 0 ? waiting : (selected ?? 0);
      return { row, messages: this.changeFile(fileId, row) };
    }
    return this.edit(({ rows }) => {
      const index =
        selected ??
        rows.findIndex((row) => row.fileId === null && isMax10Name(row.partName) && !missingFileOf(row));
      const row = index >= 0 ? rowAt(rows, index) : undefined;
      const max10Row = row && isMax10Name(row.partName) ? row : undefined;
      const parts = partsOfFile(file);
      if (parts.length > 1 && rows.length === 0) {
        rows.push(
          ...parts.map(({ name }, place) => ({ ...emptyRow(name), fileId: place === 0 ? fileId : null })),
        );
        return { row: 0, messages: [] };
      }
      const part = partOfFile(file);
      if (!part) {
        if (!max10Row) throw needsRow(file, 'Select a MAX 10 row first; Auto Detect makes the rows.');
        rows[index] = { partName: max10Row.partName, fileId, ticks: {} };
        const replaced =
          max10Row.fileId !== null && max10Row.fileId !== fileId && this.files.get(max10Row.fileId);
        const note =
          replaced && `${file.name} names no device, so it replaced ${replaced.name} in row ${index + 1}.`;
        return { row: index, messages: note ? [warning(note)] : [] };
      }

      const added = { partName: part.name, fileId, ticks: {} };
      if (max10Row?.fileId === null && parsePart(max10Row.partName).idcode === part.idcode) {
        rows[index] = added;
        return { row: index, messages: [] };
      }
      const reason =
        row?.fileId === null ? `is for a ${row.partName}` : 'has a file already (Change File replaces it)';
      const note = `${file.name} is for a ${part.name} and was added as a further device, since row ${index + 1} ${reason}.`;
      return { row: rows.push(added) - 1, messages: row ? [warning(note)] : [] };
    });
  }

  /** The ticks stay, as far as the new file offers them. A file that a .cdf names for several rows fills them all. */
  changeFile(fileId: number, index: number): Message[] {
    const file = readRowFile(this.files, fileId);
    return this.edit(({ rows }) => {
      const missing = missingPathOf(rowAt(rows, index));
      const filled = [...rows.keys()].filter(
        (place) => place === index || (missing !== null && missingPathOf(rows[place]) === missing),
      );
      return filled.flatMap((place) => {
        const { partName, ticks, described, choice } = rows[place];
        const clash = described && missing !== null && sectionClash(described, file);
        const part = partOfFile(file);
        if (!part && !isMax10Name(partName))
          throw needsRow(file, `${partName} is not a MAX 10. Select a MAX 10 row.`);
        rows[place] = { fileId, ticks, described, choice, partName: part?.name ?? partName };
        return clash ? [warning(`Device ${place + 1}: ${clash}`)] : [];
      });
    });
  }

  /** What Examine has read becomes its row's file, under a name that no earlier one had. */
  takeExamined(index: number, partName: string, bytes: Uint8Array): void {
    const { settings } = this.library;
    this.edit(({ rows }) => {
      const inUse = [
        ...this.files.recent(),
        ...rows.flatMap(({ fileId }) => (fileId ? this.files.get(fileId) : [])),
      ];
      let count = (settings.get('examinedFiles') ?? 0) + 1;
      while (inUse.some(({ name }) => name === `untitled${count}.pof`)) count++;
      settings.set('examinedFiles', count);
      rows[index] = { partName, fileId: this.files.upload(`untitled${count}.pof`, bytes).id, ticks: {} };
    });
  }

  /** A choice under which the file cannot be read is refused. */
  readAs(index: number, options: ReadOptions): void {
    const { fileId } = this.row(index);
    if (fileId === null) throw new UfmError('usage', 'This row has no file. Use Add File first.');
    readRowFile(this.files, fileId, options);
    this.edit(({ rows }) => (rowAt(rows, index).readOptions = options));
  }

  openChain(fileId: number): Message[] {
    const chosen = this.files.get(fileId);
    const cdf = readCdf(chosen.name, this.files.bytesOf(fileId));
    const { devices, messages } = openChain(chosen, cdf);
    const fileOf = (found: string | null, written: string | null): { id: number } | undefined => {
      if (found !== null) return this.files.choosePath(found);
      return chosen.path === null ? this.files.recentAt(written) : undefined;
    };
    this.edit((setup) => {
      const { settings } = setup;
      const clocks = settings.cable ? CABLE_CLOCKS[settings.cable] : [];
      settings.tckHz = clocks.find((clock) => clock === cdf.frequencyHz) ?? settings.tckHz;
      settings.mode = 'JTAG';
      setup.rows = devices.map(({ foundPath, ...row }) => ({
        ...row,
        fileId: fileOf(foundPath, row.described.path)?.id ?? null,
      }));
    });
    const clashes = this.resolve().flatMap(({ chainRow: { file } }, index) => {
      const clash = file && sectionClash(devices[index].described, file);
      return clash ? [`Device ${index + 1}: ${clash}`] : [];
    });
    return [...messages, ...[...unemulatedIn(chosen.name, cdf), ...clashes].map(warning)];
  }

  deleteRow(index: number): void {
    this.edit(({ rows }) => rows.splice(rows.indexOf(rowAt(rows, index)), 1));
  }

  moveRow(index: number, to: number): void {
    this.edit(({ rows }) => {
      [rows[index], rows[to]] = [rowAt(rows, to), rowAt(rows, index)];
    });
  }

  tick(index: number, line: TickLine, operation: Operation, ticked: boolean): void {
    const { content, refusals, sections, ticks } = rowAt(this.resolve(), index).view;
    const refusal = refusals[operation];
    if (refusal) throw new UfmError('usage', refusal);
    this.edit(({ rows }) => {
      const row = rowAt(rows, index);
      row.ticks = (content === 'ufm' ? withTickOnContents : withTick)(
        ticks,
        sections,
        line,
        operation,
        ticked,
      );
      delete row.choice?.action;
    });
  }

  chooseAction(index: number, action: string | null): void {
    const { offer } = rowAt(this.resolve(), index).view;
    if (action !== null && !offer?.actions.includes(action))
      throw new UfmError('usage', `Row ${index + 1} offers no action ${quoted(action)}.`);
    this.edit(({ rows }) => {
      const row = rowAt(rows, index);
      row.choice = { ...row.choice, action: action ?? undefined };
      if (action !== null) row.ticks = {};
    });
  }

  switchOption(index: number, name: string, isOn: boolean): void {
    const { offer } = rowAt(this.resolve(), index).view;
    if (!offer?.options.some((option) => option.name === name))
      throw new UfmError('usage', `Row ${index + 1} offers no option ${quoted(name)}.`);
    this.edit(({ rows }) => {
      const row = rowAt(rows, index);
      row.choice = { ...row.choice, defines: { ...row.choice?.defines, [name]: Number(isOn) } };
    });
  }

  #chainDevices(): Device[] {
    const { devices } = this.library;
    return devices.chain().map(({ name }) => devices.load(name));
  }
}
