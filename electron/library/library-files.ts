// The files that belong to a library. They lie beside the file itself, by whatever link it was reached.

import { realPathOf } from '#system/file-identity';
import { entriesIn, readStart } from '#system/files';
import { basename, dirname, join } from '#system/path';
import { viewOf } from '@shared/base/bytes';
import { infoIfThere } from '../platform/disk';
import { SIDE_FILE_ENDINGS } from '../platform/drafts';

/** "UFMS", which SQLite keeps in the file's header. */
export const APPLICATION_ID = 0x55464d53;
const APPLICATION_ID_OFFSET = 68;
/** A library in use has a write-ahead log, and an export has none. */
const WRITE_AHEAD_MARK = { offset: 18, value: 2 };
const MIGRATION_BACKUP_ENDING = /\.format-\d+\.backup$/;

export const SCRATCH_LIBRARY_NAME = 'library.db';

export const backupFolder = (libraryPath: string): string => `${realPathOf(libraryPath)}-backups`;
export const claimsFolder = (libraryPath: string): string => `${realPathOf(libraryPath)}-claims`;
/** Beside the name that the user knows, since it holds files for them to open. */
export const practiceFolder = (libraryPath: string): string => `${libraryPath}-practice`;

export const migrationBackup = (libraryPath: string, format: number): string =>
  `${realPathOf(libraryPath)}.format-${format}.backup`;

export interface Backup {
  path: string;
  time: Date;
}

/** In local time, to the minute. */
export const timeOf = ({ time }: Backup): string => time.toLocaleString('sv').slice(0, 16);

const newestFirst = (a: Backup, b: Backup): number => b.time.getTime() - a.time.getTime();

/** Newest first. A folder that cannot be read has none. */
export function filesIn(folder: string, isWanted: (name: string) => boolean = () => true): Backup[] {
  try {
    return entriesIn(folder)
      .filter(({ name }) => isWanted(name))
      .flatMap(({ name }) => {
        const path = join(folder, name);
        const time = infoIfThere(path)?.changedAt;
        return time ? [{ path, time }] : [];
      })
      .sort(newestFirst);
  } catch {
    return [];
  }
}

function filesNamedAfter(path: string, ending: RegExp): Backup[] {
  const stem = basename(path);
  return filesIn(dirname(path), (name) => name.startsWith(stem) && ending.test(name.slice(stem.length)));
}

const isRegularBackup = (name: string): boolean => /^[\dT-]+Z\.ufmlib$/.test(name);

export function regularBackups(libraryPath: string): Backup[] {
  return filesIn(backupFolder(libraryPath), isRegularBackup);
}

/** The regular backups and those made before a change of format, newest first. Some may lie beside a link. */
export function backupsOf(libraryPath: string): Backup[] {
  const name = join(realPathOf(dirname(libraryPath)), basename(libraryPath));
  return [...new Set([realPathOf(libraryPath), name])]
    .flatMap((path) => [
      ...filesIn(`${path}-backups`, isRegularBackup),
      ...filesNamedAfter(path, new RegExp(`^${MIGRATION_BACKUP_ENDING.source}`)),
    ])
    .sort(newestFirst);
}

/** Every file of a library, there or not, with what it is to the user. */
export function filesOfLibrary(libraryPath: string): { path: string; role: string }[] {
  const real = realPathOf(libraryPath);
  const pathsOf = (files: Backup[]): string[] => files.map(({ path }) => path);
  const scratches = pathsOf(filesIn(practiceFolder(libraryPath))).map((folder) =>
    join(folder, SCRATCH_LIBRARY_NAME),
  );
  const roles = {
    'the library itself': [real],
    'the library of an exercise': scratches,
    'a part of the library': [
      ...[real, ...scratches].flatMap((path) => SIDE_FILE_ENDINGS.map((ending) => path + ending)),
      ...pathsOf(filesIn(claimsFolder(real))),
      backupFolder(real),
      claimsFolder(real),
    ],
    'a backup of the library': pathsOf([...backupsOf(libraryPath), ...filesNamedAfter(real, /^\.replaced-/)]),
  };
  return Object.entries(roles).flatMap(([role, paths]) => paths.map((path) => ({ path, role })));
}

/** Never ask it of an open library: closing a file drops every lock that this process holds on it. */
export function kindOfLibraryFile(path: string): 'library' | 'backup' | 'export' | null {
  let header: Uint8Array;
  try {
    header = readStart(path, APPLICATION_ID_OFFSET + 4);
  } catch {
    return null;
  }
  if (viewOf(header).getUint32(APPLICATION_ID_OFFSET) !== APPLICATION_ID) return null;
  const name = basename(realPathOf(path));
  if (isRegularBackup(name) || MIGRATION_BACKUP_ENDING.test(name)) return 'backup';
  return header[WRITE_AHEAD_MARK.offset] === WRITE_AHEAD_MARK.value ? 'library' : 'export';
}
