// Runs a tool of the checkout, or a script, on a Node that is new enough.
// It installs the dependencies first if it must. For example: node scripts/run.mjs vitest run test/cli
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dieBy } from '../bin/end-signals.js';
import { fitNode } from './fit-node.mjs';
import { installIfNeeded } from './npm.mjs';

function fail(message) {
  console.error(message);
  process.exit(2);
}

/** The entries of node_modules/.bin would start whichever Node is on the PATH, so the lockfile is asked instead. */
function scriptOf(tool) {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const isInstalledAtTop = (folder) => folder.lastIndexOf('node_modules/') === 0;
  const folder = Object.keys(packages).find(
    (folder) => isInstalledAtTop(folder) && packages[folder].bin?.[tool],
  );
  if (folder) return join(folder, packages[folder].bin[tool]);
  return existsSync(tool) ? tool : fail(`"${tool}" is neither a tool of this checkout nor a script.`);
}

const [tool = '', ...args] = process.argv.slice(2);
const script = scriptOf(tool);
await installIfNeeded();
const { status, signal, error } = spawnSync(await fitNode(), [script, ...args], { stdio: 'inherit' });
if (error) fail(error.message);
if (signal) dieBy(signal);
process.exit(status);
