import { readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, resolve } from 'node:path';

/** How many of a path's last folders are looked for under that of the file that names it. */
const MOVED_FOLDERS = 3;

function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Follows names as Windows would, in any letter case; the exact spelling wins. */
function follow(start: string, names: string[]): string | null {
  try {
    let path = start;
    for (const name of names) {
      const match = statSync(join(path, name), { throwIfNoEntry: false })
        ? name
        : readdirSync(path).find((entry) => folded(entry) === folded(name));
      if (match === undefined) return null;
      path = join(path, match);
    }
    return statSync(path).isFile() ? path : null;
  } catch {
    return null;
  }
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/**
 * Finds a file that a .cdf or a .cof names: where it says, counted from each of `bases`, or else beside the naming
 * file, or else in a project that moved with it.
 */
export function locateFile(
  namingPath: string,
  written: string,
  bases = ['.'],
): { path: string; hasMoved: boolean } | null {
  const folder = dirname(resolve(namingPath));
  const path = withForwardSlashes(written);
  const { root } = parse(path);
  const names = path.slice(root.length).split('/').filter(Boolean);
  for (const base of bases) {
    const asWritten = follow(isAbsolute(path) ? root : resolve(folder, base), names);
    if (asWritten) return { path: asWritten, hasMoved: false };
  }
  for (let count = 1; count <= Math.min(names.length, MOVED_FOLDERS + 1); count++) {
    const moved = follow(folder, names.slice(-count));
    if (moved) return { path: moved, hasMoved: true };
  }
  return null;
}

/** Paths in a .cof start from the project's folder, which is usually the .cof's own or the one above it. */
export function locateCofInput(cofPath: string, written: string): string | undefined {
  return locateFile(cofPath, written, ['.', '..'])?.path;
}
