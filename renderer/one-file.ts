// The first script of the one-file build. It starts the service, while the browser still reads the rest of the file.

import type { OneFilePage } from './host/one-file-page';

function startService(): Pick<OneFilePage, 'worker' | 'failure'> {
  try {
    const source = document.getElementById('service')?.textContent ?? '';
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    const failure = new Promise<string>((resolve) => {
      worker.onerror = ({ message }) => resolve(message || 'The browser did not start its worker.');
    });
    return { worker, failure };
  } catch (error) {
    return { worker: null, failure: Promise.resolve(String(error)) };
  }
}

const oneFile: OneFilePage = { ...startService(), starts: 0 };
Object.assign(window, { oneFile });
document.addEventListener('DOMContentLoaded', () => {
  // This also drops what "Save Page As" has kept of an earlier window.
  if (oneFile.startWindow) document.body.replaceChildren();
  oneFile.startWindow?.();
});
