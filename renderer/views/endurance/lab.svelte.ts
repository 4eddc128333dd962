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
  device = $state<string | null>(null);
  wantsCopies = $state(true);
  /** It shows until a new copy is listed. */
  #deviceBefore = $state<string | null>(null);
  /** The copy that the last experiment made. Further ones go on with it, unless the user asks for another. */
  #ownCopy = $state<string | null>(null);
  #awaitsCopy = false;
  /** Set while the library does not yet have the wear that `progress` tells of. */
  #isAhead = $state(false);

  constructor() {
    host.onEvent((event) => event.type === 'cycle-progress' && this.#hear(event.progress));
    void api.endurance.cycling().then((progress) => progress && this.#hear(progress));
  }

  get isRunning(): boolean {
    return this.progress?.state === 'running' || this.progress?.state === 'paused';
  }

  get refusal(): string | null {
    return this.isRunning ? 'A device is being cycled. Wait for it, or press Stop on the Wear tab.' : null;
  }

  get onCopy(): boolean {
    return this.wantsCopies && (this.#ownCopy === null || this.device !== this.#ownCopy);
  }

  set onCopy(wanted: boolean) {
    [this.wantsCopies, this.#ownCopy] = [wanted, null];
  }

  choose(name: string): void {
    if (name !== this.device) [this.device, this.#deviceBefore] = [name, this.device];
  }

  /** The chosen device, with the wear of a run that is under way. */
  deviceAmong(devices: readonly DeviceView[], fallback: string | undefined): DeviceView | undefined {
    const device =
      [this.device, this.#deviceBefore, fallback]
        .map((wanted) => devices.find(({ name }) => name === wanted))
        .find(Boolean) ?? devices.at(0);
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

  async cycle(device: DeviceView): Promise<void> {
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
    device: DeviceView,
    cut: { during: 'erase' | 'program'; share: number; ramp: number },
  ): Promise<void> {
    const experiment = await this.#agreed(device, 'Cut Power', 'leaves its contents half changed');
    if (!experiment) return;
    this.cut = await api.endurance.cutPower({ ...experiment, ...this.#scopeOn(device), ...cut });
    this.#follow(this.cut.device);
  }

  async bake(device: DeviceView): Promise<void> {
    const experiment = await this.#agreed(
      device,
      'Bake',
      'ages every page, and can spoil its data and its design',
    );
    if (!experiment) return;
    this.baked = await api.endurance.bake({ ...experiment, years: this.years, celsius: this.celsius });
    this.#follow(this.baked.device);
  }

  #scopeOn(device: DeviceView): ScopeChoice {
    if (this.extent === 'ufm') return {};
    const sector = this.sectorOn(device).name;
    return this.extent === 'page' ? { sector, page: this.pageOn(device) } : { sector };
  }

  async #agreed({ name }: DeviceView, action: string, harm: string): Promise<Experiment | null> {
    const isOwnCopy = name === this.#ownCopy;
    const onCopy = (this.#awaitsCopy = this.wantsCopies && !isOwnCopy);
    const text = `This works on ${name} itself: it ${harm}. To keep the device as it is, tick "On a copy".`;
    const isAgreed =
      onCopy || isOwnCopy || (await ask({ title: 'Experiment on the device itself?', text, yes: action }));
    return isAgreed ? { device: name, onCopy } : null;
  }

  #follow(name: string): void {
    if (this.#awaitsCopy) this.#ownCopy = name;
    this.#awaitsCopy = false;
    this.choose(name);
  }

  #hear(progress: CycleProgress): void {
    if (!this.isRunning) this.#follow(progress.device);
    this.progress = progress;
    this.#isAhead = true;
  }
}

export const lab = new Lab();
keepFields('endurance', lab, [
  'tab',
  'device',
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
