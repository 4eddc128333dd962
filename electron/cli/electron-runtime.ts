import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { messageOf } from '@shared/base/errors';
import { cacheFolder, cached } from '../../bin/cache.js';
import { runInstaller } from '../../bin/installer.js';
import { PACKAGE_FOLDER } from '../platform/node/places';
import { electronPackage, type ElectronPackage } from './electron-package';
import { printRemark } from './terminal';

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};
const EXECUTABLE = EXECUTABLES[process.platform] ?? 'electron';
/** Electron's installer writes this file last, when all else is unpacked. */
const LAST_FILE = 'path.txt';

const DOWNLOAD_ADVICE =
  "Behind a proxy, set HTTPS_PROXY to its address, and NODE_EXTRA_CA_CERTS to its certificate's file if it has its own. " +
  'To download from a mirror, set ELECTRON_MIRROR.';

function hasWholeRuntime(folder: string): boolean {
  return existsSync(join(folder, LAST_FILE)) && existsSync(join(folder, 'dist', EXECUTABLE));
}

/** The installer unpacks beside itself. A copy of it runs, so that nothing is written into anyone's node_modules. */
function download({ folder, version }: ElectronPackage, draft: string, stop: AbortSignal): Promise<void> {
  printRemark(`Downloading Electron ${version}, once, into ${cacheFolder()}…`);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isFile() && entry.name !== LAST_FILE)
      copyFileSync(join(folder, entry.name), join(draft, entry.name));

  const env: NodeJS.ProcessEnv = {
    ...process.env,
    // The copy finds its dependencies where the original would.
    NODE_PATH: createRequire(join(folder, 'install.js')).resolve.paths('@electron/get')?.join(delimiter),
  };
  // The installer heeds a proxy only if it is told to.
  if (Object.keys(env).some((name) => /^https?_proxy$/i.test(name))) env.ELECTRON_GET_USE_PROXY ??= '1';
  const args = ['--require', join(PACKAGE_FOLDER, 'bin', 'fetch-cause.js'), join(draft, 'install.js')];
  return runInstaller(process.execPath, args, { env, stop });
}

/** The path of Electron's executable, which is downloaded if need be. An error gives the cause and the cure. */
export async function electronRuntime(): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return join(override, EXECUTABLE);

  const electron = await electronPackage();
  if (hasWholeRuntime(electron.folder)) return join(electron.folder, 'dist', EXECUTABLE);
  const folder = await cached(`electron-${electron.version}`, hasWholeRuntime, (draft, stop) =>
    download(electron, draft, stop),
  ).catch((error: unknown) => {
    throw new Error(`Electron cannot be downloaded: ${messageOf(error)}.\n${DOWNLOAD_ADVICE}`);
  });
  return join(folder, 'dist', EXECUTABLE);
}
