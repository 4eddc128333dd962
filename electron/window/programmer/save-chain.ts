import { sep } from '#system/path';
import type { RowView } from '@shared/api/programmer';
import { CABLE_CLOCKS } from '@shared/bench/cables';
import { warning, type Message } from '@shared/bench/messages';
import { writeCdf, type CdfDevice } from '@shared/formats/cdf';
import { deviceOfTicks, hasAttachedFlash } from '@shared/routes/programmer/chain-file';
import type { ProgrammerSetup, SetupRow } from '@shared/routes/programmer/setup';
import { isTicked } from '@shared/routes/programmer/ticks';

function describeRow({ described }: SetupRow, view: RowView): CdfDevice {
  const { partName, file, content, sections, ticks } = view;
  if (described && content === 'foreign') return described;
  const path = file ? (file.path?.replaceAll(sep, '/') ?? file.name) : (described?.path ?? null);
  const device = deviceOfTicks(partName, path, sections, ticks);
  if (!described || !hasAttachedFlash(described) || content === 'flash' || content === 'ufm') return device;
  return { ...device, childOpMasks: described.childOpMasks, otherSpec: described.otherSpec };
}

function lossesOf({ file, ticks, reading, offer }: RowView, index: number): string[] {
  return [
    file?.path === null && `The .cdf names ${file.name} without a folder. Keep a copy of it beside the .cdf.`,
    isTicked(ticks, 'file', 'security') &&
      `The Security Bit of device ${index + 1} is not saved: its place in a .cdf is not known.`,
    file &&
      Object.keys(reading?.options ?? {}).length > 0 &&
      `A .cdf has no place for how ${file.name} is to be read. Choose that again after opening it.`,
    offer &&
      (offer.action !== null || offer.options.length > 0) &&
      `A .cdf keeps the ticks of ${file?.name}, but has no place for its other actions and options.`,
  ].filter((loss) => typeof loss === 'string');
}

/** The table as a .cdf, and what such a file cannot hold of it. */
export function saveChain(
  { settings: { cable, tckHz }, rows }: ProgrammerSetup,
  views: RowView[],
): { bytes: Uint8Array; messages: Message[] } {
  const bytes = writeCdf({
    chainType: 'JTAG',
    frequencyHz: cable && tckHz !== CABLE_CLOCKS[cable][0] ? tckHz : null,
    devices: rows.map((row, index) => describeRow(row, views[index])),
  });
  return { bytes, messages: views.flatMap(lossesOf).map(warning) };
}
