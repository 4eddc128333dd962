import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test as base, expect } from '@playwright/test';
import { App, HOST } from './app';
import { ONE_FILE, ONE_FILE_URL } from './one-file';
import { connectAndDetect, start, tick, useExample } from './programmer-steps';

/** A name for loopback that the browser does not trust, as it does not trust a school's own server. */
const UNTRUSTED_HOST = 'lab.test';

/** For the few that `npm test` has time for. */
export const IN_EVERY_HOST = { tag: '@every-host' };

interface Fixtures {
  /** Opens the one-file build, by default from the disk. */
  open(program?: App['program']): Promise<App>;
  /** A static host on loopback, with these headers. `requests` are all that it was asked for. */
  hosted(headers?: object): Promise<{ url: string; untrusted: App['program']; requests: string[] }>;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  open: async ({}, use, { tags }) => {
    base.skip(HOST !== 'file' && !tags.includes(IN_EVERY_HOST.tag), 'It runs with UFM_TEST_HOST=file.');
    const apps: App[] = [];
    await use(async (program = {}) => {
      const app = new App({ url: ONE_FILE_URL, ...program });
      apps.push(app);
      await app.launch();
      return app;
    });
    for (const app of apps) await app.dispose();
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
  // eslint-disable-next-line no-empty-pattern -- As above.
  hosted: async ({}, use) => {
    const servers = [];
    await use(async (headers = {}) => {
      const requests: string[] = [];
      const server = createServer((request, response) => {
        requests.push(request.url);
        response.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(readFileSync(ONE_FILE));
      });
      servers.push(server);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const url = `http://127.0.0.1:${server.address().port}/`;
      const flags = [`--host-resolver-rules=MAP ${UNTRUSTED_HOST} 127.0.0.1`, '--no-proxy-server'];
      return { url, untrusted: { url: url.replace('127.0.0.1', UNTRUSTED_HOST), flags }, requests };
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});

/** Starts a job that programs the UFM of the first board. */
export async function programExample(app: App, name = 'calibration.pof') {
  await connectAndDetect(app);
  await useExample(app, name);
  await tick(app, 'Program/Configure UFM');
  await start(app);
}

export function firstPage(app: App, erases: string) {
  return app.page.getByRole('option', { name: new RegExp(`^UFM1 page 0 .* ${erases}$`) });
}
