import { counted, grouped } from '../../../base/figures';
import type { UfmError } from '../../../base/errors';
import type { Slice } from './arrays';
import { fault } from './limits';

// What the vendor's players ask of a range depends on where it stands. `role` names that place in a message.

function risingFault({ start, count }: Slice, role: string, consequence = ''): UfmError {
  const high = start + count - 1;
  return fault(
    `${role} is written from low to high${consequence}. Write [${high}..${start}], not [${start}..${high}].`,
  );
}

function lengthFault(slice: Slice, count: number, role: string): UfmError {
  return fault(`${role} has ${counted(slice.count, 'bit')}, but the length is ${grouped(count)}.`);
}

/** Refuses a range that is written from low to high. */
export function falling(slice: Slice, role: string): Slice {
  if (slice.reversed) throw risingFault(slice, role);
  return slice;
}

export function atLeast(count: number, slice: Slice, role: string): Slice {
  if (falling(slice, role).count < count) throw lengthFault(slice, count, role);
  return slice;
}

/** Only a literal may be longer. */
export function exactly(count: number, slice: Slice, role: string): Slice {
  if (atLeast(count, slice, role).count > count && slice.room !== Infinity)
    throw lengthFault(slice, count, role);
  return slice;
}

/** A scan in STAPL text starts at the index on the right and goes up, whatever stands on the left. */
export function scanData(count: number, slice: Slice): Slice {
  if (!slice.reversed) return slice;
  const skipped = slice.count - 1;
  const room = slice.room - skipped;
  if (count > room)
    throw risingFault(
      slice,
      'the data',
      ', so the scan starts at its highest index and runs out of the array',
    );
  return { bits: slice.bits, start: slice.start + skipped, count, reversed: false, room };
}
