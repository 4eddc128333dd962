import envPaths from 'env-paths';
import { join, resolve } from './path';

/** The given file, or else `UFM_LIBRARY`, or else one in the platform's user-data folder. */
export function libraryPath(given?: string): string {
  return resolve(
    given || process.env.UFM_LIBRARY || join(envPaths('ufm-studio', { suffix: '' }).data, 'library.db'),
  );
}
