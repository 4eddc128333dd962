import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Library } from '../../electron/library/library';
import { ROOT, temporaryFolder } from './files';

export const UFM = join(ROOT, 'bin/ufm.js');

export const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** A folder with a library of its own, removed when the test ends. */
export function workspace() {
  const folder = temporaryFolder('ufm-test-');
  const libraryPath = join(folder, 'library.db');
  const options = { cwd: folder, env: { ...process.env, UFM_LIBRARY: libraryPath } };
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

  const run = (...args: string[]) =>
    spawnSync(process.execPath, [UFM, ...args], { ...options, encoding: 'utf8', maxBuffer: 1 << 28 });
  return {
    folder,
    libraryPath,
    path: (name: string) => join(folder, name),
    write(name: string, contents: string | Uint8Array) {
      writeFileSync(join(folder, name), contents);
      return join(folder, name);
    },
    open() {
      const library = new Library(libraryPath);
      onTestFinished(() => library.close());
      return library;
    },
    /** Runs the built `ufm` to its end. */
    run,
    ufm(...args: string[]) {
      const { status, stdout, stderr } = run('--json', ...args);
      return { status, stderr, json: JSON.parse(stdout) };
    },
    start(...args: string[]) {
      const child = spawn(process.execPath, [UFM, ...args], options);
      onTestFinished(() => void child.kill('SIGKILL'));
      return child;
    },
  };
}
