import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { UfmError, messageOf } from '@shared/base/errors';
import { extensionOf, MAX_NAME_LENGTH, printable, shownName } from '@shared/base/names';
import { SCHEMES, isSchemeName } from '@shared/features/schemes/schemes';
import type { Workload } from '@shared/features/schemes/workload';

/** Node knows a module by its extension in lower case only, so one named `.MJS` is handed over as text. */
function urlOf(path: string): string {
  return extensionOf(path) === 'mjs' && !path.endsWith('.mjs')
    ? `data:text/javascript;base64,${readFileSync(path, 'base64')}`
    : pathToFileURL(path).href;
}

/** A built-in scheme by its name, or the default export of a user's module by its path. */
export async function loadWorkload(nameOrPath: string): Promise<Workload> {
  if (isSchemeName(nameOrPath)) return SCHEMES[nameOrPath];
  const file = shownName(nameOrPath);
  const refusal = (cause: string): UfmError =>
    new UfmError('usage', `${file} ${cause}. Compare it with examples/my-scheme.mjs.`);

  let module: Partial<Workload> & { default?: Partial<Workload> };
  try {
    module = await import(/* @vite-ignore */ urlOf(nameOrPath));
  } catch (error) {
    const hint = error instanceof SyntaxError ? ' ("node --check" shows the line)' : '';
    throw refusal(`cannot be loaded: ${printable(messageOf(error))}${hint}`);
  }
  const workload = module.default ?? module;
  const { name, pages, mount } = workload;
  if (typeof mount !== 'function')
    throw refusal('is not a workload: its default export needs a function mount(flash, recordWords)');
  if (pages !== undefined && !(Number.isInteger(pages) && pages >= 1))
    throw refusal('is not a workload: pages must be a whole number from 1, or left out');
  const hasOwnName = typeof name === 'string' && name.trim() !== '' && !isSchemeName(name);
  return {
    name: hasOwnName ? printable(name).slice(0, MAX_NAME_LENGTH) : file,
    pages,
    mount: mount.bind(workload),
  };
}
