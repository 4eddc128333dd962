import type { DeviceState, RunningDesign } from './device-state';
import {
  afterPowerLoss,
  COLD_UPGRADE,
  IMAGE_NAMES,
  stateOf,
  type Boot,
  type Cause,
  type Departure,
  type ImageNumber,
  type UpgradeState,
} from './upgrade';

type LoaderState = Pick<DeviceState, 'running' | 'resets' | 'upgrade'>;

/** What a loader asks of its chip. */
interface Images {
  boot(upgrade: UpgradeState, departure: Departure | null): Boot;
  usercodeOf?(image: ImageNumber): number | null;
}

/** The design that a chip runs, and how it came to. */
export class Loader {
  running: RunningDesign | null = null;
  resets = 0;
  upgrade = COLD_UPGRADE;

  constructor(private readonly images: Images) {}

  become({ running, resets, upgrade = COLD_UPGRADE }: LoaderState): void {
    Object.assign(this, { running, resets, upgrade });
  }

  /** Null stops the design. */
  run(source: RunningDesign['source'] | null, usercode: number | null = null): void {
    this.running = source && { source, outdated: false, ...(usercode !== null && { usercode }) };
    this.resets++;
  }

  /** These images have changed. A design in the SRAM belongs to none, so any change counts for it. */
  markOutdated(images: readonly { name: string }[]): void {
    const { running } = this;
    if (!running || running.outdated) return;
    if (running.source === 'SRAM' || images.some(({ name }) => name === running.source))
      this.running = { ...running, outdated: true };
  }

  losePower(): void {
    this.upgrade = afterPowerLoss(this.upgrade);
    this.run(null);
  }

  /** Loads an image with no record and no override. */
  start(lostOverride: ImageNumber | null = null): void {
    this.#load({ ...COLD_UPGRADE, lostOverride }, null);
  }

  /** Returns how many images it tried to load. */
  reconfigure(cause: Cause): number {
    return this.#load(this.upgrade, { state: stateOf(this.running?.source, this.upgrade), cause });
  }

  /** Steers the next reconfiguration. */
  setUpgradeInput(input: number): void {
    this.upgrade = { ...this.upgrade, input };
  }

  #load(before: UpgradeState, departure: Departure | null): number {
    const { image, upgrade, loads } = this.images.boot(before, departure);
    this.upgrade = upgrade;
    if (image === null) this.run(null);
    else this.run(IMAGE_NAMES[image], this.images.usercodeOf?.(image));
    return loads;
  }
}
