import { deskFaultsOf, type Faults } from '@shared/bench/faults';
import type { Link } from '@shared/bench/link';
import type { Device } from '@shared/chip/device';
import type { ConfigSel, Pins } from '@shared/chip/device-state';
import type { Library } from '../library/library';

/** The board under the cable, as the library holds it: its chain, its power and its faults. */
export class BenchState {
  constructor(private readonly library: Library) {}

  get chainNames(): string[] {
    return this.library.devices.chain().map(({ name }) => name);
  }

  get powered(): boolean {
    return this.library.settings.get('benchPowered') ?? true;
  }

  get configSel(): ConfigSel {
    return this.library.settings.get('configSel') ?? 0;
  }

  /** Those that an exercise hides are among them. */
  get faults(): Faults {
    return this.library.settings.get('benchFaults') ?? {};
  }

  get hidesFaults(): boolean {
    return this.library.settings.get('isScratch') ?? false;
  }

  /** Those of `faults` that the user may know of. */
  visible(faults: Faults): Faults {
    return this.hidesFaults ? deskFaultsOf(faults) : faults;
  }

  /** A device off the bench stands on a board of its own, which always has power and a sound cable. */
  linkTo(devices: readonly { name: string }[]): Required<Link> {
    const chain = this.chainNames;
    const isOnBench = devices.length === 0 || devices.some(({ name }) => chain.includes(name));
    return isOnBench ? { powered: this.powered, faults: this.faults } : { powered: true, faults: {} };
  }

  pinsOf(name: string): Pins {
    const { powered, configSel } = this;
    return this.chainNames.includes(name) ? { powered, configSel } : { powered: true, configSel: 0 };
  }

  /** A copy in memory, with the pins of its board. Only a transaction can store it again. */
  load(name: string): Device {
    return this.library.sql.read(() => {
      const device = this.library.devices.load(name);
      device.connect(this.pinsOf(device.name));
      return device;
    });
  }

  loadChain(): Device[] {
    return this.chainNames.map((name) => this.load(name));
  }
}
