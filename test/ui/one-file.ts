import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect, firefox, type Page } from '@playwright/test';
import { chromiumOptions, firefoxOptions } from './browsers';

export const ONE_FILE = resolve(__dirname, '../../out/web/ufm-studio.html');
export const ONE_FILE_URL = pathToFileURL(ONE_FILE).href;

/** The released layout of a browser's storage, restated so that a change to it fails the tests. */
const LAYOUT = { database: 'ufm-studio', path: '/browser/library.db', blockBytes: 32 * 1024 };

const downloadsIn = (folder: string) => join(folder, 'downloads');

/** A browser with a profile of its own, which keeps its storage from one launch to the next. */
export async function launchWithProfile(browser: string, folder: string, settings, args: string[] = []) {
  const profile = join(folder, 'browser');
  if (browser === 'firefox') {
    const options = { ...firefoxOptions(), ...settings, downloadsPath: downloadsIn(folder) };
    const context = await firefox.launchPersistentContext(profile, options);
    // Its driver cancels a file dialog before it hands the files over.
    await context.addInitScript(() =>
      Object.defineProperty(HTMLInputElement.prototype, 'oncancel', { set() {} }),
    );
    return context;
  }
  const options = await chromiumOptions();
  const permissions = ['clipboard-read', 'clipboard-write'];
  return chromium.launchPersistentContext(profile, {
    ...options,
    args: [...options.args, ...args],
    ...settings,
    permissions,
  });
}

/** Playwright does not hear of Firefox's downloads, so their folder is watched. */
export async function takeFirefoxDownload(folder: string, target: string) {
  const downloads = downloadsIn(folder);
  const names = () => (existsSync(downloads) ? readdirSync(downloads) : []);
  const isWhole = (name: string) =>
    !name.endsWith('.part') && statSync(join(downloads, name), { throwIfNoEntry: false })?.size > 0;
  await expect.poll(() => names().map(isWhole)).toEqual([true]);
  renameSync(join(downloads, names()[0]), target);
}

/** Whether the page would make the browser ask "Leave this page?". */
export function asksBeforeLeaving(page: Page) {
  return page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })));
}

/** As a user does who is asked, chooses to stay, and tries again. */
export async function untilFreeToLeave(page: Page) {
  await expect.poll(() => asksBeforeLeaving(page), { intervals: [20, 100] }).toBe(false);
}

/** Copies the library out of the browser's storage, past the app, into a file. */
export async function copyOutOfBrowser(page: Page, file: string) {
  const { size, blocks } = await page.evaluate(async ({ database, path }) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const connection = await done(indexedDB.open(database));
    const stores = connection.transaction(['sizes', 'blocks']);
    const [size, blocks] = await Promise.all([
      done(stores.objectStore('sizes').get(path)),
      done(stores.objectStore('blocks').getAll(IDBKeyRange.bound([path, 0], [path, Infinity]))),
    ]);
    connection.close();
    return { size, blocks: blocks.map((bytes) => btoa(String.fromCharCode(...bytes))) };
  }, LAYOUT);
  for (const ending of ['-wal', '-shm']) rmSync(file + ending, { force: true });
  writeFileSync(file, Buffer.concat(blocks.map((block) => Buffer.from(block, 'base64'))).subarray(0, size));
}

/** Puts a file in the place of the browser's library, and opens the app on it. */
export async function copyIntoBrowser(page: Page, file: string) {
  const bytes = readFileSync(file);
  // Done from the app's own address, since in Firefox each file has its own storage. A stopped service writes no more.
  await page.evaluate(
    async ({ database, path, blockBytes, base64 }) => {
      window.oneFile.worker.terminate();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const request = indexedDB.open(database);
      await new Promise((resolve) => (request.onsuccess = resolve));
      const stores = request.result.transaction(['sizes', 'blocks'], 'readwrite');
      stores.objectStore('sizes').put(bytes.length, path);
      stores.objectStore('blocks').delete(IDBKeyRange.bound([path, 0], [path, Infinity]));
      for (let start = 0; start < bytes.length; start += blockBytes) {
        const block = new Uint8Array(blockBytes);
        block.set(bytes.subarray(start, start + blockBytes));
        stores.objectStore('blocks').put(block, [path, start / blockBytes]);
      }
      await new Promise((resolve) => (stores.oncomplete = resolve));
    },
    { ...LAYOUT, base64: bytes.toString('base64') },
  );
  await page.reload();
}
