import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { decode, encode } from '@msgpack/msgpack';
import { createBirpc } from 'birpc';
import { WebSocketServer, type WebSocket } from 'ws';
import type { ServiceEnd, WindowEnd } from '@shared/api/api';
import { UfmError, messageOf } from '@shared/base/errors';
import { MAX_FILE_BYTES } from '@shared/formats/read-file';
import type { WindowService } from '../window/window-service';
import { isAsset, sendText, sendWindowFile } from './window-files';

const LOOPBACK = '127.0.0.1';
const ENVELOPE_BYTES = 1024 * 1024;

export interface WindowServer {
  url: string;
  close(): void;
}

function connect(socket: WebSocket, service: WindowService): void {
  const window = createBirpc<WindowEnd, ServiceEnd>(
    { call: (area, method, args) => service.call(area, method, args) },
    {
      post: (data: Uint8Array) => socket.send(data),
      on: (receive) =>
        socket.on(
          'message',
          (data) => void Promise.resolve(receive(data) as unknown).catch(() => socket.close()),
        ),
      serialize: (message: unknown) => encode(message, { ignoreUndefined: true }),
      deserialize: (data: Uint8Array) => decode(data),
      eventNames: ['notify'],
      onGeneralError: () => {
        socket.close();
        return true;
      },
    },
  );
  socket.on('error', () => socket.terminate());
  socket.on(
    'close',
    service.subscribe((event) => void Promise.resolve(window.notify(event)).catch(() => socket.close())),
  );
}

/** Serves the window to a browser on this machine, and to nothing else. */
export async function serveWindow(
  service: WindowService,
  rendererFolder: string,
  port = 0,
): Promise<WindowServer> {
  const token = Buffer.from(randomBytes(24).toString('hex'));
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FILE_BYTES + ENVELOPE_BYTES });

  // The Host check stops DNS rebinding, the Origin check other sites' scripts, the token other users.
  const isAllowed = ({ headers, url = '', socket }: IncomingMessage, needsToken: boolean): boolean => {
    const hosts = [LOOPBACK, 'localhost'].map((host) => `${host}:${socket.localPort}`);
    const offered = Buffer.from(new URLSearchParams(url.split('?')[1]).get('token') ?? '');
    return (
      hosts.includes(headers.host ?? '') &&
      (headers.origin === undefined || headers.origin === `http://${headers.host}`) &&
      (!needsToken || (offered.length === token.length && timingSafeEqual(offered, token)))
    );
  };

  const server = createServer((request, response) => {
    response.setHeader('Referrer-Policy', 'no-referrer');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Content-Security-Policy', "frame-ancestors 'none'");
    const { url = '' } = request;
    if (isAllowed(request, !isAsset(url))) void sendWindowFile(rendererFolder, url, response);
    else sendText(response, 403, 'Open the whole address that ufm printed.');
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (isAllowed(request, true))
      sockets.handleUpgrade(request, socket, head, (client) => connect(client, service));
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    throw new UfmError(
      'usage',
      `Port ${port} cannot be used (${messageOf(error)}). Choose another, or leave --port out.`,
    );
  }
  // A connection that cannot be accepted, as when too many are open, must not end the others.
  server.on('error', (error) => console.error(messageOf(error)));
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token.toString()}`,
    close: () => {
      for (const client of sockets.clients) client.terminate();
      server.closeAllConnections();
      server.close();
    },
  };
}
