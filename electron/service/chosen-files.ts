import { infoOf, writeWhole } from '#system/files';
import { join, resolve } from '#system/path';
import { EXAMPLES_FOLDER } from '#system/places';
import type { FilesApi } from '@shared/api/files';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { quoted, shownName } from '@shared/base/names';
import { parsePart } from '@shared/chip/part';
import { exampleBytes, EXAMPLES, JAM_EXAMPLE } from '@shared/features/examples/examples';
import { notFlashData } from '@shared/formats/player-kind';
import { checkFileSize, type FlashFile } from '@shared/formats/read-file';
import type { NamedBytes } from '@shared/formats/write-file';
import { isPlayerFile, readAnyFile, type AnyFile } from '@shared/routes/jtag/read-player-file';
import type { Library } from '../library/library';
import type { Settings } from '../library/settings-store';
import { readBytes } from '../platform/disk';
import { filesUnder } from '../platform/folders';
import { withForwardSlashes } from '../platform/locate';
import { Upload } from '../platform/upload';
import { entryAsFile, fileNameOf } from './entry-files';

const RECENT_FILES = 10;
const CACHED_FILES = 20;

/** The files that the user has handed to the window. */
export class ChosenFiles implements FilesApi {
  readonly #cache = new Map<number, { version: string; file: AnyFile }>();
  readonly #uploads = new Map<number, Upload>();
  /** These files are not in the library, so their ids lie far above its own, and above those of an earlier run. */
  #lastUploadId = Date.now();

  constructor(private readonly library: Library) {}

  get(id: number): ChosenFile {
    const upload = this.#uploads.get(id);
    return upload ? { id, name: upload.name, path: null } : this.library.chosenFiles.get(id);
  }

  /** Not part of the API: only a native dialog or a drop may name a path. */
  choosePath(path: string): ChosenFile {
    return this.library.chosenFiles.addPath(shownName(path), resolve(path));
  }

  /** A folder stands for the flash files under it. */
  choosePaths(paths: readonly string[]): ChosenFile[] {
    const files = paths.flatMap(filesUnder);
    return this.library.sql.write(() => files.map((path) => this.choosePath(path)));
  }

  upload(name: string, bytes: Uint8Array): ChosenFile {
    const fileName = shownName(name);
    checkFileSize(fileName, bytes.length);
    return this.library.chosenFiles.addBytes(fileName, bytes);
  }

  /** Like a file on the disk, it is read anew whenever the image has changed. */
  ofImage(imageId: number): ChosenFile {
    const { sql, settings, chosenFiles } = this.library;
    return sql.write(() => {
      const links = this.#imageFiles;
      const known = links.find((link) => link.imageId === imageId);
      const file = chosenFiles.addName(fileNameOf(this.library, imageId).name, known?.fileId);
      if (!known) settings.set('imageFiles', [...links, { fileId: file.id, imageId }]);
      return file;
    });
  }

  beginUpload(name: string, size: number): ChosenFile {
    this.#uploads.set(++this.#lastUploadId, new Upload(shownName(name), size));
    return this.get(this.#lastUploadId);
  }

  addPiece(id: number, bytes: Uint8Array): void {
    const upload = this.#uploads.get(id);
    if (!upload) throw new UfmError('not-found', 'That upload has ended. Choose the file again.');
    upload.add(bytes);
  }

  /** For an upload of any size, which is used only once. */
  moveUpload(id: number, path: string): void {
    const upload = this.#uploads.get(id);
    if (!upload || upload.size === 0) return writeWhole(path, [this.bytesOf(id)]);
    try {
      upload.copyTo(path);
    } finally {
      upload.close();
    }
  }

  example(name: string, partCode: string): ChosenFile {
    if (name === JAM_EXAMPLE.name) return this.upload(name, readBytes(join(EXAMPLES_FOLDER, name)));
    const example = EXAMPLES.find((candidate) => candidate.name === name);
    if (!example) throw new UfmError('not-found', `There is no example named ${quoted(name)}.`);
    return this.upload(name, exampleBytes(example, parsePart(partCode)));
  }

  recent(): ChosenFile[] {
    return this.library.chosenFiles.recent(RECENT_FILES);
  }

  /** An uploaded file may name one by its path, but reaches it only if the window was given that one too. */
  recentAt(path: string | null): ChosenFile | undefined {
    if (path === null) return undefined;
    return this.recent().find(
      (file) => file.path && withForwardSlashes(file.path) === withForwardSlashes(path),
    );
  }

  bytesOf(id: number): Uint8Array {
    const upload = this.#uploads.get(id);
    if (upload) {
      checkFileSize(upload.name, upload.size);
      return upload.bytes();
    }
    const imageId = this.#imageIdOf(id);
    if (imageId) return entryAsFile(this.library, imageId).bytes;
    const { path } = this.library.chosenFiles.get(id);
    return path === null ? this.library.chosenFiles.bytesOf(id) : readBytes(path);
  }

  namedBytes(id: number): NamedBytes {
    return { name: this.get(id).name, bytes: this.bytesOf(id) };
  }

  read(id: number): FlashFile {
    const file = this.readAny(id);
    if (isPlayerFile(file)) throw notFlashData(file);
    return file;
  }

  /** As in Quartus, a file that was rebuilt since it was added is read anew. */
  readAny(id: number): AnyFile {
    const { name } = this.get(id);
    const version = this.versionOf(id);
    const cached = this.#cache.get(id);
    const file = cached?.version === version ? cached.file : readAnyFile(name, this.bytesOf(id));
    if (this.#cache.size >= CACHED_FILES && !cached) this.#cache.clear();
    this.#cache.set(id, { version, file });
    return file;
  }

  /** Differs once the file has changed. */
  versionOf(id: number): string {
    const { path } = this.get(id);
    const imageId = this.#imageIdOf(id);
    try {
      if (imageId) return `image ${this.library.entries.live(imageId).content_id}`;
      return path === null ? 'kept' : infoOf(path).version;
    } catch {
      return 'unreadable';
    }
  }

  close(): void {
    for (const upload of this.#uploads.values()) upload.close();
  }

  forgetAllBut(idsInUse: readonly number[]): void {
    const ids = [...idsInUse, ...this.recent().map(({ id }) => id)];
    this.library.chosenFiles.keepOnly(ids);
    const links = this.#imageFiles.filter(({ fileId }) => ids.includes(fileId));
    if (links.length < this.#imageFiles.length) this.library.settings.set('imageFiles', links);
  }

  get #imageFiles(): Settings['imageFiles'] {
    return this.library.settings.get('imageFiles') ?? [];
  }

  #imageIdOf(id: number): number | undefined {
    return this.#imageFiles.find(({ fileId }) => fileId === id)?.imageId;
  }
}
