import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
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
import { readBytes } from '../platform/disk';
import { filesUnder } from '../platform/folders';
import { EXAMPLES_FOLDER } from '../platform/paths';

const RECENT_FILES = 10;
const CACHED_FILES = 20;

function versionOf(path: string | null): string {
  try {
    const stats = path === null ? undefined : statSync(path);
    return `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
  } catch {
    return 'unreadable';
  }
}

/** The files that the user has handed to the window. */
export class ChosenFiles implements FilesApi {
  readonly #cache = new Map<number, { version: string; file: AnyFile }>();

  constructor(private readonly library: Library) {}

  get(id: number): ChosenFile {
    return this.library.chosenFiles.get(id);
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

  example(name: string, partCode: string): ChosenFile {
    if (name === JAM_EXAMPLE.name) return this.upload(name, readBytes(join(EXAMPLES_FOLDER, name)));
    const example = EXAMPLES.find((candidate) => candidate.name === name);
    if (!example) throw new UfmError('not-found', `There is no example named ${quoted(name)}.`);
    return this.upload(name, exampleBytes(example, parsePart(partCode)));
  }

  recent(): ChosenFile[] {
    return this.library.chosenFiles.recent(RECENT_FILES);
  }

  bytesOf(id: number): Uint8Array {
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
    const { name, path } = this.library.chosenFiles.get(id);
    const version = versionOf(path);
    const cached = this.#cache.get(id);
    const file = cached?.version === version ? cached.file : readAnyFile(name, this.bytesOf(id));
    if (this.#cache.size >= CACHED_FILES && !cached) this.#cache.clear();
    this.#cache.set(id, { version, file });
    return file;
  }

  forgetAllBut(idsInUse: readonly number[]): void {
    this.library.chosenFiles.keepOnly([...idsInUse, ...this.recent().map(({ id }) => id)]);
  }
}
