import { decode, encode } from '@msgpack/msgpack';
import { createBirpc } from 'birpc';
import type { ServiceEnd, ServiceEvent, WindowEnd } from '@shared/api/api';
import { UfmError } from '@shared/base/errors';
import { safeFileName } from '@shared/base/names';
import { FILE_FILTERS, type FileFilter } from '@shared/formats/file-filters';
import type { NamedBytes } from '@shared/formats/write-file';
import { showError } from '../state/notices.svelte';
import { droppedFiles } from './dropped-files';
import type { Host } from './host';
import { upload } from './upload';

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

function pickFiles(filter: FileFilter, multiple: boolean): Promise<File[]> {
  const accept = FILE_FILTERS[filter].extensions.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

function download({ name, bytes }: NamedBytes): Promise<string> {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return Promise.resolve(safeFileName(name));
}

/** In a browser, files travel as uploads and downloads. */
export function browserHost(): Host {
  const listeners: ((event: ServiceEvent) => void)[] = [];
  const service = connect((event) => listeners.forEach((listener) => listener(event)));

  return {
    ...service,
    hasNativeMenu: false,
    onEvent: (listener) => void listeners.push(listener),
    onCommand: () => undefined,
    chooseFiles: async (filter, several = false) => upload(service, await pickFiles(filter, several), filter),
    acceptDrop: async (transfer) => upload(service, await droppedFiles(transfer)),
    saveFile: download,
  };
}
