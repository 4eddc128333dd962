/** What is in this folder is kept in the browser's storage. All else is gone with the tab. */
export const KEPT_FOLDER = '/browser';
export const LIBRARY_PATH = `${KEPT_FOLDER}/library.db`;
export const TEMPORARY_FOLDER = '/temporary';
export const EXAMPLES_FOLDER = '/examples';
export const EXERCISES_FOLDER = '/exercises';

export function commonFolders(): string[] {
  return [TEMPORARY_FOLDER];
}
