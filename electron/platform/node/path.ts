import { resolve as resolveAsSpelt } from 'node:path';

export { basename, dirname, isAbsolute, join, parse, relative, sep } from 'node:path';

/** With a drive's letter in upper case. Windows programs give it in either, and a path is used as a key. */
export function resolve(...paths: string[]): string {
  return resolveAsSpelt(...paths).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}
