// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a bare clone.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { installIfNeeded, npm } from './npm.mjs';

// The window carries the manual, and the one-file build carries the examples and the exercises too.
const BUILD_INPUTS = [
  'bin',
  'shared',
  'electron',
  'renderer',
  'scripts',
  'examples',
  'exercises',
  'docs',
  'README.md',
  'electron.vite.config.ts',
  'package-lock.json',
];

const BUILD_OUTPUTS = ['out/types/index.d.ts', 'out/web/ufm-studio.html', 'out/renderer/index.html'];

function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

// As `prepare`, this builds what an installation from a git URL needs. `npm ci` and `--omit=dev` only install.
const isAfterInstall = process.argv.includes('--after-install');
if (isAfterInstall && (process.env.npm_command === 'ci' || !existsSync('node_modules/electron-vite')))
  process.exit();

await installIfNeeded();
if (Math.min(...BUILD_OUTPUTS.map(lastChange)) < Math.max(...BUILD_INPUTS.map(lastChange))) {
  console.error('Building…');
  npm('run --silent build -- --logLevel=warn');
}
