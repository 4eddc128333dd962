import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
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

export const hasCommand = (name: string) => !spawnSync(name, ['--version'], { stdio: 'ignore' }).error;

/** The entries of a manifest of expected values; none where it is absent. */
export function manifest(path: string) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).files : [];
}
