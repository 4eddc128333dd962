import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

// Reference material and real Quartus files live outside the repository. Tests that need them skip without.
const REFERENCE = resolve(process.env.UFM_REFERENCE ?? join(ROOT, '../shared'));
const CORPUS =
  process.env.UFM_CORPUS ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'ufm-corpus');

export const example = (name: string) => join(ROOT, 'examples', name);
export const fixture = (name: string) => join(ROOT, 'test/fixtures', name);
export const corpusFile = (name: string) => join(CORPUS, name);
export const referenceFile = (name: string) => join(REFERENCE, name);

/** By its real path, as messages give it. On macOS the temporary folder lies behind a link, and on Windows it may have a short name. */
export const temporaryFolder = (prefix: string) => realpathSync.native(mkdtempSync(join(tmpdir(), prefix)));

export const hasCommand = (name: string) => !spawnSync(name, ['--version'], { stdio: 'ignore' }).error;

/** The entries of a manifest of expected values; none where it is absent. */
export function manifest(path: string) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).files : [];
}
