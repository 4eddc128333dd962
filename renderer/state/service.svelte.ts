import type { Api } from '@shared/api/api';
import type { Remote } from '@shared/api/contract';
import type { DesktopBridge } from '@shared/api/desktop';
import { browserHost } from '../host/browser-host';
import { desktopHost } from '../host/desktop-host';
import { valueOf, type Host } from '../host/host';

const { desktop } = window as { desktop?: DesktopBridge<File> };

export const host: Host = desktop ? desktopHost(desktop) : browserHost();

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
