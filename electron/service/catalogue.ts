import { randomWord } from '#system/crypto';
import type { AddedImage, Entry, EntryDetails, EntryKind, EntryPlace, Labels } from '@shared/api/library';
import { localDate } from '@shared/base/dates';
import { UfmError } from '@shared/base/errors';
import { grouped, listed } from '@shared/base/figures';
import { MAX_NAME_LENGTH, quoted } from '@shared/base/names';
import { excessWarning, MAX_CONTENT_BYTES } from '@shared/formats/contents';
import type { UndeletedEntry } from '@shared/features/library/outcomes';
import type { OutputKind, ReadOptions } from '@shared/formats/formats';
import type { ContentFile, PofFile } from '@shared/formats/read-file';
import type { NamedBytes } from '@shared/formats/write-file';
import { allTags, searchEntries, type Search } from '../library/entry-search';
import { tagMark, type EntryRow } from '../library/entry-store';
import { dataOfDevice, dataOfFile } from '../library/image-store';
import type { Library } from '../library/library';
import type { BenchService } from './bench';
import { detailsOf, entryOf } from './entries';
import { encodeEntry, entryAsFile, type ExportOptions } from './entry-files';
import { importFolder, type FolderImport } from './folder-import';
import type { HeldWrites } from './held-writes';
import { loadNamed } from './subjects';
import type { Transactions } from './transactions';
import { chainWith, rememberWiring } from './wiring';

const MAX_TAGS = 32;
const MAX_NOTES_LENGTH = 20_000;
/** Leaves room for a date or a number after a name that the library makes up. */
const STEM_LENGTH = MAX_NAME_LENGTH - 30;

export interface LabelChange extends Partial<Labels> {
  addTags?: string[];
  removeTags?: string[];
}

/** As a search by tag finds them. */
function isSameTag(typed: string, tag: string): boolean {
  return tagMark(typed.trim()) === tagMark(tag);
}

function checkLabels({ tags, notes = '' }: Partial<Labels>): void {
  if (new Set(tags).size > MAX_TAGS)
    throw new UfmError('usage', `An entry has at most ${MAX_TAGS} tags. Remove some.`);
  if (notes.length > MAX_NOTES_LENGTH)
    throw new UfmError('usage', `Notes hold at most ${grouped(MAX_NOTES_LENGTH)} characters. Shorten them.`);
}

function joinedNotes(earlier: string, added = ''): string {
  return `\n${earlier}\n`.includes(`\n${added}\n`) ? earlier : [earlier, added].filter(Boolean).join('\n');
}

/** Devices and images as things to find, label, copy and delete. */
export class Catalogue {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
    private readonly bench: BenchService,
    private readonly held: HeldWrites,
  ) {}

  search(query: Search): { items: Entry[]; more: boolean } {
    const { library } = this;
    const { limit = Infinity } = query;
    return library.sql.read(() => {
      const rows = searchEntries(library.sql, { ...query, limit: query.limit && query.limit + 1 });
      return { items: rows.slice(0, limit).map((row) => entryOf(library, row)), more: rows.length > limit };
    });
  }

  tags(): string[] {
    return allTags(this.library.sql);
  }

  idOf(kind: EntryKind, name: string): number {
    return this.library.entries.named(kind, name).id;
  }

  nameOf(kind: EntryKind, id: number): string {
    return this.library.entries.live(id, kind).name;
  }

  placeOf(id: number): EntryPlace {
    return this.library.entries.placeOf(id);
  }

  details(id: number): EntryDetails {
    return this.library.sql.read(() => detailsOf(this.library, this.library.entries.byId(id)));
  }

  /** What a word on the command line means: a file, else an image, else a device. `image:` or `device:` settles it. */
  loadNamed(text: string, options?: ReadOptions): PofFile | ContentFile {
    return loadNamed(this.library, text, options);
  }

  entry(id: number): Entry {
    return entryOf(this.library, this.library.entries.byId(id));
  }

  /** A duplicate becomes an image of its own only where it is given another name. Otherwise it adds to its twin's labels. */
  add(
    file: PofFile | ContentFile,
    origin: string,
    { name, tags = [], notes }: Partial<Labels> = {},
  ): AddedImage {
    const { images, entries, sql } = this.library;
    const excess =
      file.kind === 'pof'
        ? []
        : excessWarning(file.name, file.contents, MAX_CONTENT_BYTES, 'any MAX 10 flash');
    const data = dataOfFile(file);
    const stem = file.name
      .replace(/(?<=\S)\.[^.]*$/, '')
      .trim()
      .slice(0, STEM_LENGTH);
    return sql.write(() => {
      const equal = images.findEqual(data);
      const row =
        equal && (name ?? equal.name) === equal.name
          ? equal
          : images.insert(name ?? entries.freeName('image', stem), origin, data);
      this.label(row.id, { tags: [...entries.tagsOf(row), ...tags], notes: joinedNotes(row.notes, notes) });
      return {
        ...this.entry(row.id),
        duplicateOf: equal?.name ?? null,
        warnings: [...file.warnings, ...excess],
      };
    });
  }

  addFolder(folder: string, labels: Omit<Partial<Labels>, 'name'>, options: ReadOptions): FolderImport {
    const { library } = this;
    return importFolder(library, (file, origin) => this.add(file, origin, labels), folder, options);
  }

  label(id: number, labels: Partial<Labels>): void {
    checkLabels(labels);
    const { entries } = this.library;
    // A running job knows its device by name.
    const isRenamed = labels.name !== undefined && labels.name !== entries.byId(id).name;
    this.#change(id, isRenamed, () => entries.label(id, labels));
    if (labels.notes !== undefined) this.held.forget(`notes ${id}`);
  }

  /** For notes that are still being typed. They are stored a moment later. */
  holdNotes(id: number, notes: string): void {
    const { entries } = this.library;
    checkLabels({ notes });
    this.held.hold(`notes ${entries.byId(id).id}`, () => entries.label(id, { notes }));
  }

  /** Reads and writes in one step, so that no tag that someone else adds meanwhile is lost. Returns what it replaced. */
  relabel(id: number, { addTags = [], removeTags = [], ...labels }: LabelChange): Labels {
    const { entries } = this.library;
    return this.library.sql.write(() => {
      const row = entries.byId(id);
      const before = { name: row.name, tags: entries.tagsOf(row), notes: row.notes };
      const kept = (labels.tags ?? before.tags).filter(
        (tag) => !removeTags.some((gone) => isSameTag(gone, tag)),
      );
      const absent = removeTags.find((gone) => !before.tags.some((tag) => isSameTag(gone, tag)));
      if (absent !== undefined) {
        const known =
          before.tags.length > 0
            ? `Its tags are ${listed(before.tags.map((tag) => quoted(tag)))}`
            : 'It has none';
        throw new UfmError('not-found', `${quoted(row.name)} has no tag ${quoted(absent)}. ${known}.`);
      }
      this.label(id, { ...labels, tags: [...kept, ...addTags] });
      return before;
    });
  }

  /** The clone of a device is a new chip with the same contents, so it has no wear and no history. */
  clone(id: number, wanted?: string): Entry {
    const { entries, images, sql } = this.library;
    return sql.write(() => {
      const row = entries.byId(id);
      const name = wanted ?? entries.freeName(row.kind, row.name);
      const origin = `Clone of ${row.name}`;
      const copy =
        row.kind === 'image'
          ? images.insert(name, origin, images.dataOf(images.byId(id)))
          : this.#cloneDevice(row, name, origin);

      entries.label(copy.id, { tags: entries.tagsOf(row), notes: row.notes });
      return this.entry(copy.id);
    });
  }

  snapshot(deviceName: string, wanted?: string): Entry {
    const { entries, images, devices, sql } = this.library;
    return sql.write(() => {
      const device = devices.load(deviceName);
      const name =
        wanted ?? entries.freeName('image', `${device.name.slice(0, STEM_LENGTH)} ${localDate(Date.now())}`);
      return this.entry(images.insert(name, `Snapshot of ${device.name}`, dataOfDevice(device)).id);
    });
  }

  delete(id: number): void {
    const { library, bench } = this;
    library.sql.write(() => {
      const { kind, name, deleted } = library.entries.byId(id);
      if (kind === 'device' && !deleted) {
        rememberWiring(library);
        bench.takeOff(name);
      }
      this.#change(id, true, () => library.entries.delete(id));
    });
  }

  /** A device that was on the chain returns to its place there. */
  undelete(id: number): UndeletedEntry {
    const { library, bench } = this;
    return library.sql.write(() => {
      const wasDeleted = library.entries.placeOf(id) === 'trash';
      library.entries.undelete(id);
      const chain = wasDeleted ? chainWith(library, id) : null;
      if (chain) bench.setChain(chain);
      const { name } = library.entries.byId(id);
      return { name, chainPlace: chain && chain.indexOf(name) + 1 };
    });
  }

  emptyTrash(): void {
    this.library.emptyTrash();
    try {
      this.library.shrink();
    } catch (error) {
      // Rewriting needs room on the disk. Without it the trash is empty all the same, and the space is used again.
      if (!(error instanceof UfmError && error.code === 'library-unavailable')) throw error;
    }
  }

  bytesOf(id: number, format: OutputKind, options: ExportOptions = {}): Uint8Array {
    return encodeEntry(this.library, id, format, options);
  }

  asFile(id: number, format: OutputKind): NamedBytes {
    return entryAsFile(this.library, id, format);
  }

  #cloneDevice(row: EntryRow, name: string, origin: string): EntryRow {
    const { devices } = this.library;
    return devices.insert(devices.fromRow(devices.byId(row.id)).clone(name, randomWord()), origin);
  }

  #change(id: number, needsClaim: boolean, work: () => void): void {
    const { kind, name, deleted } = this.library.entries.byId(id);
    this.transactions.whileIdle(needsClaim && kind === 'device' && !deleted ? [name] : [], work);
  }
}
