import { decode, encode } from '@msgpack/msgpack';
import { createBirpc } from 'birpc';
import type { ServiceEnd, ServiceEvent, WindowEnd } from '@shared/api/api';
import { UfmError } from '@shared/base/errors';
import { showError } from '../state/notices.svelte';
import { browserFiles } from './browser-files';
import type { Host } from './host';
import { restartByReloading } from './reloading';

function connect(notify: (event: ServiceEvent) => void): ServiceEnd {
  const socket = new WebSocket(`ws://${location.host}/api${location.search}`);
  socket.binaryType = 'arraybuffer';
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  const service = createBirpc<ServiceEnd, WindowEnd>(
    { notify },
    {
      post: (data: Uint8Array<ArrayBuffer>) => void opened.then(() => socket.send(data)),
      on: (receive) => socket.addEventListener('message', ({ data }) => receive(data)),
      serialize: (message: unknown) => encode(message, { ignoreUndefined: true }),
      deserialize: (data: ArrayBuffer) => decode(data),
      // A paced job answers only when it ends.
      timeout: -1,
    },
  );
  const lost = new UfmError(
    'library-unavailable',
    'UFM Studio has ended. Start it again and open the address that it prints.',
  );
  socket.addEventListener('close', () => {
    service.$close(lost);
    showError(lost);
  });
  return { call: (...args) => (service.$closed ? Promise.reject(lost) : service.call(...args)) };
}

/** The service is `ufm serve`, at the other end of a WebSocket. */
export function servedHost(): Host {
  const listeners: ((event: ServiceEvent) => void)[] = [];
  const service = connect((event) => listeners.forEach((listener) => listener(event)));

  return {
    ...service,
    hasNativeMenu: false,
    onEvent: (listener) => void listeners.push(listener),
    onCommand: () => undefined,
    ...browserFiles(service),
    ...restartByReloading(),
  };
}
