import { UfmError } from '../../../base/errors';
import { formatBytes } from '../../../base/figures';
import { MAX_ARRAY_BYTES } from './limits';

const WINDOW = 8191;

/**
 * Unpacks the compressed form of a Boolean array, of which each unit holds `unitBits`: 6 in text, 8 in byte-code.
 * `room` is what the file's earlier arrays have left, in bytes.
 */
export function expandAca(units: Uint8Array, unitBits: number, room: number): Uint8Array {
  let next = 0;
  let held = 0;
  let heldBits = 0;
  const take = (count: number): number => {
    for (; heldBits < count; heldBits += unitBits) {
      if (next === units.length) throw new UfmError('corrupt-file', 'a compressed array ends too early.');
      held |= units[next++] << heldBits;
    }
    const value = held & ((1 << count) - 1);
    held >>>= count;
    heldBits -= count;
    return value;
  };

  const length = take(16) + take(16) * 2 ** 16;
  if (length > room)
    throw new UfmError(
      'too-large',
      `a compressed array of ${formatBytes(length)} takes the file past the limit of ${formatBytes(MAX_ARRAY_BYTES)} for all arrays.`,
    );
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    if (take(1) === 0) {
      for (const end = Math.min(at + 3, length); at < end;) bytes[at++] = take(8);
      continue;
    }
    const back = take(Math.max(1, 32 - Math.clz32(Math.min(at, WINDOW))));
    const end = Math.min(at + take(8), length);
    if (back > at)
      throw new UfmError('corrupt-file', 'a compressed array repeats data from before its start.');
    for (; at < end; at++) bytes[at] = bytes[at - back];
  }
  return bytes;
}
