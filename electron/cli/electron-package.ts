import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf } from '@shared/base/errors';
import { cached } from '../../bin/cache.js';
import { runNpm } from '../../bin/installer.js';
import { devDependencies } from '../../package.json';
import { PACKAGE_FOLDER } from '../platform/node/places';
import { printRemark } from './terminal';

/**
 * Electron is no dependency of the npm package: as a peer it would clash with a project's own, and electron-builder allows no
 * other kind. Where it is not at hand, this version is fetched.
 */
const WANTED_VERSION = devDependencies.electron.replace('^', '');

/** The npm package `electron`. It holds only the script that downloads the runtime. */
export interface ElectronPackage {
  folder: string;
  version: string;
}

/** That of a checkout or of the user's project. Another major version is passed over: an old one would crash in SQLite. */
function packageAtHand(): ElectronPackage | null {
  try {
    const manifest = createRequire(join(PACKAGE_FOLDER, 'package.json')).resolve('electron/package.json');
    const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
    return parseInt(version) === parseInt(WANTED_VERSION) ? { folder: dirname(manifest), version } : null;
  } catch {
    return null;
  }
}

async function fetchedPackage(): Promise<ElectronPackage> {
  const inside = (folder: string): string => join(folder, 'node_modules', 'electron');
  const folder = await cached(
    `electron-installer-${WANTED_VERSION}`,
    (folder) => existsSync(join(inside(folder), 'install.js')),
    (draft, stop) => {
      printRemark(`Fetching the installer of Electron ${WANTED_VERSION} with npm, once…`);
      writeFileSync(
        join(draft, 'package.json'),
        JSON.stringify({ dependencies: { electron: WANTED_VERSION } }),
      );
      return runNpm('install', draft, stop);
    },
  ).catch((error: unknown) => {
    throw new Error(
      `Electron's installer cannot be fetched: ${messageOf(error)}.\nCheck npm's registry and proxy settings.`,
    );
  });
  return { folder: inside(folder), version: WANTED_VERSION };
}

export async function electronPackage(): Promise<ElectronPackage> {
  return packageAtHand() ?? fetchedPackage();
}
