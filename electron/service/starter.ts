import { STARTER_BOARD } from '@shared/chip/boards';
import { blankDevice } from '@shared/chip/device';
import { differenceOf } from '@shared/chip/flash/words';
import { DEFAULT_MODE } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import type { DeviceRow } from '../library/device-store';
import type { Library } from '../library/library';
import type { BenchService } from './bench';
import type { DevicesService } from './devices';

/** A first window finds a board that already runs a design, so that a UFM-only job goes as the guide says. */
export function addStarter(
  { settings, entries }: Library,
  devices: DevicesService,
  bench: BenchService,
): void {
  if (settings.get('openedInWindow')) return;
  const name = entries.freeName('device', STARTER_BOARD.name);
  const place = bench.chainNames.length === 0 ? 'alone' : undefined;
  devices.create({ name, part: STARTER_BOARD.part, withDesign: true, place });
  settings.set('openedInWindow', true);
}

/** That board, as long as nothing of it is the user's: no job, no label, and no neighbour on the chain. */
export function untouchedStarter({ settings, entries, devices, history }: Library): DeviceRow | undefined {
  const entry = settings.get('openedInWindow') && entries.find('device', STARTER_BOARD.name);
  if (!entry || entry.notes !== '' || entries.tagsOf(entry).length > 0) return undefined;
  const row = devices.byId(entry.id);
  if (history.lastIdOf(row.id) !== null) return undefined;
  if (row.chain_position !== null && devices.chain().length > 1) return undefined;
  const { part, flash } = devices.fromRow(row);
  const fresh = blankDevice(row.name, parsePart(STARTER_BOARD.part), DEFAULT_MODE, row.seed);
  loadFactoryDesign(fresh);
  const isFresh =
    part.code === fresh.part.code &&
    flash.erases.every((count) => count === 0) &&
    !differenceOf(flash.words, fresh.flash.words);
  return isFresh ? row : undefined;
}
