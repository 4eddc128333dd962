import { once } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { serveWindow } from '../../electron/servers/window-server';
import { Service } from '../../electron/service/service';
import { WindowService } from '../../electron/window/window-service';
import { workspace } from '../support/workspace';

async function served(...args) {
  const server = workspace().start(...args);
  const [line] = await once(createInterface(server.stdout), 'line');
  return { server, url: new URL(line) };
}

async function statusOf(url, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  return response.resume().statusCode;
}

function socketOpens(url, headers = {}) {
  const socket = new WebSocket(url, { headers });
  return once(socket, 'open').then(
    () => (socket.close(), true),
    () => false,
  );
}

it('serves the window on loopback only to the right token, Host and Origin', async () => {
  const { url } = await served('serve');
  const wrongToken = url.href.replace(/.$/, 'x');
  expect(url.hostname).toBe('127.0.0.1');
  for (const [check, allowed, refused] of [
    [statusOf, 200, 403],
    [socketOpens, true, false],
  ]) {
    expect(await check(url, { origin: url.origin })).toBe(allowed);
    expect(await check(url.origin)).toBe(refused);
    expect(await check(wrongToken)).toBe(refused);
    expect(await check(url, { host: `elsewhere.example:${url.port}` })).toBe(refused);
    expect(await check(url, { origin: 'http://elsewhere.example' })).toBe(refused);
  }
});

it('drops a client that sends nonsense, and goes on serving', async () => {
  const { url } = await served('serve');
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.send(Buffer.from([0xc1, 0xff]));
  await once(socket, 'close');
  expect(await statusOf(url)).toBe(200);
});

it.each(['bytes=10-5', 'bytes=-1', 'bytes=99999999-', 'nonsense'])(
  'outlives a request for the range %s',
  async (range) => {
    const { url } = await served('serve');
    expect(await statusOf(url, { range })).toBe(200);
    expect(await statusOf(url)).toBe(200);
  },
);

it('answers 404 for a file that is missing, or was removed while it serves', async () => {
  const { open, folder, write, path } = workspace();
  mkdirSync(path('assets'));
  const asset = write('assets/page.js', '1');
  const service = new WindowService(new Service(open()));
  const server = await serveWindow(service, folder);
  onTestFinished(() => (server.close(), service.close()));
  const status = (name) => statusOf(new URL(name, server.url));
  expect(await status('/assets/page.js')).toBe(200);
  rmSync(asset);
  expect([await status('/assets/page.js'), await status('/assets/never.js')]).toEqual([404, 404]);
  expect(await status(`/library.db${new URL(server.url).search}`)).toBe(404);
});

it.runIf(process.platform === 'linux')(
  'serves the window where there is no display, and says so',
  async () => {
    vi.stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '');
    const { server, url } = await served();
    vi.unstubAllEnvs();
    expect(String((await once(server.stderr, 'data'))[0])).toMatch(/^There is no display/);
    expect(await statusOf(url)).toBe(200);
  },
);
