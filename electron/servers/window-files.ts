import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { extensionOf } from '@shared/base/names';

const TYPES: Partial<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript',
  css: 'text/css',
  svg: 'image/svg+xml',
  png: 'image/png',
  woff2: 'font/woff2',
};

/** Scripts, styles and fonts are the same for everyone, and the page asks for them without the token. */
export function isAsset(url: string): boolean {
  return /^\/assets\/\w[\w.-]*$/.test(url);
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${text}\n`);
}

/** The files are small, so each is sent whole, whatever range is asked for. It never rejects. */
export async function sendWindowFile(folder: string, url: string, response: ServerResponse): Promise<void> {
  const [path] = url.split('?');
  const name = ['/', '/index.html'].includes(path) ? 'index.html' : isAsset(path) && path;
  const bytes = name && (await readFile(join(folder, name)).catch(() => null));
  if (!bytes) return sendText(response, 404, 'There is no such file.');
  response
    .writeHead(200, {
      'Content-Type': TYPES[extensionOf(name)] ?? 'application/octet-stream',
      'Content-Length': bytes.length,
      // An asset has a hash of its contents in its name.
      'Cache-Control': isAsset(path) ? 'max-age=31536000, immutable' : 'no-store',
    })
    .end(bytes);
}
