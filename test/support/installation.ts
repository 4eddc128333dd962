import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './files';
import { workspace } from './workspace';

/** The machine's own settings must not lead a test away from its server on loopback. */
const PLAIN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|electron_)|_proxy$/i.test(name)),
);

/** Resolves to the server's address. */
export async function onLoopback(listener: RequestListener, prepare = (server) => server) {
  const server = prepare(createServer(listener)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

function watch(child: ChildProcess) {
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (printed.stdout += text));
  child.stderr.on('data', (text) => (printed.stderr += text));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...printed }));
  return { child, printed, ended };
}

/** The built package as npm lays it out, with a cache of its own. A test may change its launcher and its modules. */
export function installation() {
  const space = workspace();
  const inPackage = (name: string) => space.path(join('package', name));
  const copy = (name: string) => cpSync(join(ROOT, name), inPackage(name), { recursive: true });
  const link = (name: string) => {
    mkdirSync(dirname(inPackage(name)), { recursive: true });
    symlinkSync(join(ROOT, name), inPackage(name));
  };
  ['bin', 'out/main'].forEach(copy);
  ['examples', 'exercises', 'out/renderer', 'node_modules/better-sqlite3'].forEach(link);
  // No real browser is opened.
  writeFileSync(space.path('xdg-open'), '#!/bin/sh\n', { mode: 0o755 });
  const PATH = [space.folder, process.env.PATH].join(delimiter);
  const cache = space.path(process.platform === 'darwin' ? 'Library/Caches/ufm-studio' : '.cache/ufm-studio');

  return {
    ...space,
    inPackage,
    link,
    cache,
    inCache: () => (existsSync(cache) ? readdirSync(cache) : []),
    /** Starts `ufm` in a process group of its own, as a shell does. */
    launch(args: string[], variables = {}, nodeFlags: string[] = []) {
      const home = { HOME: space.folder, XDG_CACHE_HOME: '', UFM_LIBRARY: space.libraryPath };
      const child = spawn(process.execPath, [...nodeFlags, inPackage('bin/ufm.js'), ...args], {
        cwd: space.folder,
        env: { ...PLAIN_ENV, ...home, PATH, ...variables },
        detached: true,
      });
      onTestFinished(() => void child.kill('SIGKILL'));
      return { ...watch(child), pressCtrlC: () => process.kill(-child.pid, 'SIGINT') };
    },
  };
}
