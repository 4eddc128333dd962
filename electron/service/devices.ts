import { randomInt } from 'node:crypto';
import type { DeviceView, DevicesApi, HistoryEntry, NewDevice } from '@shared/api/devices';
import { checkedName } from '@shared/base/names';
import { blankDevice } from '@shared/chip/device';
import { DEFAULT_MODE, parseMode } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import type { Library } from '../library/library';

export class DevicesService implements DevicesApi {
  constructor(private readonly library: Library) {}

  list(): DeviceView[] {
    const { sql, devices } = this.library;
    return sql.read(() => devices.all().map((row) => devices.view(row)));
  }

  create(wanted: Omit<NewDevice, 'mode'> & { mode?: string }): DeviceView {
    const { sql, devices } = this.library;
    const part = parsePart(wanted.part);
    const mode = parseMode(part, wanted.mode ?? DEFAULT_MODE);
    const device = blankDevice(checkedName(wanted.name), part, mode, wanted.seed ?? randomInt(2 ** 32));
    if (wanted.withDesign) loadFactoryDesign(device);
    return sql.write(() => devices.view(devices.insert(device)));
  }

  delete(name: string): void {
    const { entries } = this.library;
    this.library.change([name], () => entries.delete(entries.named('device', name).id));
  }

  history(name: string, limit?: number): HistoryEntry[] {
    return this.library.history.of(name, limit);
  }
}
