import type { Api } from '@shared/api/api';
import type { Remote } from '@shared/api/contract';
import type { DesktopBridge } from '@shared/api/desktop';
import { desktopHost } from '../host/desktop-host';
import { valueOf, type Host } from '../host/host';
import { oneFileHost } from '../host/one-file-host';
import type { OneFilePage } from '../host/one-file-page';
import { servedHost } from '../host/served-host';

const { desktop, oneFile } = window as { desktop?: DesktopBridge<File>; oneFile?: OneFilePage };

export const host: Host = desktop ? desktopHost(desktop) : oneFile ? oneFileHost(oneFile) : servedHost();

function remoteArea(area: string): object {
  const methodCalled =
    (method: string) =>
    async (...args: unknown[]): Promise<unknown> =>
      valueOf(await host.call(area, method, $state.snapshot(args)));
  return new Proxy({}, { get: (_, method: string) => methodCalled(method) });
}

/** The service, typed by its contract. A refused call rejects with a `UfmError`. */
export const api = new Proxy({}, { get: (_, area: string) => remoteArea(area) }) as {
  [Area in keyof Api]: Remote<Api[Area]>;
};
