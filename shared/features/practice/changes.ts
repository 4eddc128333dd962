// What programming, a bake, a power cut or the security bit can do to a device without an erase.

import { counted } from '../../base/figures';
import type { Device } from '../../chip/device';
import { differenceOf, needsErase } from '../../chip/flash/words';
import type { WordRange } from '../../chip/geometry';

export interface Change {
  text: string;
  /** Even an undo has to erase to take it back. */
  needsErase: boolean;
}

/** Null where `places` hold what they held in `initial`, and can be read if they could then. */
export function changeSince(
  initial: Device,
  device: Device,
  places: readonly (WordRange & { name: string })[],
): Change | null {
  for (const place of places) {
    const [now, before] = [device.flash.read(place), initial.flash.read(place)];
    const difference = differenceOf(now, before);
    if (difference)
      return {
        text: `${counted(difference.count, 'word')} changed in ${place.name} of ${device.name}.`,
        needsErase: needsErase(now, before),
      };
  }
  if (!device.isSecured || initial.isSecured) return null;
  return {
    text: `${device.name} has been locked against reading. On a real board only a full erase unlocks it.`,
    needsErase: false,
  };
}
