import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { messageOf } from '@shared/base/errors';
import { extensionOf } from '@shared/base/names';

/** It runs with all of the user's rights, so only the command line may name one. */
export const ISOLATES_USER_MODULES = false;

/** Node knows a module by its extension in lower case only, so one named `.MJS` is handed over as text. */
function urlOf(path: string): string {
  return extensionOf(path) === 'mjs' && !path.endsWith('.mjs')
    ? `data:text/javascript;base64,${readFileSync(path, 'base64')}`
    : pathToFileURL(path).href;
}

export async function importUserModule(path: string): Promise<object> {
  try {
    return await import(/* @vite-ignore */ urlOf(path));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Error(`${messageOf(error)} ("node --check" shows the line)`, { cause: error });
  }
}
