// Windows neither replaces nor removes a file that a program has open, and virus scanners open every new one for a moment.

import { closeSync, constants, openSync } from 'node:fs';

const IS_WINDOWS = process.platform === 'win32';
const PATIENCE_MS = 2000;
const PAUSE_MS = 25;
/** libuv's UV_FS_O_EXLOCK, which Node does not name: share the file with nobody. */
const EXCLUSIVE = 0x10000000;

/** Tries again for a moment while `work` fails with one of `codes`. Then it reports that `heldPath` is held. */
export function onceReleased(work: () => void, heldPath: () => string, codes = ['EBUSY']): void {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      return work();
    } catch (error) {
      if (!IS_WINDOWS || !codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      if (Date.now() > deadline) {
        const path = heldPath();
        throw Object.assign(new Error(`${path} is open in another program`, { cause: error }), {
          code: 'EBUSY',
          path,
        });
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

/** Throws where a file could not be replaced because it is open, and changes nothing. */
export function requireReleased(path: string): void {
  if (IS_WINDOWS)
    onceReleased(
      () => closeSync(openSync(path, constants.O_RDONLY | EXCLUSIVE)),
      () => path,
    );
}
