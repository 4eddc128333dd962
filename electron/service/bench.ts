import type { BenchApi, BenchView } from '@shared/api/bench';
import { UfmError } from '@shared/base/errors';
import { counted, listed } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import { deskFaultsOf, unseenFaultsOf, type Faults } from '@shared/bench/faults';
import type { Link } from '@shared/bench/link';
import { info } from '@shared/bench/messages';
import { successReport } from '@shared/bench/report';
import { boot, chooseImage } from '@shared/chip/boot';
import type { ConfigSel, Device } from '@shared/chip/device';
import { pageName } from '@shared/chip/geometry';
import type { Library } from '../library/library';

/** The board under the cable: which devices are on its chain, whether they have power, and what is wrong with it. */
export class BenchService implements BenchApi {
  constructor(private readonly library: Library) {}

  get powered(): boolean {
    return this.library.settings.get('benchPowered') ?? true;
  }

  get chainNames(): string[] {
    return this.library.devices.chain().map(({ name }) => name);
  }

  /** Those that an exercise hides are among them. */
  get faults(): Faults {
    return this.library.settings.get('benchFaults') ?? {};
  }

  get #hidesFaults(): boolean {
    return this.library.settings.get('isScratch') ?? false;
  }

  /** A device off the bench stands on a board of its own, which always has power and a sound cable. */
  linkTo(names: readonly string[]): Required<Link> {
    const isOnBench = names.length === 0 || this.chainNames.some((name) => names.includes(name));
    return isOnBench ? { powered: this.powered, faults: this.faults } : { powered: true, faults: {} };
  }

  powers(names: readonly string[]): boolean {
    return this.linkTo(names).powered;
  }

  poweredDevice(name: string): Device {
    const device = this.library.devices.load(name);
    if (this.powers([device.name])) return device;
    throw new UfmError('no-power', `${device.name} is on the bench, whose power is off. Switch it on.`);
  }

  view(): BenchView {
    const { sql, devices } = this.library;
    return sql.read(() => ({
      powered: this.powered,
      configSel: this.library.settings.get('configSel') ?? 0,
      faults: this.#hidesFaults ? deskFaultsOf(this.faults) : this.faults,
      hidesFaults: this.#hidesFaults,
      chain: devices
        .chain()
        .map((row) => ({ ...devices.view(row), nextBoot: chooseImage(devices.fromRow(row)) })),
    }));
  }

  setChain(wanted: string[]): void {
    const { devices } = this.library;
    const rows = devices.forChain(wanted);
    const names = rows.map(({ name }) => name);
    const before = this.chainNames;
    this.library.change([...new Set([...before, ...names])], () => {
      devices.setChain(rows);
      if (this.powered) return;
      this.#supply(before, true);
      this.#supply(names, false);
    });
  }

  setPower(on: boolean): void {
    this.#whileIdle(() => this.#switchPower(on));
  }

  cyclePower(): void {
    this.#whileIdle(() => {
      this.#switchPower(false);
      this.#switchPower(true);
    });
  }

  /** For the transaction that commits a job which the power loss has struck. */
  losePower(): void {
    this.#switchPower(false);
    this.library.settings.set('benchFaults', { ...this.faults, powerLossAt: undefined });
  }

  setConfigSel(level: ConfigSel): void {
    this.#whileIdle(() => this.library.settings.set('configSel', level));
  }

  setFaults(faults: Faults): void {
    if ('noisyAboveHz' in faults || 'powerLossAt' in faults) this.#requireOwnBench();
    this.#whileIdle(() => {
      const unseen = unseenFaultsOf(this.#hidesFaults ? this.faults : faults);
      this.library.settings.set('benchFaults', { ...deskFaultsOf(faults), ...unseen });
    });
  }

  clearFaults(): void {
    this.setFaults({});
    this.setPower(true);
  }

  wearOut(name: string, sectorName: string, index: number): string {
    this.#requireOwnBench();
    const { library } = this;
    return library.change([name], () => {
      const device = library.devices.load(name);
      const { geometry, erases } = device.flash;
      const sector = geometry.sectors.find((each) => each.name === sectorName.toUpperCase());
      if (!sector || index >= sector.pages) {
        const offered = geometry.sectors.map((each) => `${each.name} (0 to ${each.pages - 1})`);
        throw new UfmError(
          'usage',
          `${device.name} has no page ${index} in ${quoted(sectorName)}. Use ${listed(offered, 'or')}.`,
        );
      }
      const page = sector.firstPage + index;
      device.flash.wearOut(page);
      const place = pageName(geometry, page);
      const messages = [
        info(null, `${place} now counts ${counted(erases[page], 'erase')}. Its next one fails.`),
      ];
      const report = successReport(messages);
      library.history.commit(device, { title: `Wear out ${place}`, file: null, report });
      return place;
    });
  }

  #requireOwnBench(): void {
    if (this.#hidesFaults)
      throw new UfmError(
        'usage',
        'In an exercise, as on a real desk, noise, power loss and wear have no switch.',
      );
  }

  #whileIdle(work: () => void): void {
    this.library.change(this.chainNames, work);
  }

  #switchPower(on: boolean): void {
    if (on !== this.powered) this.#supply(this.chainNames, on);
    this.library.settings.set('benchPowered', on);
  }

  #supply(names: readonly string[], on: boolean): void {
    for (const name of names) {
      const device = this.library.devices.load(name);
      if (on) boot(device);
      else device.running = null;
      this.library.devices.update(device);
    }
  }
}
