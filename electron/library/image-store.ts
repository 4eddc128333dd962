import type { Device } from '@shared/chip/device';
import type { Configuration } from '@shared/chip/device-state';
import { bytesOf } from '@shared/chip/flash/words';
import { geometryOf } from '@shared/chip/geometry';
import { icbAsFiled } from '@shared/chip/icb';
import { parsePart } from '@shared/chip/part';
import {
  ARRAY_HEADER_BYTES,
  readContainer,
  TAG,
  writeContainer,
  type Container,
} from '@shared/formats/container';
import { contentsOfBytes } from '@shared/formats/contents';
import { checksumOf, imageOfDevice } from '@shared/formats/flash-image';
import { newPof, writePof } from '@shared/formats/pof';
import { readFlashFile, withFlashData, type ContentFile, type PofFile } from '@shared/formats/read-file';
import type { RpdScope } from '@shared/formats/rpd';
import type { ContentStore } from './content-store';
import type { EntryRow, EntryStore } from './entry-store';
import type { Sql } from './sql';

export interface ImageRow extends EntryRow {
  format: (PofFile | ContentFile)['kind'];
  envelope: Uint8Array | null;
  scope: RpdScope | null;
}

/** An image before it has a name. */
export interface ImageData extends Pick<ImageRow, 'format' | 'envelope' | 'scope' | 'part'> {
  words: Uint32Array;
  /** Of a snapshot. */
  configuration: string | null;
}

/** Contents that belong to no part are split as on the smallest. */
const CONTENT_PAGE_WORDS = 512;
const ROWS = 'SELECT * FROM entries CROSS JOIN images USING (id)';

function envelopeOf(container: Container): Uint8Array {
  const packets = container.packets.map(({ tag, payload }) => ({
    tag,
    payload: tag === TAG.flash ? payload.subarray(0, ARRAY_HEADER_BYTES) : payload,
  }));
  return writeContainer({ ...container, packets });
}

export function dataOfFile(file: PofFile | ContentFile): ImageData {
  const common = { format: file.kind, configuration: null };
  return file.kind === 'pof'
    ? {
        ...common,
        part: file.part.code,
        words: file.words,
        envelope: envelopeOf(file.container),
        scope: null,
      }
    : { ...common, part: '', words: file.contents.words, envelope: null, scope: file.scope ?? null };
}

/** Keeps the words exactly, done marks and all, so that restoring gives the very same device. */
export function dataOfDevice(device: Device): ImageData {
  const envelope = envelopeOf(newPof(imageOfDevice(device)).container);
  const { part, flash, configuration } = device;
  return {
    format: 'pof',
    part: part.name,
    words: flash.words,
    envelope,
    scope: null,
    configuration: JSON.stringify(configuration),
  };
}

function filedWords({ words, part, configuration }: ImageData): Uint32Array {
  if (configuration === null) return words;
  const filed = words.slice();
  filed.set(icbAsFiled(geometryOf(parsePart(part).density), words));
  return filed;
}

export function fileOfData(name: string, data: ImageData): PofFile | ContentFile {
  const { format, envelope, scope, words } = data;
  if (format !== 'pof') {
    const contents = contentsOfBytes(bytesOf(words));
    return {
      kind: format,
      name,
      contents,
      dialect: 'from the library',
      scope: scope ?? undefined,
      warnings: [],
    };
  }
  const container = readContainer(name, 'POF', envelope ?? new Uint8Array());
  return {
    ...withFlashData(readFlashFile(name, writePof({ container, words: filedWords(data) }))),
    warnings: [],
  };
}

export class ImageStore {
  constructor(
    private readonly sql: Sql,
    private readonly entries: EntryStore,
    private readonly contents: ContentStore,
  ) {}

  byId(id: number): ImageRow {
    return this.sql.one(`${ROWS} WHERE id = ?`, id);
  }

  named(name: string): ImageRow {
    return this.byId(this.entries.named('image', name).id);
  }

  dataOf(row: ImageRow): ImageData {
    return { ...row, words: this.contents.load(row.content_id) };
  }

  configurationOf({ configuration }: ImageData): Configuration | null {
    return this.sql.parse(configuration ?? 'null') as Configuration | null;
  }

  load(name: string): PofFile | ContentFile {
    return this.sql.read(() => {
      const row = this.named(name);
      return fileOfData(row.name, this.dataOf(row));
    });
  }

  /** An image with the same words for the same part, whatever file it came from. Call it inside a write. */
  findEqual(data: ImageData): ImageRow | undefined {
    return this.sql.get(
      `${ROWS} WHERE content_id = ? AND part = ? AND envelope IS ? AND NOT +deleted`,
      this.#save(data),
      data.part,
      data.envelope,
    );
  }

  insert(name: string, origin: string, data: ImageData): ImageRow {
    const { part, configuration, format, envelope, scope } = data;
    const checksum = checksumOf(filedWords(data));
    const id = this.entries.insert({
      kind: 'image',
      name,
      part,
      origin,
      checksum,
      content_id: this.#save(data),
      configuration,
    });
    this.sql.run('INSERT INTO images VALUES (?, ?, ?, ?)', id, format, envelope, scope);
    return this.byId(id);
  }

  /** Call it inside a write. */
  update(id: number, data: ImageData): void {
    this.sql.run(
      'UPDATE entries SET content_id = ?, checksum = ?, configuration = ? WHERE id = ?',
      this.#save(data),
      checksumOf(filedWords(data)),
      data.configuration,
      id,
    );
    this.entries.label(id, {});
  }

  #save({ words, part }: ImageData): number {
    return this.contents.save(
      words,
      part ? geometryOf(parsePart(part).density).pageWords : CONTENT_PAGE_WORDS,
    );
  }
}
