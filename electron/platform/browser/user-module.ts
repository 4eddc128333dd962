/** Its worker has no rights but to compute, so the window may hand one over. */
export const ISOLATES_USER_MODULES = true;

/** The name by which the worker's first lines import it. The page's policy allows no import after those. */
export const USER_MODULE = 'ufmUserModule';

export const importUserModule: (name: string) => Promise<object> = async () =>
  Reflect.get(globalThis, USER_MODULE);
