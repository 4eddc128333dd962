import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { PACKAGE_FOLDER } from '../platform/node/places';
import { onEndSignal } from '../platform/node/signals';
import type { Session } from './session';
import { printRemark } from './terminal';

const DOWNLOAD_TIMEOUT_MS = 300_000;
/** An Electron that fails within this time never showed its window. */
const START_UP_MS = 5000;

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function electronPackage(): string | null {
  try {
    return dirname(createRequire(join(PACKAGE_FOLDER, 'package.json')).resolve('electron'));
  } catch {
    return null;
  }
}

/** Where the `electron` package would look. Loading the package itself would start a download and print to the terminal. */
function installedRuntime(folder: string): string | null {
  const note = join(folder, 'path.txt');
  const executable = existsSync(note) ? readFileSync(note, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'), executable);
  return existsSync(path) ? path : null;
}

/** The package downloads into itself. Where an administrator installed it, a copy in the user's cache does so. */
function writablePackage(folder: string): string {
  try {
    rmdirSync(mkdtempSync(join(folder, 'probe-')));
    return folder;
  } catch {
    const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string };
    const copy = join(envPaths('ufm-studio', { suffix: '' }).cache, `electron-${version}`);
    if (!installedRuntime(copy)) cpSync(folder, copy, { recursive: true });
    return copy;
  }
}

function downloadedRuntime(original: string): string | null {
  const folder = writablePackage(original);
  if (!installedRuntime(folder)) {
    printRemark("Downloading Electron's runtime…");
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_TIMEOUT_MS,
      // A copy finds its dependencies beside the original.
      env: { ...process.env, NODE_PATH: dirname(original) },
    });
  }
  return installedRuntime(folder);
}

function findRuntime(): string | null {
  const folder = electronPackage();
  return folder && (installedRuntime(folder) ?? downloadedRuntime(folder));
}

/** Resolves when the window has closed; to false if it never came up. */
async function runElectron(runtime: string, library: string, files: string[]): Promise<boolean> {
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, UFM_LIBRARY: library, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const child = spawn(runtime, [PACKAGE_FOLDER, ...flags, ...files.map((file) => resolve(file))], {
    stdio: 'inherit',
    env,
  });
  const stopPassingOn = onEndSignal((signal) => child.kill(signal));
  const [status] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  stopPassingOn();
  if (status !== 0 && !child.killed && Date.now() - started < START_UP_MS) return false;
  process.exitCode = status ?? 0;
  return true;
}

/** Opens the desktop window, or serves it where that cannot be done. */
export async function openApp(session: Session, files: string[]): Promise<void> {
  // Opening the library here reports a bad one on the terminal, where the user is looking.
  const { path } = session.home;
  // The window could not restore a backup while this process held the file.
  session.close();
  const runtime = hasDisplay() ? findRuntime() : null;
  if (runtime && (await runElectron(runtime, path, files))) return;

  let reason = 'There is no display';
  if (hasDisplay()) reason = runtime ? 'Electron cannot start here' : "Electron's runtime is not available";
  printRemark(`${reason}, so the window is served to a browser on this machine.`);
  await (await import('./serve')).serve(session, { openBrowser: hasDisplay(), files });
}
