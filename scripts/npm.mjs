// All output goes to standard error: standard output belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function npm(command) {
  const { status } = spawnSync(`npm ${command}`, {
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    // Installing builds, and building must not install again.
    env: { ...process.env, UFM_INSTALLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

export function installIfNeeded() {
  const installed = changed('node_modules/.package-lock.json');
  // A lockfile is written a moment after the installation that it records.
  if (process.env.UFM_INSTALLED || installed + 2000 >= changed('package-lock.json')) return;
  console.error('Installing dependencies…');
  // `npm ci` would throw away all that is there.
  npm(`${installed ? 'install --no-save' : 'ci'} --include=dev --loglevel=error`);
}
