import type { ListedDevice } from '@shared/api/devices';
import type { DeviceView } from '@shared/chip/device-view';
import { geometryOf, type Sector } from '@shared/chip/geometry';
import type {
  BakeResult,
  CycleProgress,
  Experiment,
  ExperimentResult,
} from '@shared/features/endurance/requests';
import type { ScopeChoice } from '@shared/features/endurance/scope';
import { keepFields } from '../../state/forms.svelte';
import { ask } from '../../state/question.svelte';
import { api, host } from '../../state/service.svelte';

export const TABS = ['Wear', 'Race', 'Power Cuts', 'Retention'] as const;

/** What the Endurance view has chosen and seen. It outlives the view, as a run does. */
class Lab {
  tab = $state<(typeof TABS)[number]>('Wear');
  extent = $state<'page' | 'sector' | 'ufm'>('sector');
  sector = $state<string | null>(null);
  page = $state(0);
  // A sector fails after 15,000 to 50,000 cycles: long enough to watch, and well within a minute.
  cycles = $state(200_000);
  cyclesPerSecond = $state<number | null>(2000);
  untilFailure = $state(true);
  celsius = $state(125);
  years = $state(20);
  progress = $state.raw<CycleProgress | null>(null);
  cut = $state.raw<ExperimentResult | null>(null);
  baked = $state.raw<BakeResult | null>(null);
  deviceId = $state<number | null>(null);
  wantsCopies = $state(true);
  /** The copy that the last experiment made. Further ones go on with it, unless the user asks for another. */
  ownCopyId = $state<number | null>(null);
  /** It shows until a new copy is listed. */
  #idBefore = $state<number | null>(null);
  #awaitsCopy = false;
  /** Set while the library does not yet have the wear that `progress` tells of. */
  #isAhead = $state(false);

  constructor() {
    host.onEvent((event) => event.type === 'cycle-progress' && this.#hear(event.progress, true));
    void api.endurance.cycling().then((progress) => progress && this.#hear(progress, false));
  }

  get isRunning(): boolean {
    return this.progress?.state === 'running' || this.progress?.state === 'paused';
  }

  get refusal(): string | null {
    return this.isRunning ? 'A device is being cycled. Wait for it, or press Stop on the Wear tab.' : null;
  }

  /** Whether the next experiment on this device makes a copy first. */
  copies({ id }: ListedDevice): boolean {
    return this.wantsCopies && id !== this.ownCopyId;
  }

  wantCopies(wanted: boolean): void {
    [this.wantsCopies, this.ownCopyId] = [wanted, null];
  }

  choose(id: number): void {
    if (id !== this.deviceId) [this.deviceId, this.#idBefore] = [id, this.deviceId];
  }

  /** The chosen device, with the wear of a run that is under way. */
  deviceAmong(devices: readonly ListedDevice[], usualName: string | undefined): ListedDevice | undefined {
    const device =
      devices.find(({ id }) => id === this.deviceId) ??
      devices.find(({ id }) => id === this.#idBefore) ??
      devices.find(({ name }) => name === usualName) ??
      devices.at(0);
    const { progress } = this;
    if (!device || !this.#isAhead || progress?.device !== device.name) return device;
    const wornOut = progress.stuckBits.flatMap((bits, page) => (bits > 0 ? page : []));
    return { ...device, erases: progress.erases, wornOut };
  }

  /** To be told when the devices have been listed anew. */
  catchUp(): void {
    this.#isAhead = this.isRunning;
  }

  sectorOn({ part }: DeviceView): Sector {
    const { sectors } = geometryOf(part.density);
    return sectors.find(({ name }) => name === this.sector) ?? sectors[0];
  }

  pageOn(device: DeviceView): number {
    return Math.min(this.page, this.sectorOn(device).pages - 1);
  }

  async cycle(device: ListedDevice): Promise<void> {
    const experiment = await this.#agreed(device, 'Cycle', 'overwrites these pages and wears them for good');
    if (!experiment) return;
    const { cycles, untilFailure, cyclesPerSecond } = this;
    try {
      await api.endurance.cycle({
        ...experiment,
        ...this.#scopeOn(device),
        cycles,
        untilFailure,
        cyclesPerSecond,
      });
    } catch (error) {
      this.progress = await api.endurance.cycling();
      throw error;
    }
  }

  async pace(paused = this.progress?.state === 'paused'): Promise<void> {
    await api.endurance.pace({ paused, cyclesPerSecond: this.cyclesPerSecond });
  }

  async cutPower(
    device: ListedDevice,
    cut: { during: 'erase' | 'program'; share: number; ramp: number },
  ): Promise<void> {
    const experiment = await this.#agreed(device, 'Cut Power', 'leaves its contents half changed');
    if (!experiment) return;
    this.cut = await api.endurance.cutPower({ ...experiment, ...this.#scopeOn(device), ...cut });
    await this.#follow(this.cut.device);
  }

  async bake(device: ListedDevice): Promise<void> {
    const experiment = await this.#agreed(
      device,
      'Bake',
      'ages every page, and can spoil its data and its design',
    );
    if (!experiment) return;
    this.baked = await api.endurance.bake({ ...experiment, years: this.years, celsius: this.celsius });
    await this.#follow(this.baked.device);
  }

  #scopeOn(device: DeviceView): ScopeChoice {
    if (this.extent === 'ufm') return {};
    const sector = this.sectorOn(device).name;
    return this.extent === 'page' ? { sector, page: this.pageOn(device) } : { sector };
  }

  async #agreed(device: ListedDevice, action: string, harm: string): Promise<Experiment | null> {
    const { id, name } = device;
    const isOwnCopy = id === this.ownCopyId;
    const onCopy = (this.#awaitsCopy = this.copies(device));
    const text = `This works on ${name} itself: it ${harm}. To keep the device as it is, tick "On a copy".`;
    const isAgreed =
      onCopy || isOwnCopy || (await ask({ title: 'Experiment on the device itself?', text, yes: action }));
    return isAgreed ? { device: name, onCopy } : null;
  }

  async #follow(name: string): Promise<void> {
    const isCopy = this.#awaitsCopy;
    this.#awaitsCopy = false;
    const id = (await api.devices.list()).find((device) => device.name === name)?.id;
    if (id === undefined) return;
    if (isCopy) this.ownCopyId = id;
    this.choose(id);
  }

  #hear(progress: CycleProgress, isNews: boolean): void {
    if (isNews && !this.isRunning) void this.#follow(progress.device);
    this.progress = progress;
    this.#isAhead = true;
  }
}

/** A result speaks of a device only until its next job. */
export function whileTrue<Result extends ExperimentResult>(
  result: Result | null,
  device: ListedDevice | undefined,
): Result | null {
  return result?.jobId === device?.lastJobId ? result : null;
}

export const lab = new Lab();
keepFields('endurance', lab, [
  'tab',
  'deviceId',
  'ownCopyId',
  'wantsCopies',
  'extent',
  'sector',
  'page',
  'cycles',
  'cyclesPerSecond',
  'untilFailure',
  'celsius',
  'years',
]);
