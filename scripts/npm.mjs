// All output goes to standard error: standard output belongs to the command that follows.
import { execSync, spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { fitNode } from './fit-node.mjs';

const INSTALLED = 'node_modules/.package-lock.json';
const OPTIONS = {
  stdio: ['ignore', process.stderr, process.stderr],
  // Installing builds, and building must not install again.
  env: { ...process.env, UFM_INSTALLED: '1' },
};

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function exitOnFailure({ status }) {
  if (status !== 0) process.exit(status ?? 1);
}

export function npm(command) {
  exitOnFailure(spawnSync(`npm ${command}`, { ...OPTIONS, shell: true }));
}

/** The `npm` on the PATH starts the machine's Node. Its script can be run by any. */
function npmScript() {
  const printed = execSync('npm exec --call "node --print process.env.npm_execpath"', { encoding: 'utf8' });
  // A wrapper of npm may print lines of its own first.
  return printed.trim().split('\n').at(-1);
}

function isInstalled() {
  // A lockfile is written a moment after the installation that it records.
  if (changed(INSTALLED) + 2000 < changed('package-lock.json')) return false;
  // On a Node that is too old for the bundler, npm leaves out its binary without a word.
  return readFileSync(INSTALLED, 'utf8').includes('/@rolldown/binding-');
}

export async function installIfNeeded() {
  if (process.env.UFM_INSTALLED || isInstalled()) return;
  const node = await fitNode();
  console.error('Installing dependencies…');
  // `npm ci` would throw away all that is there.
  const command = changed(INSTALLED) ? ['install', '--no-save'] : ['ci'];
  exitOnFailure(spawnSync(node, [npmScript(), ...command, '--include=dev', '--loglevel=error'], OPTIONS));
}
