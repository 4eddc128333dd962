import { randomWord } from '#system/crypto';
import type { DevicesApi, ListedDevice, NewDevice } from '@shared/api/devices';
import { checkedName } from '@shared/base/names';
import type { HistoryEntry } from '@shared/bench/report';
import { blankDevice, type Device } from '@shared/chip/device';
import type { DeviceView } from '@shared/chip/device-view';
import { DEFAULT_MODE, parseMode } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import type { Library } from '../library/library';
import type { BenchService } from './bench';
import type { Catalogue } from './catalogue';

export class DevicesService implements DevicesApi {
  constructor(
    private readonly library: Library,
    private readonly catalogue: Catalogue,
    private readonly bench: BenchService,
  ) {}

  list(): ListedDevice[] {
    const { sql, devices, history } = this.library;
    return sql.read(() =>
      devices.all().map((row) => ({
        ...devices.view(row),
        id: row.id,
        lastJobId: history.lastIdOf(row.id),
      })),
    );
  }

  /** A copy to look at. */
  load(name: string): Device {
    return this.library.devices.load(name);
  }

  /** One at a time, so that a large library fits into memory. */
  mapAll<Result>(look: (device: Device) => Result): Result[] {
    const { sql, devices } = this.library;
    return sql.read(() => devices.all().map((row) => look(devices.fromRow(row))));
  }

  withHistory(name: string): { device: DeviceView; history: HistoryEntry[] } {
    const { sql, devices, history } = this.library;
    return sql.read(() => ({ device: devices.view(devices.named(name)), history: history.of(name) }));
  }

  create(wanted: Omit<NewDevice, 'mode'> & { mode?: string }): DeviceView {
    const { sql, devices } = this.library;
    const part = parsePart(wanted.part);
    const mode = parseMode(part, wanted.mode ?? DEFAULT_MODE);
    const device = blankDevice(checkedName(wanted.name), part, mode, wanted.seed ?? randomWord());
    if (wanted.withDesign) loadFactoryDesign(device);
    return sql.write(() => {
      const { id, name } = devices.insert(device);
      if (wanted.place)
        this.bench.setChain([...(wanted.place === 'last' ? this.bench.chainNames : []), name]);
      return devices.view(devices.byId(id));
    });
  }

  delete(name: string): void {
    this.catalogue.delete(this.catalogue.idOf('device', name));
  }

  history(name: string, limit?: number): HistoryEntry[] {
    return this.library.history.of(name, limit);
  }
}
