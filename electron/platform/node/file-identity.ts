import { readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from './path';

const MAX_LINKS = 40;
const IGNORES_CASE = ['win32', 'darwin'].includes(process.platform);

function orNull<Result>(look: () => Result): Result | null {
  try {
    return look();
  } catch {
    return null;
  }
}

/** Where a path leads, through any symbolic links. The file need not exist. */
export function realPathOf(path: string, linksLeft = MAX_LINKS): string {
  const real = orNull(() => realpathSync.native(path));
  if (real !== null || dirname(path) === path) return real ?? path;
  const folder = realPathOf(dirname(path));
  const target = linksLeft > 0 ? orNull(() => readlinkSync(path)) : null;
  return target === null ? join(folder, basename(path)) : realPathOf(resolve(folder, target), linksLeft - 1);
}

/** The same for every name of one file: hard links, symbolic links, and other spellings. */
export function identityOf(path: string): string {
  const stats = orNull(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
  // Some network drives number no files.
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  return IGNORES_CASE ? realPathOf(path).toLowerCase() : realPathOf(path);
}
