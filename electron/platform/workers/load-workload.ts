import { importUserModule } from '#system/user-module';
import { UfmError, messageOf } from '@shared/base/errors';
import { MAX_NAME_LENGTH, printable, shownName } from '@shared/base/names';
import { SCHEMES, isSchemeName } from '@shared/features/schemes/schemes';
import type { Workload } from '@shared/features/schemes/workload';

/** A built-in scheme by its name, or the default export of a user's module by its path. */
export async function loadWorkload(nameOrPath: string): Promise<Workload> {
  if (isSchemeName(nameOrPath)) return SCHEMES[nameOrPath];
  const file = shownName(nameOrPath);
  const refusal = (cause: string): UfmError =>
    new UfmError('usage', `${file} ${cause}. Compare it with examples/my-scheme.mjs.`);

  let module: Partial<Workload> & { default?: Partial<Workload> };
  try {
    module = await importUserModule(nameOrPath);
  } catch (error) {
    throw refusal(`cannot be loaded: ${printable(messageOf(error))}`);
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
