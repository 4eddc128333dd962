import type { BenchApi, BenchView } from '@shared/api/bench';
import { UfmError } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { bootReason } from '@shared/bench/boot-text';
import { deskFaultsOf, unseenFaultsOf, type Faults } from '@shared/bench/faults';
import { linkFailure } from '@shared/bench/link';
import { info, type Failure } from '@shared/bench/messages';
import { successReport } from '@shared/bench/report';
import { chooseImage, imagesOn } from '@shared/chip/boot';
import type { Device } from '@shared/chip/device';
import type { ConfigSel } from '@shared/chip/device-state';
import type { DeviceView } from '@shared/chip/device-view';
import { findPage, findSector, pageName } from '@shared/chip/geometry';
import { parsePart, type Part } from '@shared/chip/part';
import type { DeviceRow } from '../library/device-store';
import type { Library } from '../library/library';
import type { BenchState } from './bench-state';
import type { Transactions } from './transactions';

function supply(device: Device, on: boolean): void {
  if (on === device.powered) return;
  if (on) device.powerUp();
  else device.losePower();
}

/** What a person does at the bench: wiring the chain, switching the power, and breaking and mending things. */
export class BenchService implements BenchApi {
  readonly #state: BenchState;

  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
  ) {
    this.#state = transactions.bench;
  }

  get chainNames(): string[] {
    return this.#state.chainNames;
  }

  /** Unlike `view`, it reads no flash. */
  get chainViews(): DeviceView[] {
    const { sql, devices } = this.library;
    return sql.read(() => devices.chain().map((row) => devices.view(row)));
  }

  get visibleFaults(): Faults {
    return this.#state.visible(this.#state.faults);
  }

  /** What the cable finds on the chain, or why it finds nothing. */
  scan(): { parts: Part[]; failure: Failure | null } {
    const { powered, faults } = this.#state;
    const parts = this.library.devices.chain().map(({ part }) => parsePart(part));
    const failure = linkFailure({ devices: parts, powered, faults });
    return { parts: failure ? [] : parts, failure };
  }

  view(): BenchView {
    const { sql, devices } = this.library;
    const state = this.#state;
    return sql.read(() => ({
      powered: state.powered,
      configSel: state.configSel,
      faults: this.visibleFaults,
      hidesFaults: state.hidesFaults,
      chain: devices.chain().map((row) => {
        const device = state.load(row.name);
        return {
          ...devices.view(row),
          images: imagesOn(device),
          nextBoot: chooseImage(device),
          upgrade: device.upgrade,
          bootReason: bootReason(device),
        };
      }),
    }));
  }

  setChain(wanted: string[]): void {
    const rows = this.library.devices.forChain(wanted);
    this.#wire(rows, [...new Set([...this.chainNames, ...rows.map(({ name }) => name)])]);
  }

  /** The other devices of the chain may go on with their jobs. */
  takeOff(name: string): void {
    const chain = this.library.devices.chain();
    if (chain.some((row) => row.name === name))
      this.#wire(
        chain.filter((row) => row.name !== name),
        [name],
      );
  }

  setPower(on: boolean): void {
    this.#switchPower([on]);
  }

  cyclePower(): void {
    this.#switchPower([false, true]);
  }

  pulseNConfig(): void {
    if (this.chainNames.length === 0)
      throw new UfmError('usage', 'No device is on the bench. Put one on the chain first.');
    this.transactions.atOnce(this.chainNames, 'power', (transaction) => {
      for (const device of transaction.devices) device.reconfigure('nconfig');
      transaction.commit();
    });
  }

  setConfigSel(level: ConfigSel): void {
    this.transactions.whileIdle(this.chainNames, () => this.library.settings.set('configSel', level));
  }

  setFaults(faults: Faults): void {
    if ('noisyAboveHz' in faults || 'powerLossAt' in faults) this.#requireOwnBench();
    this.transactions.whileIdle(this.chainNames, () => {
      const unseen = unseenFaultsOf(this.#state.hidesFaults ? this.#state.faults : faults);
      this.library.settings.set('benchFaults', { ...deskFaultsOf(faults), ...unseen });
    });
  }

  clearFaults(): void {
    this.setFaults({});
    this.setPower(true);
  }

  wearOut(name: string, sectorName: string, index: number): string {
    this.#requireOwnBench();
    return this.transactions.atOnce([name], 'nothing', (transaction) => {
      const [device] = transaction.devices;
      const { geometry, erases } = device.flash;
      const page = findPage(findSector(geometry, sectorName, device.name), index);
      device.wearOut(page);
      const place = pageName(geometry, page);
      const report = successReport([
        info(null, `${place} now counts ${counted(erases[page], 'erase')}. Its next one fails.`),
      ]);
      transaction.commit(() => ({ title: `Wear out ${place}`, file: null, report }));
      return place;
    });
  }

  /** Each device that is `concerned` gets the power of the board on which it then stands. */
  #wire(chain: readonly DeviceRow[], concerned: string[]): void {
    this.transactions.atOnce(concerned, 'nothing', (transaction) => {
      this.library.devices.setChain(chain);
      for (const device of transaction.devices) {
        const pins = this.#state.pinsOf(device.name);
        device.connect({ ...pins, powered: device.powered });
        supply(device, pins.powered);
      }
      transaction.commit();
    });
  }

  #requireOwnBench(): void {
    if (this.#state.hidesFaults)
      throw new UfmError(
        'usage',
        'In an exercise, as on a real desk, noise, power loss and wear have no switch.',
      );
  }

  #switchPower(positions: boolean[]): void {
    this.transactions.atOnce(this.chainNames, 'nothing', (transaction) => {
      for (const on of positions) {
        for (const device of transaction.devices) supply(device, on);
        this.library.settings.set('benchPowered', on);
      }
      transaction.commit();
    });
  }
}
