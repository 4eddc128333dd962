// A disk in memory, since the library reads and writes at once and a browser's storage answers later.
// A folder is there for as long as a file is in it.

import type { FileInfo, FolderEntry } from '../file-info';
import { randomWord } from './crypto';
import { MemoryFile } from './memory-file';
import { TEMPORARY_FOLDER } from './places';

/** By their absolute paths. */
export const FILES = new Map<string, MemoryFile>();

export function pathsUnder(folder: string): string[] {
  return [...FILES.keys()].filter((path) => path.startsWith(`${folder}/`));
}

function fileAt(path: string): MemoryFile {
  const file = FILES.get(path);
  if (!file) throw Object.assign(new Error(`${path} is missing`), { code: 'ENOENT' });
  return file;
}

export function exists(path: string): boolean {
  return FILES.has(path) || pathsUnder(path).length > 0;
}

export function infoOf(path: string): FileInfo {
  const isFolder = !FILES.has(path) && exists(path);
  const { size, changedAt, stamp } = isFolder ? { size: 0, changedAt: 0, stamp: 0 } : fileAt(path);
  return { kind: isFolder ? 'folder' : 'file', size, changedAt: new Date(changedAt), version: `${stamp}` };
}

export function entriesIn(folder: string): FolderEntry[] {
  const names = new Set(pathsUnder(folder).map((path) => path.slice(folder.length + 1).split('/')[0]));
  return [...names].map((name) => ({ name, kind: FILES.has(`${folder}/${name}`) ? 'file' : 'folder' }));
}

export function readWhole(path: string): Uint8Array {
  return readStart(path, fileAt(path).size);
}

export function readStart(path: string, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  fileAt(path).read(bytes, 0);
  return bytes;
}

export function writeWhole(path: string, pieces: Iterable<Uint8Array>): void {
  const file = new MemoryFile();
  for (const piece of pieces) file.write(piece, file.size);
  FILES.set(path, file);
}

export function copyFile(from: string, to: string): void {
  writeWhole(to, fileAt(from).pieces());
}

export function renameFile(from: string, to: string): void {
  // A copy, since its blocks have to be stored under the new name.
  copyFile(from, to);
  removeFile(from);
}

export { renameFile as putInPlace };

export function removeFile(path: string): void {
  FILES.delete(path);
}

export function removeAll(path: string): void {
  for (const each of [path, ...pathsUnder(path)]) removeFile(each);
}

export const makeFolder: (path: string) => void = () => undefined;

export function makeTemporaryFolder(): string {
  return `${TEMPORARY_FOLDER}/${randomWord()}`;
}
