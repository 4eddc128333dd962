import type { ListedDevice } from '@shared/api/devices';
import type { Form } from '@shared/api/forms';
import type { UpdateOrder, UpdateView } from '@shared/api/update';
import type { ChosenFile } from '@shared/base/chosen-file';
import { keepFields } from '../../../state/forms.svelte';
import { api, host } from '../../../state/service.svelte';

export const PANELS = ['Steps', 'Power Cuts', 'Bus Script'] as const;

type Fields = Form<'update'>;

/** One with dual images, if there is any, and one on the bench before one that is not. */
export function likeliestDevice(devices: ListedDevice[], chain: string[]): ListedDevice | undefined {
  const rank = ({ name, configuration }: ListedDevice): number =>
    2 * Number(configuration.mode === 'dual-compressed') + Number(chain.includes(name));
  return [...devices].sort((a, b) => rank(b) - rank(a)).at(0);
}

/** The fields of the Update page, and the service's work as last seen. It outlives the view. */
class Update {
  deviceId = $state<Fields['deviceId']>(null);
  file = $state.raw<Fields['file']>(null);
  section = $state<Fields['section']>(null);
  from = $state<Fields['from']>(null);
  isEncrypted = $state(false);
  reboots = $state(true);
  speed = $state<Fields['speed']>(10);
  panel = $state<Fields['panel']>('Steps');
  view = $state.raw<UpdateView>({ running: null, update: null, cuts: null });
  #isRefreshing = false;
  #isBehind = false;

  readonly busyRefusal = $derived(
    this.view.running &&
      `${this.view.running === 'update' ? 'An update is' : 'Power cuts are'} running. Stop first.`,
  );

  orderFor(deviceId: number): UpdateOrder {
    const { file, section, from, isEncrypted, reboots } = this;
    return { deviceId, fileId: file?.id ?? null, section, from, isEncrypted, reboots };
  }

  /** What was said of the last file does not hold for this one. */
  choose(file: ChosenFile | undefined): void {
    if (file) Object.assign(this, { file, from: null, isEncrypted: false });
  }

  /** One question at a time, so that a slow link does not fall behind a run. */
  async refresh(): Promise<void> {
    this.#isBehind = true;
    if (this.#isRefreshing) return;
    this.#isRefreshing = true;
    try {
      while (this.#isBehind) {
        this.#isBehind = false;
        this.view = await api.update.view();
      }
    } finally {
      this.#isRefreshing = false;
    }
  }

  start(order: UpdateOrder): Promise<void> {
    // From now on a new device must not take the place of the one whose result shows.
    Object.assign(this, { deviceId: order.deviceId, panel: 'Steps' });
    return api.update.start(order, this.speed);
  }

  tryCuts(order: UpdateOrder): Promise<void> {
    Object.assign(this, { deviceId: order.deviceId, panel: 'Power Cuts' });
    return api.update.tryCuts(order);
  }

  setSpeed(speed: Fields['speed']): Promise<void> {
    this.speed = speed;
    return api.update.setSpeed(speed);
  }
}

/** Whether a result is that of the fields as they stand. */
export function isOfOrder(work: { order: UpdateOrder }, order: UpdateOrder | null): boolean {
  return (Object.keys(work.order) as (keyof UpdateOrder)[]).every((key) => work.order[key] === order?.[key]);
}

export const update = new Update();
keepFields('update', update, [
  'deviceId',
  'file',
  'section',
  'from',
  'isEncrypted',
  'reboots',
  'speed',
  'panel',
]);

host.onEvent(({ type }) => type === 'update-changed' && void update.refresh());
