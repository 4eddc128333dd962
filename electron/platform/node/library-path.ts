import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** The given file, or else `UFM_LIBRARY`, or else one in the platform's user-data folder. */
export function libraryPath(given?: string): string {
  return resolve(
    given || process.env.UFM_LIBRARY || join(envPaths('ufm-studio', { suffix: '' }).data, 'library.db'),
  );
}
