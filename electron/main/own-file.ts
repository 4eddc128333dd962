import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RENDERER_FOLDER } from '#system/places';

/** By the system's rules for names: Chromium writes a drive's letter in upper case, however the app was started. */
export function isOwnFile(url: string): boolean {
  try {
    const way = relative(RENDERER_FOLDER, fileURLToPath(url));
    return !isAbsolute(way) && way.split(sep)[0] !== '..';
  } catch {
    return false;
  }
}
