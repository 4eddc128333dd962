// Outputs that are no files: pipes, and devices such as /dev/stdout.

import { statSync } from 'node:fs';
import { systemCodeOf } from '../disk';

/** The reader has left, as `head` does. A socket says so in other words than a pipe. */
export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET'].includes(systemCodeOf(error));
}

/** The descriptor that a path such as `/dev/stdout` names, where the shell has opened a file on it. */
export function redirectedDescriptor(path: string): number | null {
  const numbered = path.replace('/dev/stdout', '/dev/fd/1').replace('/dev/stderr', '/dev/fd/2');
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(numbered)?.[1];
  return digits && statSync(path, { throwIfNoEntry: false })?.isFile() ? Number(digits) : null;
}

/** A pipe or a device, such as `/dev/stdout`. It is written to, where a file would be replaced. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() ? redirectedDescriptor(path) !== null : !stats.isDirectory();
  } catch {
    return false;
  }
}
