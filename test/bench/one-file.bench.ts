import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { App } from '../ui/app';
import { launchWithProfile, ONE_FILE_URL } from '../ui/one-file';
import { median, ratio, scratchFolder } from './measure';
import { full10M50, PART } from './programmer.bench';

const STARTS = 11;
const JOBS = 21;

/** Notes when the table is drawn, which it is only once the service has answered. */
function watchForTable() {
  window.usableAt = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[aria-label="Device chain"]')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
    }).observe(document, { childList: true, subtree: true });
  });
}

/** Each in a new tab of one browser, on a library that an earlier start has made. */
async function* starts() {
  const folder = scratchFolder();
  const browser = await launchWithProfile('chromium', folder, { viewport: { width: 1280, height: 720 } });
  await browser.addInitScript(watchForTable);
  async function timeStart(begin: () => Promise<string>) {
    const page = await browser.newPage();
    const startedAt = Date.now();
    const url = await begin();
    const askedAt = Date.now();
    await page.goto(url, { waitUntil: 'commit' });
    const usableAt = await page.evaluate(() => window.usableAt);
    await page.close();
    return { whole: usableAt - startedAt, page: usableAt - askedAt };
  }
  const [file, served] = [[], []];
  for (let round = 0; round <= STARTS; round++) {
    file.push(await timeStart(async () => ONE_FILE_URL));
    let server;
    served.push(
      await timeStart(async () => {
        const args = ['bin/ufm.js', '--library', join(folder, 'library.db'), 'serve'];
        server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
        return (await once(createInterface(server.stdout), 'line'))[0];
      }),
    );
    server.kill();
    await once(server, 'exit');
  }
  await browser.close();
  const middle = (times, part) => median(times.slice(1).map((time) => time[part]));
  const figure = ratio(
    'One file: start, against the served window',
    [middle(file, 'whole'), middle(served, 'whole')],
    2,
  );
  yield { ...figure, detail: `${figure.detail}, of which the page takes ${middle(served, 'page')} ms` };
}

/** Gives the page `callService`, on the desktop's bridge or on a port of its own to the worker. */
function connectToService() {
  let call = window.desktop?.call;
  if (!call) {
    const { port1, port2 } = new MessageChannel();
    const waiting = new Map();
    port1.onmessage = ({ data }) => waiting.get(data.i)?.(data.r);
    window.oneFile.worker.postMessage(null, [port2]);
    call = (...a) =>
      new Promise((resolve) => {
        const i = String(waiting.size);
        waiting.set(i, resolve);
        port1.postMessage({ t: 'q', i, m: 'call', a });
      });
  }
  window.callService = async (area, method, ...args) => {
    const { value, problem } = await call(area, method, args);
    if (problem) throw new Error(problem.message);
    return value;
  };
}

/** From the call that Start makes to its answer, which comes once the job is on the disk. */
async function timeJob(base64: string) {
  const call = window.callService;
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  await call('programmer', 'setRows', []);
  await call('programmer', 'addFile', (await call('files', 'upload', 'top.pof', bytes)).id, null);
  for (const operation of ['program', 'verify']) await call('programmer', 'tick', 0, 'file', operation, true);
  await new Promise((resolve) => setTimeout(resolve, 300));
  const start = performance.now();
  await call('programmer', 'start');
  const elapsed = performance.now() - start;
  if (!(await call('programmer', 'view')).job.report.ok) throw new Error('The job failed.');
  return elapsed;
}

async function* jobs() {
  const apps = [new App({ url: ONE_FILE_URL }), new App()];
  for (const app of apps) {
    await app.launch();
    await app.ufm('device', 'create', 'board', '--part', PART);
    await app.ufm('bench', 'chain', 'board');
    // The window is taken off the service in both, so that neither draws meanwhile.
    await app.page.evaluate(connectToService);
    await app.electron?.evaluate(({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].webContents.send = () => undefined;
    });
    await app.page.evaluate(() =>
      window.callService('programmer', 'configure', { cable: 'USB-Blaster [USB-0]', speed: 'instant' }),
    );
  }
  if (!apps[1].electron) throw new Error("The desktop's job needs Electron's runtime and a display.");
  const times = apps.map((): number[] => []);
  for (let round = 0; round < JOBS; round++) {
    const file = readFileSync(full10M50('one-file'), 'base64');
    for (const [index, app] of apps.entries()) times[index].push(await app.page.evaluate(timeJob, file));
  }
  for (const app of apps) await app.dispose();
  yield ratio("One file: a full 10M50 job, against the desktop's", times.map(median), 3);
}

export default async function* () {
  yield* starts();
  yield* jobs();
}
