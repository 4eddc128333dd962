import type { JtagView } from '@shared/api/jtag';
import type { ChosenFile } from '@shared/base/chosen-file';
import type { DeviceView } from '@shared/chip/device-view';
import { keepFields } from '../../state/forms.svelte';
import { api, host } from '../../state/service.svelte';
import { shell } from '../../state/shell.svelte';

/** What the JTAG view keeps while another view is showing. */
class Jtag {
  /** Counts the changes of the chain and the log, which the library knows nothing of. */
  revision = $state(0);
  driven = $state.raw<DeviceView[]>([]);
  /** The selected device, which files, commands and shifts by hand are for. */
  deviceId = $state<number | null>(null);
  filter = $state('');
  /** A file that waits for one of its actions to be chosen. */
  offer = $state.raw<{ file: ChosenFile; actions: string[] } | null>(null);

  #chainIds = $state.raw<number[]>([]);

  /** The place of the selected device on the chain. */
  get index(): number {
    return Math.max(0, this.#chainIds.indexOf(this.deviceId ?? 0));
  }

  set index(index: number) {
    this.deviceId = this.#chainIds[index];
  }

  /** The selection moves with its device. A file that waited for one that has left is not played into another. */
  follow({ taps }: JtagView): void {
    this.#chainIds = taps.map(({ deviceId }) => deviceId);
    if (this.#chainIds.includes(this.deviceId ?? 0)) return;
    [this.deviceId, this.offer] = [this.#chainIds.at(0) ?? null, null];
  }

  /** The device as it is just now, if a file or a client is at work on it. */
  latest(device: DeviceView | undefined): DeviceView | undefined {
    return this.driven.find(({ name }) => name === device?.name) ?? device;
  }

  async open(file: ChosenFile | undefined): Promise<void> {
    if (!file) return;
    const actions = await api.jtag.actionsOf(file.id);
    if (actions.length > 0) this.offer = { file, actions };
    else await this.play(file, null);
  }

  play(file: ChosenFile, action: string | null): Promise<void> {
    this.offer = null;
    return api.jtag.play(file.id, action, this.index);
  }
}

export const jtag = new Jtag();
keepFields('jtag', jtag, ['deviceId', 'filter']);
host.onEvent((event) => {
  if (event.type !== 'jtag-changed') return;
  jtag.driven = event.driven;
  jtag.revision++;
});
shell.dropHandlers.jtag = (files) => jtag.open(files.at(0));

/** Why neither a hand nor a file can have the chain. */
export function chainRefusal({ driver, linkProblem }: JtagView): string | null {
  return driver ? `${driver.name} has the chain just now.` : linkProblem;
}
