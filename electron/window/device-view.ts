import type { DeviceView } from '@shared/api/devices';
import type { Device } from '@shared/chip/device';
import { isBlank } from '@shared/chip/flash/words';
import { pageRange } from '@shared/chip/geometry';

/** Of a device in the midst of a job. The library gives the view of a stored one without loading its words. */
export function viewOfDevice({ flash, name, part, configuration, running }: Device): DeviceView {
  const programmed = Array.from(
    flash.erases,
    (_, page) => !isBlank(flash.read(pageRange(flash.geometry, page))),
  );
  const pages = [...flash.erases.keys()];
  const interrupted = pages.filter((page) => flash.interrupted[page]);
  const wornOut = pages.filter((page) => flash.stuckBits(page) > 0);
  return { name, part, configuration, running, programmed, erases: [...flash.erases], interrupted, wornOut };
}
