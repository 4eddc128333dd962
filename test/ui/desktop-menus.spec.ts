import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, test as base } from '@playwright/test';
import { commandsOf, MENUS } from '@shared/api/commands';
import { CHANNELS } from '@shared/api/desktop';
import { hasCommand } from '../support/files';
import { App, BOARD, HOST, test, VIEWS } from './app';
import { connectAndDetect, progress, tick, useExample } from './programmer-steps';

test.skip(HOST !== 'electron', 'Only the desktop app has a native menu.');

const currentView = (app: App) => app.page.getByRole('navigation').locator('[aria-current=page]');

test('the menus hold every command with its key, and no two items share a key', async ({ app }) => {
  const menus = await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.map(({ label, submenu }) => ({
      name: label.replace('&', ''),
      items: submenu.items.map((item) => ({
        id: item.id,
        label: item.label,
        role: item.role,
        shortcut: item.accelerator ?? item.getDefaultRoleAccelerator() ?? undefined,
      })),
    })),
  );
  expect(menus.map(({ name }) => name)).toEqual(expect.arrayContaining([...MENUS]));
  const items = menus.flatMap(({ items }) => items);
  for (const { id, label, shortcut } of commandsOf())
    expect(items).toContainEqual(expect.objectContaining({ id, label, ...(shortcut && { shortcut }) }));
  expect(items.map(({ role }) => role)).toEqual(
    expect.arrayContaining(['quit', 'undo', 'redo', 'cut', 'copy', 'paste']),
  );
  const keys = items.flatMap(({ shortcut }) => shortcut?.replace(/^(CommandOr)?Control/, 'CmdOrCtrl') ?? []);
  expect(keys).toEqual([...new Set(keys)]);

  await app.command('view-memory');
  await expect(currentView(app)).toHaveText('Memory');
  await app.command('start');
  await expect(app.page.getByText('This acts on the Programmer.')).toBeVisible();
  // A native menu can be reached while a dialog covers the page.
  await app.command('about');
  await expect(app.page.getByRole('dialog')).toContainText('UFM Studio');
  await app.command('hardware-setup');
  await app.button('Close').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await expect(currentView(app)).toHaveText('Memory');
});

test('a key that comes through the menu, as on macOS, obeys the rules of the page', async ({ app }) => {
  const byKey = (...ids: string[]) =>
    app.electron.evaluate(
      ({ BrowserWindow }, { channel, ids }) =>
        ids.forEach((id) => BrowserWindow.getAllWindows()[0].webContents.send(channel, id, true)),
      { channel: CHANNELS.command, ids },
    );
  await byKey('view-memory', 'move-up', 'edit-bench');
  await expect(app.page.getByRole('dialog')).toBeVisible();
  await expect(app.notices).not.toContainText('Programmer');
  // Escape travels another way, and could overtake the command.
  await app.page.evaluate(() => desktop.onCommand((id) => (globalThis.lastCommand = id)));
  await byKey('view-library');
  await expect.poll(() => app.page.evaluate(() => globalThis.lastCommand)).toBe('view-library');
  await app.page.keyboard.press('Escape');
  await expect(app.page.getByRole('dialog')).toBeHidden();
  await byKey('auto-detect');
  await expect(app.notices).toContainText('In the Programmer it is Auto Detect.');
  await expect(currentView(app)).toHaveText('Memory');
});

test('the menu and the keys wait for a native dialog', async ({ app }) => {
  const press = (keyCode: string) =>
    app.electron.evaluate(({ BrowserWindow }, keyCode) => {
      const modifiers = [process.platform === 'darwin' ? 'meta' : 'control'];
      BrowserWindow.getAllWindows()[0].webContents.sendInputEvent({ type: 'keyDown', keyCode, modifiers });
    }, keyCode);
  await app.electron.evaluate(({ dialog }) => {
    globalThis.shown = [];
    dialog.showOpenDialog = () => new Promise((resolve) => globalThis.shown.push(resolve));
    dialog.showErrorBox = dialog.showMessageBoxSync = () => globalThis.shown.push('box') && 0;
  });
  const shown = () => app.electron.evaluate(() => globalThis.shown.length);
  await press('o');
  await expect.poll(shown).toBe(1);
  await press('3');
  await app.command('view-library');
  await app.command('restore-backup');
  await app.electron.evaluate(() => globalThis.shown[0]({ canceled: true, filePaths: [] }));
  await press('b');
  await expect(app.page.getByRole('dialog')).toBeVisible();
  await app.page.keyboard.press('Escape');
  await expect(currentView(app)).toHaveText('Programmer');
  expect(await shown()).toBe(1);
});

/** Real keys go to whichever window has the focus, so this app has a display to itself. */
const withKeys = base.extend<{ desk: { app: App; press(...keys: string[]): void } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  desk: async ({}, use) => {
    const hasTools = process.platform === 'linux' && ['Xvfb', 'xdotool'].every(hasCommand);
    base.skip(!hasTools, 'Real keys need Xvfb and xdotool.');
    const server = spawn('Xvfb', ['-displayfd', '1', '-noreset', '-screen', '0', '1400x900x24'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const app = new App();
    try {
      const [number] = await once(createInterface(server.stdout), 'line');
      const variables = { DISPLAY: `:${number}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' };
      const xdotool = (...args: string[]) =>
        void execFileSync('xdotool', args, { env: { ...process.env, ...variables }, timeout: 15_000 });
      await app.launch({ variables });
      xdotool('search', '--sync', '--onlyvisible', '--name', 'UFM Studio', 'windowfocus', '--sync');
      await use({ app, press: (...keys) => xdotool('key', ...keys) });
      expect(app.errors).toEqual([]);
    } finally {
      await app.dispose().finally(() => server.kill());
    }
  },
});

withKeys('a real key acts once, and only on the view that shows', async ({ desk: { app, press } }) => {
  const jobs = async () => (await app.ufm('device', 'history', BOARD)).length;
  const dialogs = () => app.electron.evaluate(() => globalThis.dialogs);
  await app.electron.evaluate(({ dialog }) => {
    globalThis.dialogs = [];
    dialog.showOpenDialog = dialog.showSaveDialog = async (_window, { filters }) => {
      globalThis.dialogs.push(filters[0].name);
      return { canceled: true, filePaths: [], filePath: '' };
    };
  });
  // Were the menu to act on a key as well as the page, its command would arrive here.
  await app.page.evaluate(() => {
    globalThis.fromMenu = [];
    desktop.onCommand((id) => globalThis.fromMenu.push(id));
  });
  // The first view shows already, so its key comes last.
  for (const view of [...VIEWS.slice(1), VIEWS[0]]) {
    press(`ctrl+${VIEWS.indexOf(view) + 1}`);
    await expect(currentView(app)).toHaveText(view);
  }

  await connectAndDetect(app);
  await useExample(app, 'font.pof');
  await tick(app, 'Program/Configure all');
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Instant' });
  const before = await jobs();
  press('ctrl+o', 'ctrl+shift+o');
  await expect.poll(dialogs).toHaveLength(2);
  press('ctrl+s');
  await expect.poll(dialogs).toEqual(['Programming files', 'Chain description files', '.cdf files']);

  press('ctrl+3');
  await expect(app.region('Memory')).toBeVisible();
  press('ctrl+Return', 'alt+Down', 'ctrl+d');
  await expect(app.page.getByText('In the Programmer it is Auto Detect.')).toBeVisible();
  expect(await jobs()).toBe(before);

  press('ctrl+1', 'ctrl+Return');
  await expect(progress(app)).toHaveText('100% (Successful)');
  expect(await jobs()).toBe(before + 1);

  press('ctrl+k');
  const search = app.dialog('Command Palette').getByRole('combobox');
  await expect(search).toBeFocused();
  press('ctrl+3', 'a', 'b', 'ctrl+a', 'ctrl+x', 'ctrl+v', 'ctrl+v');
  await expect(search).toHaveValue('abab');
  press('Escape');
  await expect(search).toBeHidden();
  await expect(currentView(app)).toHaveText('Programmer');
  press('F1');
  await expect(app.dialog('Manual')).toBeVisible();
  expect(await app.page.evaluate(() => globalThis.fromMenu)).toEqual([]);
  expect(await dialogs()).toHaveLength(3);

  const zoom = () =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.zoomLevel);
  press('ctrl+equal', 'ctrl+plus');
  await expect.poll(zoom).toBe(1);
  press('ctrl+0');
  await expect.poll(zoom).toBe(0);

  press('ctrl+q');
  expect(await app.exited).toEqual([0, null]);
});
