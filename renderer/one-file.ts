// The first script of the one-file build. It starts the service while the browser still reads the rest of the file.

import type { OneFilePage } from './host/one-file-page';

/** The build puts each of the large parts into the page as plain text. */
const partOf = (id: string): string => document.getElementById(id)?.textContent ?? '';

function fail(cause: string): void {
  oneFile.failure = cause;
  oneFile.onFailure?.();
}

/** Firefox freezes the tab for good if a worker's first `Date` and the page both start its random generator. */
function startRandomGenerator(): void {
  crypto.getRandomValues(new Uint8Array(1));
}

function startService(): void {
  try {
    startRandomGenerator();
    oneFile.worker = new Worker(
      URL.createObjectURL(new Blob([partOf('service')], { type: 'text/javascript' })),
    );
    oneFile.worker.onerror = ({ message }) => fail(message || 'Its worker did not start.');
  } catch (error) {
    fail(String(error));
  }
}

/** The page's policy knows the script by its hash, and runs no other text. */
function startWindow(): void {
  const script = Object.assign(document.createElement('script'), { text: partOf('window') });
  document.head.appendChild(script).remove();
}

const oneFile: OneFilePage = { worker: null, failure: null, starts: 0, startWindow };
Object.assign(window, { oneFile });
startService();

document.addEventListener('DOMContentLoaded', () => {
  const fallback = document.getElementById('fallback');
  // This also drops what "Save Page As" has kept of an earlier window.
  document.body.replaceChildren();
  // The worker needs a turn of this thread in order to start.
  setTimeout(() => {
    startWindow();
    if (oneFile.starts === 0 && fallback) document.body.append(fallback);
  });
});
