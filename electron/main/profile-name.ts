import { createHash } from 'node:crypto';
import { realPathOf } from '#system/file-identity';

/** The same by every link to a library, and in any letter case that its system takes for the same. */
export function profileNameOf(library: string): string {
  return createHash('sha256').update(realPathOf(library)).digest('hex').slice(0, 12);
}
