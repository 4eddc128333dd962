import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';

// Every bundle of the Node side lies directly in out/main.
export const PACKAGE_FOLDER = join(__dirname, '..', '..');
export const RENDERER_FOLDER = join(PACKAGE_FOLDER, 'out', 'renderer');
export const PRELOAD_SCRIPT = join(PACKAGE_FOLDER, 'out', 'preload', 'preload.js');
/** Small, since decoding the installers' icon would add 50 ms to each launch. */
export const WINDOW_ICON = join(PACKAGE_FOLDER, 'build', 'window-icon.png');

export const EXAMPLES_FOLDER = join(PACKAGE_FOLDER, 'examples');
export const EXERCISES_FOLDER = join(PACKAGE_FOLDER, 'exercises');
export const WORKER_SCRIPT = join(PACKAGE_FOLDER, 'out', 'main', 'worker.js');

/** Folders that hold anything, side by side. */
export function commonFolders(): string[] {
  return [homedir(), tmpdir()];
}
