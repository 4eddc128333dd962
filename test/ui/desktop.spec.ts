import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { example, fixture } from '../support/files';
import { BOARD, HOST, test, type App } from './app';
import { connectAndDetect, progress, start, table, tick, useExample } from './programmer-steps';

test.skip(HOST !== 'electron', 'Only the desktop app does this.');

const pick = (app: App, id: string) =>
  app.electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), id);

/** Playwright never lets go of a page that has crashed, so this goes through the main process. */
const inPage = (app: App, script: string) =>
  app.electron.evaluate(
    ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script),
    script,
  );
const pageText = (app: App) => inPage(app, 'document.body.innerText');

test('opens the file that it is launched with, and takes over that of a second launch', async ({ app }) => {
  await app.quit();
  await app.launch({ files: [example('font.pof')] });
  await expect(table(app)).toContainText('font.pof');

  await app.show('Memory');
  const { executablePath, args, env } = app.launchOptions([fixture('cdf/ufm-only.cdf')]);
  expect(spawnSync(executablePath, args, { env, stdio: 'ignore', timeout: 60_000 }).status).toBe(0);
  await expect(app.dialog('Open ufm-only.cdf?')).toBeVisible();
  await app.button('Open').click();
  await expect(table(app)).not.toContainText('font.pof');
  expect(app.electron.windows()).toHaveLength(1);
});

/** Keeps `ready-to-show` from the app, and notes each call that shows the window. */
const NEVER_READY = `require('electron').app.on('browser-window-created', (_, window) => {
  globalThis.calls = [];
  const emit = window.emit.bind(window);
  globalThis.becomeReady = () => emit('ready-to-show');
  window.emit = (name, ...args) => name !== 'ready-to-show' && emit(name, ...args);
  for (const name of ['show', 'maximize']) {
    const call = window[name].bind(window);
    window[name] = () => (globalThis.calls.push(name), call());
  }
});`;

test('appears once, maximized as it was, where ready-to-show does not come', async ({ app }) => {
  // A display without a window manager maximizes nothing.
  await app.electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].isMaximized = () => true;
  });
  await app.quit();
  await app.launch({ preload: app.write('never-ready.cjs', NEVER_READY) });
  const isVisible = () =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());
  await expect.poll(isVisible).toBe(true);
  await app.electron.evaluate(() => void globalThis.becomeReady());
  expect(await app.electron.evaluate(() => globalThis.calls)).toEqual(['maximize', 'show']);
});

test('opens a file that macOS hands over before the app is ready, and one that comes later', async ({
  app,
}) => {
  const openFile = (path: string) =>
    `app.emit('open-file', { preventDefault() {} }, ${JSON.stringify(path)})`;
  const early = `const { app } = require('electron');
    app.prependOnceListener('ready', () => ${openFile(example('font.pof'))});
    globalThis.openLater = () => ${openFile(fixture('cdf/ufm-only.cdf'))};`;
  await app.quit();
  await app.launch({ preload: app.write('early.cjs', early) });
  await expect(table(app)).toContainText('font.pof');
  await app.electron.evaluate(() => void globalThis.openLater());
  await expect(app.dialog('Open ufm-only.cdf?')).toBeVisible();
});

test('comes back from a crash of the page with its job done, and logs it', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'calibration.pof');
  await tick(app, 'Program/Configure all');
  await start(app, '1×');
  await expect(progress(app)).toContainText('%');
  await app.electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    return new Promise((resolve) => webContents.once('did-finish-load', () => resolve(null)));
  });
  await expect.poll(() => pageText(app)).toContain('crashed and has come back');
  expect(await pageText(app)).not.toContain('Successful');
  await inPage(app, "desktop.call('programmer', 'configure', [{ speed: 'instant' }])");
  await expect.poll(() => pageText(app)).toContain('100% (Successful)');
  expect((await app.ufm('verify', BOARD, example('calibration.pof'))).ok).toBe(true);

  await app.electron.evaluate(({ shell }) => {
    shell.openPath = async (path) => ((globalThis.opened = path), '');
  });
  await pick(app, 'open-log');
  const log = await app.electron.evaluate(() => globalThis.opened);
  expect(readFileSync(log, 'utf8')).toMatch(/The page's process ended: (killed|crashed)/);
});

test('loses nothing when a worker dies, and cycles again', async ({ app }) => {
  const before = await app.ufm('wear', BOARD);
  await app.electron.evaluate(() => {
    process.once('worker', (worker) => worker.once('message', () => worker.terminate()));
  });
  await app.show('Endurance');
  await app.page.getByRole('checkbox', { name: /copy/ }).uncheck();
  async function cycle() {
    await app.button('Cycle').click();
    await app.page.getByRole('dialog').getByRole('button', { name: 'Cycle' }).click();
  }
  await cycle();
  await expect(app.page.getByText(/ended early.*Nothing was changed/)).toBeVisible();
  expect(await app.ufm('wear', BOARD)).toEqual(before);

  await cycle();
  await expect(app.region('Cycling')).toContainText('Running');
  await app.button('Stop').click();
  await expect.poll(async () => (await app.ufm('device', 'history', BOARD)).length).toBe(1);

  await app.electron.evaluate(() => void process.once('worker', (worker) => (globalThis.worker = worker)));
  await cycle();
  await expect(app.region('Cycling')).toContainText(/Running: [1-9]/);
  await app.button('Pause').click();
  await expect(app.region('Cycling')).toContainText('Paused');
  await app.electron.evaluate(() => globalThis.worker.terminate());
  await expect(app.page.getByText(/ended early.*keeps its wear up to the last pause/)).toBeVisible();
  expect(await app.ufm('device', 'history', BOARD)).toHaveLength(2);
});

test('goes back to a backup from the menu', async ({ app }) => {
  await app.ufm('library', 'backup');
  await app.ufm('device', 'create', 'later', '--part', '10M02SC');
  await app.electron.evaluate(({ app }) => void (app.relaunch = () => undefined));
  await Promise.all([app.electron.waitForEvent('close'), pick(app, 'restore-backup').catch(() => undefined)]);
  expect(await app.ufm('device', 'list')).toMatchObject([{ name: BOARD }]);
  expect(readdirSync(app.folder).filter((name) => name.includes('.replaced-'))).toHaveLength(1);
});

test('offers the backup of a library that does not open', async ({ app }) => {
  await app.quit();
  writeFileSync(app.library, readFileSync(app.library).fill(0, 0, 100));
  const answer = app.write('answer.cjs', "require('electron').dialog.showMessageBoxSync = () => 1;");
  await app.launch({ preload: answer });
  expect(await app.ufm('device', 'list')).toMatchObject([{ name: BOARD }]);
});

test('keeps the page from Node, from other pages and from files', async ({ app }) => {
  const { page } = app;
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  const elsewhere = pathToFileURL(app.write('elsewhere.html', 'elsewhere')).href;
  expect(
    await page.evaluate(
      (url) =>
        fetch(url).then(
          () => 'read',
          () => 'refused',
        ),
      elsewhere,
    ),
  ).toBe('refused');

  const url = page.url();
  await app.electron.evaluate(({ BrowserWindow }, target) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript(`location.href = ${JSON.stringify(target)}`);
    return new Promise((resolve) => webContents.once('will-navigate', () => setTimeout(resolve, 200)));
  }, elsewhere);
  expect(page.url()).toBe(url);
});
