import { warning, type Message } from '@shared/bench/messages';
import { isMax10Name, parsePart } from '@shared/chip/part';
import type { Cdf, CdfDevice } from '@shared/formats/cdf';
import { checkChain, ticksOfDevice } from '@shared/routes/programmer/chain-file';
import type { Ticks } from '@shared/routes/programmer/ticks';
import { locateFile } from '../../platform/locate';

export interface OpenedDevice {
  described: CdfDevice;
  partName: string;
  ticks: Ticks;
  /** Where its file is on this machine. */
  foundPath: string | null;
}

/** The rows of a .cdf, for the window and `ufm pgm` alike. One without a path, an upload, reaches no file on disk. */
export function openChain(
  { name, path }: { name: string; path: string | null },
  cdf: Cdf,
): { devices: OpenedDevice[]; messages: Message[] } {
  checkChain(name, cdf);
  const messages: Message[] = [];
  const devices = cdf.devices.map((described, index): OpenedDevice => {
    const { part, opMask, childOpMasks } = described;
    if (!isMax10Name(part)) {
      if (opMask > 0 || childOpMasks.some((mask) => mask > 0))
        messages.push(
          warning(`Device ${index + 1}, ${part}, is not a MAX 10. It is passed through and not programmed.`),
        );
      return { described, partName: part, ticks: {}, foundPath: null };
    }
    const found = path !== null && described.path !== null ? locateFile(path, described.path) : null;
    if (found?.note) messages.push(found.note);
    const ticks = ticksOfDevice(described);
    return { described, partName: parsePart(part).name, ticks, foundPath: found?.path ?? null };
  });
  return { devices, messages };
}
