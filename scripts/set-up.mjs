// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a bare clone.
// All its output goes to standard error: standard output belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

// The window carries the manual.
const BUILD_INPUTS = [
  'shared',
  'electron',
  'renderer',
  'docs',
  'README.md',
  'electron.vite.config.ts',
  'package-lock.json',
];

const BUILD_OUTPUTS = ['out/types/index.d.ts', 'out/renderer/index.html'];

function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, {
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(status ?? 1);
}

// As `prepare`, this builds what an installation from a git URL needs. `npm ci` and `--omit=dev` only install.
const isAfterInstall = process.argv.includes('--after-install');
if (isAfterInstall && (process.env.npm_command === 'ci' || !existsSync('node_modules/electron-vite')))
  process.exit();

const installed = lastChange('node_modules/.package-lock.json');
// A lockfile is written a moment after the installation that it records.
if (!isAfterInstall && installed + 2000 < lastChange('package-lock.json')) {
  console.error('Installing dependencies…');
  // `npm ci` would delete the very Node that runs this script once there is one.
  npm(`${installed ? 'install --no-save' : 'ci'} --include=dev --loglevel=error`);
}
if (Math.min(...BUILD_OUTPUTS.map(lastChange)) < Math.max(...BUILD_INPUTS.map(lastChange))) {
  console.error('Building…');
  npm('run --silent build -- --logLevel=warn');
}
