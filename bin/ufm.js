#!/usr/bin/env node
'use strict';

const { existsSync } = require('node:fs');
const { join } = require('node:path');

/** better-sqlite3 crashes on anything older. */
const OLDEST_NODE = 22;

function fail(message) {
  console.error(`ufm: ${message}`);
  process.exit(2);
}

/**
 * A spare Node, for machines whose own is too old. Each optional dependency holds one platform's, so npm installs the
 * right one without running a script, which it would refuse to do.
 */
function spareNode() {
  const executable = process.platform === 'win32' ? 'node.exe' : 'node';
  return Object.keys(require('../package.json').optionalDependencies)
    .flatMap((name) => module.paths.map((folder) => join(folder, name, 'bin', executable)))
    .find(existsSync);
}

function handOver(node) {
  const child = require('node:child_process').spawn(node, [__filename, ...process.argv.slice(2)], {
    // The extra channel closes if this process is killed, which tells the child to end too.
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, UFM_HANDED_OVER: '1' },
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`${node} cannot be started: ${error.message}`));
  child.on('exit', (status, signal) => {
    for (const name of signals) process.removeAllListeners(name);
    if (signal) process.kill(process.pid, signal);
    else process.exit(status);
  });
}

function run() {
  if (process.env.UFM_HANDED_OVER && process.channel) {
    delete process.env.UFM_HANDED_OVER;
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
    process.channel.unref();
  }
  // npm runs its scripts in the package's folder, but paths are meant from where the user stands.
  if (process.env.npm_lifecycle_event === 'start' && process.env.npm_package_name === 'ufm-studio') {
    process.chdir(process.env.INIT_CWD ?? '.');
  }
  const cli = join(__dirname, '..', 'out', 'main', 'cli.js');
  if (!existsSync(cli)) fail('the program is not built yet. Run "npm run build" in its folder.');
  require('node:module').enableCompileCache?.();
  require(cli);
}

if (parseInt(process.versions.node) >= OLDEST_NODE) run();
else
  handOver(
    spareNode() ??
      fail(
        `Node ${OLDEST_NODE} or newer is needed. Update Node, or install again with "--include=optional".`,
      ),
  );
