import { utf8Of } from '@shared/base/bytes';
import { writeWhole } from './files';

// The other examples are made when they are asked for.
const TEXTS = import.meta.glob<string>(['../../../exercises/*.json', '../../../examples/*.jam'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Puts the exercises and the examples into their folders. */
export function addShippedFiles(): void {
  for (const [path, text] of Object.entries(TEXTS)) writeWhole(path.replace('../../..', ''), [utf8Of(text)]);
}
