import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const backupFolder = (libraryPath: string): string => `${libraryPath}-backups`;

export const migrationBackup = (libraryPath: string, format: number): string =>
  `${libraryPath}.format-${format}.backup`;

export interface Backup {
  path: string;
  time: Date;
}

/** In local time, to the minute. */
export const timeOf = ({ time }: Backup): string => time.toLocaleString('sv').slice(0, 16);

/** Newest first. A folder that cannot be read has none. */
export function filesIn(folder: string, isWanted: (name: string) => boolean): Backup[] {
  try {
    return readdirSync(folder)
      .filter(isWanted)
      .flatMap((name) => {
        const path = join(folder, name);
        const time = statSync(path, { throwIfNoEntry: false })?.mtime;
        return time ? [{ path, time }] : [];
      })
      .sort((a, b) => b.time.getTime() - a.time.getTime());
  } catch {
    return [];
  }
}

export function regularBackups(libraryPath: string): Backup[] {
  return filesIn(backupFolder(libraryPath), (name) => /^[\dT-]+Z\.ufmlib$/.test(name));
}

/** The regular backups and those made before a change of format, newest first. */
export function backupsOf(libraryPath: string): Backup[] {
  const beforeMigrations = filesIn(
    dirname(libraryPath),
    (name) => name.replace(/\.format-\d+\.backup$/, '/') === `${basename(libraryPath)}/`,
  );
  return [...regularBackups(libraryPath), ...beforeMigrations].sort(
    (a, b) => b.time.getTime() - a.time.getTime(),
  );
}
