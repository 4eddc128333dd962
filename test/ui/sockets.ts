import type { BrowserContext, Page } from '@playwright/test';

export async function noteSockets(context: BrowserContext) {
  await context.addInitScript(() => {
    const sockets = (globalThis.testSockets = new Set());
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (data) {
      sockets.add(this);
      send.call(this, data);
    };
  });
}

/** As a tab that is closed does. Destroying its context would drop a key press that is still on its way. */
export async function closeSockets(page: Page) {
  const closed = page.evaluate(() =>
    Promise.all(
      [...globalThis.testSockets]
        .filter(({ readyState }) => readyState === WebSocket.OPEN)
        .map(
          (socket) =>
            new Promise((resolve) => {
              socket.addEventListener('close', () => resolve(null));
              socket.close();
            }),
        ),
    ),
  );
  // The page may be gone already, or its server may be held up on purpose.
  await Promise.race([closed.catch(() => {}), new Promise((resolve) => setTimeout(resolve, 3000).unref())]);
}
