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
  /** The place on the chain of the selected device, which files, commands and shifts by hand are for. */
  index = $state(0);
  filter = $state('');
  /** A file that waits for one of its actions to be chosen. */
  offer = $state.raw<{ file: ChosenFile; actions: string[] } | null>(null);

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
keepFields('jtag', jtag, ['index', 'filter']);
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
