import type { Device } from './device';
import type { Configuration, RunningDesign } from './device-state';
import { isBlank } from './flash/words';
import { pageRange } from './geometry';
import type { Part } from './part';

/** A device without its contents: enough for lists and page maps. */
export interface DeviceView {
  name: string;
  part: Part;
  configuration: Configuration;
  running: RunningDesign | null;
  /** For each page of the array, whether any bit of it is programmed. */
  programmed: boolean[];
  erases: number[];
  /** The pages where an operation was cut short, and those with stuck bits. */
  interrupted: number[];
  wornOut: number[];
}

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
