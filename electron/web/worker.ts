// The service of the one-file build. The page hands it a new port whenever its window starts.

import './no-eval';
import { createBirpc } from 'birpc';
import type { OneFileServiceEnd, OneFileWindowEnd } from '@shared/api/one-file';
import { bytesOfBase64 } from '@shared/base/bytes';
import { addShippedFiles } from '../platform/browser/shipped-files';
import { loadSqlite } from '../platform/browser/sqlite';
import { TabService } from './tab-service';

/** The build puts it here. */
declare const SQLITE_WASM_BASE64: string;

addShippedFiles();

let window: OneFileWindowEnd | undefined;

const service = new TabService(loadSqlite(bytesOfBase64(SQLITE_WASM_BASE64)), {
  onEvent: (event) => window?.notify(event),
  onState: (state) => window?.showStorage(state),
});

function connect(port: MessagePort): OneFileWindowEnd {
  const send = (message: { m?: string }): void => {
    // The state of the storage tells how the wait has ended, and so has to come first.
    if (message.m === 'showStorage') return port.postMessage(message);
    // What the message refers to may change while it waits.
    const held = service.isBehind ? structuredClone(message) : message;
    void service.afterStoring(() => port.postMessage(held));
  };
  return createBirpc<OneFileWindowEnd, OneFileServiceEnd>(
    {
      call: (area, method, args) => service.call(area, method, args),
      untilOpen: () => service.untilOpen(),
      exportLibrary: () => service.exportLibrary(),
      storeAgain: () => service.storeAgain(),
      erase: () => service.erase(),
    },
    {
      post: send,
      on: (receive) => void (port.onmessage = ({ data }) => receive(data)),
      eventNames: ['notify', 'showStorage'],
    },
  );
}

self.onmessage = ({ ports: [port] }) => {
  window = connect(port);
  window.showStorage(service.state);
};
