'use strict';

const { spawn } = require('node:child_process');
const { once } = require('node:events');

/** These override what an `npm` that started this process has left in the environment. */
const NPM_FLAGS = [
  '--global=false',
  '--dry-run=false',
  '--engine-strict=false',
  '--package-lock=true',
  '--package-lock-only=false',
  '--ignore-scripts',
  '--no-bin-links',
  '--no-audit',
  '--no-fund',
  '--no-update-notifier',
  '--no-json',
  '--no-color',
  '--loglevel=error',
  // By default npm tries for over a minute where there is no network.
  '--fetch-retries=1',
  '--fetch-retry-mintimeout=1000',
];

/** How npm and Node begin the line that gives a cause. npm's bare codes come before it. */
const CAUSE =
  /^(?:npm (?:error|ERR!) (?!code |syscall |errno |path )(?:\d{3} |network |FetchError: )?|\w*Error: )(.+)/m;

function causeIn(output) {
  const line = CAUSE.exec(output)?.[1] ?? output.trim().split('\n')[0];
  return line.trim().replace(/\.$/, '');
}

/** Runs a program that downloads something. It prints nothing; if it fails, the error gives its cause. */
async function runInstaller(command, args, { stop, ...options }) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  // Asked politely, npm would finish its download first.
  stop.addEventListener('abort', () => {
    child.kill('SIGKILL');
    child.stderr.destroy();
  });
  const [status, signal] = await once(child, 'close').catch((error) => {
    throw new Error(`${command} cannot be started (${error.code})`);
  });
  if (status !== 0) throw new Error(causeIn(output) || `it ended with ${signal ?? `status ${status}`}`);
}

/** The user's own npm, so that their registry and proxy settings hold. `folder` needs a package.json. */
function runNpm(command, folder, stop) {
  // `--prefix` would hide the machine's npmrc, so the folder is given as the working directory.
  const options = { cwd: folder, stop };
  // On Windows npm is a batch file, which only a shell can start.
  return process.platform === 'win32'
    ? runInstaller(['npm', command, ...NPM_FLAGS].join(' '), [], { ...options, shell: true })
    : runInstaller('npm', [command, ...NPM_FLAGS], options);
}

module.exports = { runInstaller, runNpm };
