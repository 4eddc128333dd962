import type { App } from '../ui/app';

function watch() {
  let last = performance.now();
  globalThis.longestGap = 0;
  clearInterval(globalThis.gapTimer);
  globalThis.gapTimer = setInterval(() => {
    globalThis.longestGap = Math.max(globalThis.longestGap, performance.now() - last);
    last = performance.now();
  }, 4);
}

/** Playwright's own waiting searches the whole page again and again, which would count as the window's stall. */
export function untilShown(app: App, selector: string, text = '') {
  return app.page.evaluate(
    async ([selector, text]) => {
      const deadline = performance.now() + 30_000;
      while (!document.querySelector(selector)?.textContent.includes(text)) {
        if (performance.now() > deadline) throw new Error(`${selector} never showed.`);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    },
    [selector, text],
  );
}

/** The longest gap of a 4 ms timer during `work`, in the page and in Electron's main process. */
export async function longestStall(what: string, app: App, work: () => Promise<unknown>) {
  const threads = app.electron ? [app.page, app.electron] : [app.page];
  for (const thread of threads) await thread.evaluate(watch);
  await work();
  const gaps = await Promise.all(threads.map((thread) => thread.evaluate(() => globalThis.longestGap)));
  const detail = gaps
    .map((gap, index) => `${['page', 'main process'][index]} ${gap.toFixed(0)} ms`)
    .join(', ');
  return { what, value: Math.max(...gaps), unit: 'ms', target: 50, detail };
}
