// What to do about a library in trouble, where a browser keeps it.

import { SIZE_LIMIT } from './memory-file';

export const afterDamage: (backup?: { path: string; time: string }) => string = () =>
  'A browser keeps no backups. Erase the library, and import your last export.';

export const FOR_NEWER_FORMAT = 'Use a newer ufm-studio.html.';

export const noRoomFor: (path: string) => string = () => `Nothing was changed: ${SIZE_LIMIT}.`;
