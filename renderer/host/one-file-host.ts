import { createBirpc } from 'birpc';
import type { ServiceEvent } from '@shared/api/api';
import type { Reply } from '@shared/api/contract';
import type { OneFileServiceEnd, OneFileWindowEnd } from '@shared/api/one-file';
import { toProblem } from '@shared/base/errors';
import { showError } from '../state/notices.svelte';
import { storage } from '../state/storage.svelte';
import { browserFiles } from './browser-files';
import type { Host } from './host';
import type { OneFilePage } from './one-file-page';

/** Svelte leaves a listener on the document, which would keep all of an earlier window in memory. */
function endListenersWith(signal: AbortSignal): void {
  document.addEventListener = (
    type: string,
    listener: EventListener,
    options?: boolean | AddEventListenerOptions,
  ) => {
    const given = typeof options === 'boolean' ? { capture: options } : options;
    EventTarget.prototype.addEventListener.call(document, type, listener, { signal, ...given });
  };
}

/** The service is a worker of this very page. */
export function oneFileHost(page: OneFilePage): Host {
  const listeners: ((event: ServiceEvent) => void)[] = [];
  const { title } = document;
  const life = new AbortController();
  const { port1: port, port2 } = new MessageChannel();
  const service = createBirpc<OneFileServiceEnd, OneFileWindowEnd>(
    {
      notify: (event) => listeners.forEach((listener) => listener(event)),
      showStorage: (state) => (storage.state = state),
    },
    {
      post: (message) => port.postMessage(message),
      on: (receive) => void (port.onmessage = ({ data }) => receive(data)),
      // A paced job answers only when it ends.
      timeout: -1,
    },
  );
  page.worker?.postMessage(null, [port2]);
  function showFailure(): void {
    if (storage.state?.stage === 'open') showError(toProblem(page.failure).message);
    else storage.serviceFailure = page.failure;
  }
  page.onFailure = showFailure;
  showFailure();
  endListenersWith(life.signal);

  let unanswered = 0;
  function call(...args: Parameters<Host['call']>): Promise<Reply> {
    unanswered++;
    return service.call(...args).finally(() => unanswered--);
  }

  function askBeforeLeaving(event: BeforeUnloadEvent): void {
    if (storage.isErased || (unanswered === 0 && !storage.state?.hasUnstoredWork)) return;
    void service.call('library', 'confirmTyped', []);
    event.preventDefault();
  }
  window.addEventListener('beforeunload', askBeforeLeaving, { signal: life.signal });

  return {
    call,
    ...browserFiles(service),
    oneFile: service,
    hasNativeMenu: false,
    onEvent: (listener) => void listeners.push(listener),
    onCommand: () => undefined,
    hasRestarted: page.starts++ > 0,
    ended: life.signal,
    // Loading the page again would end the service, and with it a library that the browser does not store.
    restart() {
      port.onmessage = null;
      port.close();
      life.abort();
      document.title = title;
      page.startWindow();
    },
  };
}
