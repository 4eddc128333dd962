import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import {
  _electron,
  chromium,
  test as base,
  expect,
  type Browser,
  type ElectronApplication,
  type Locator,
  type Page,
} from '@playwright/test';
import { COMMANDS, type CommandId } from '@shared/api/commands';

const ROOT = resolve(__dirname, '../..');
const UFM = join(ROOT, 'bin/ufm.js');
const [WIDTH, HEIGHT] = (process.env.UFM_WINDOW_SIZE ?? '1280x720').split('x').map(Number);

export function electronRuntime() {
  const folder = join(ROOT, 'node_modules/electron');
  const name = existsSync(join(folder, 'path.txt'))
    ? readFileSync(join(folder, 'path.txt'), 'utf8')
    : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), name);
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  return hasDisplay && existsSync(path) ? path : undefined;
}

/** Electron where it can run, unless UFM_TEST_HOST says which. */
export const HOST = process.env.UFM_TEST_HOST ?? (electronRuntime() ? 'electron' : 'chromium');

/** The headless shell comes first: a full browser spends much of each test on a toolbar that nobody sees. */
const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

async function launchChromium() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name)))
    .concat(chromium.executablePath())
    .find(existsSync);
  if (installed) return chromium.launch({ executablePath: installed, args });
  if (process.platform !== 'linux')
    return chromium.launch({ channel: process.platform === 'win32' ? 'msedge' : 'chrome', args });
  // This build brings the system libraries that a bare machine lacks, but unpacks them only when it believes it is on Lambda.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs22.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return chromium.launch({ executablePath: await packaged.executablePath(), args });
}

/** In the order of the side bar, and of their keys. */
export const VIEWS = [
  'Programmer',
  'Library',
  'Memory',
  'Convert',
  'Endurance',
  'IP Core',
  'JTAG',
  'Practice',
];
export const BOARD = '10M08 Evaluation Kit';

/** One for all the tests of a worker, each in a context of its own. Playwright closes it when the worker ends. */
let browser: Promise<Browser> | undefined;

/** A button or its name, a command of the menu, or a shortcut. */
type Control = string | Locator | { command: CommandId } | { key: string };

/** The app on a library of its own, in Electron or in a browser, behind one set of gestures. */
export class App {
  readonly folder = mkdtempSync(join(tmpdir(), 'ufm-ui-'));
  readonly library = join(this.folder, 'library.db');
  readonly errors: string[] = [];
  /** For the next launch. */
  readonly environment: Record<string, string> = {};
  page!: Page;
  electron?: ElectronApplication;
  /** Electron's main process, or that of `ufm serve`. */
  process!: ChildProcess;
  exited!: Promise<unknown>;
  #quit = async () => {};

  /** `program` is the launcher of an npm package, or a packaged app. */
  constructor(readonly program: { ufm?: string; node?: string; packaged?: string } = {}) {}

  launchOptions(files: string[] = []) {
    const { packaged } = this.program;
    const flags = [`--user-data-dir=${join(this.folder, 'profile')}`, '--no-sandbox', '--disable-gpu'];
    return {
      executablePath: packaged ?? electronRuntime(),
      args: [...(packaged ? [] : [ROOT]), ...flags, ...files],
      env: { ...process.env, ...this.environment, UFM_LIBRARY: this.library },
    };
  }

  /** `preload` is a script that Electron runs before the app, and `variables` go into its environment. */
  async launch({ width = WIDTH, height = HEIGHT, files = [], preload = '', variables = {} } = {}) {
    const { args, env } = this.launchOptions(files);
    if (HOST === 'electron' && !this.program.ufm) {
      const electron = (this.electron = await _electron.launch({
        executablePath: this.program.packaged,
        args: preload ? ['-r', preload, ...args] : args,
        env: { ...env, ...variables },
      }));
      this.#follow(electron.process());
      this.page = await electron.firstWindow();
      await electron.evaluate(
        ({ BrowserWindow, dialog }, size) => {
          BrowserWindow.getAllWindows()[0].setContentSize(size.width, size.height);
          dialog.showMessageBoxSync = () => 1;
          dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
        },
        { width, height },
      );
      this.#quit = () => electron.close();
    } else {
      const { node = process.execPath, ufm = UFM } = this.program;
      const server = spawn(node, [ufm, 'serve'], { env, stdio: ['ignore', 'pipe', 'ignore'] });
      this.#follow(server);
      const [url] = await once(createInterface(server.stdout), 'line');
      browser ??= launchChromium();
      const context = await (
        await browser
      ).newContext({ viewport: { width, height }, permissions: ['clipboard-read', 'clipboard-write'] });
      this.page = await context.newPage();
      await this.page.goto(url);
      this.#quit = async () => {
        await context.close();
        server.kill();
        await this.exited;
      };
    }
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    await expect(this.button('Hardware Setup…').or(this.region('Exercise')).first()).toBeVisible();
  }

  #follow(child: ChildProcess) {
    this.process = child;
    this.exited = once(child, 'exit');
  }

  async quit() {
    await this.#quit();
    this.#quit = async () => {};
  }

  async dispose() {
    await this.quit();
    rmSync(this.folder, { recursive: true, force: true });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async show(view: string) {
    await this.page.getByRole('navigation').getByRole('button', { name: view, exact: true }).click();
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  dialog(name: string) {
    return this.page.getByRole('dialog', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('radio', { name, exact: true }).check();
  }

  field(name: string) {
    return this.page.getByLabel(name, { exact: true });
  }

  textbox(name: string) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async enter(name: string, text: string) {
    await this.textbox(name).fill(text);
    await this.textbox(name).press('Enter');
  }

  get notices() {
    return this.page.getByRole('status', { name: 'Notices' });
  }

  /** Picks a command from the menu. */
  async command(id: CommandId) {
    if (this.electron) {
      await this.electron.evaluate(
        ({ Menu }, id) => void Menu.getApplicationMenu()?.getMenuItemById(id)?.click(),
        id,
      );
      return;
    }
    await this.page.getByRole('menuitem', { name: COMMANDS[id].menu, exact: true }).click();
    await this.page.getByRole('menu').getByRole('menuitem', { name: COMMANDS[id].label }).click();
  }

  /** Writes a file for the test, and returns its path. */
  write(name: string, contents: string | Uint8Array) {
    writeFileSync(join(this.folder, name), contents);
    return join(this.folder, name);
  }

  async drop(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    // It comes in over the side bar, and is let go as soon as it reaches the view.
    await session.send('Input.dispatchDragEvent', { type: 'dragEnter', x: 20, y: 300, data });
    await session.send('Input.dispatchDragEvent', { type: 'drop', x: 600, y: 300, data });
  }

  clipboard() {
    return (
      this.electron?.evaluate(({ clipboard }) => clipboard.readText()) ??
      this.page.evaluate(() => navigator.clipboard.readText())
    );
  }

  #press(control: Control) {
    if (typeof control === 'string') return this.button(control).click();
    if ('click' in control) return control.click();
    return 'key' in control ? this.page.keyboard.press(control.key) : this.command(control.command);
  }

  /** Presses a control that opens the file dialog, and answers that dialog. */
  async choose(control: Control, ...filePaths: string[]) {
    if (this.electron) {
      await this.electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, filePaths);
      return this.#press(control);
    }
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.#press(control)]);
    await chooser.setFiles(filePaths);
  }

  /** Presses a control that saves a file, and returns where the file went. */
  async save(control: Control, name: string) {
    const filePath = join(this.folder, name);
    if (this.electron) {
      await this.electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, filePath);
      await this.#press(control);
      await expect(this.page.getByText(`Saved ${filePath}`)).toBeVisible();
    } else {
      const [download] = await Promise.all([this.page.waitForEvent('download'), this.#press(control)]);
      await download.saveAs(filePath);
    }
    return filePath;
  }

  /** Runs `ufm` on the same library, and returns its JSON. */
  async ufm(...args: string[]) {
    const child = spawn(process.execPath, [UFM, '--library', this.library, '--json', ...args], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    return JSON.parse(Buffer.concat(await child.stdout.toArray()).toString());
  }

  /** With UFM_SCREENSHOTS set to a folder, keeps a picture in each colour scheme for a person to look at. */
  async snap(name: string) {
    if (!process.env.UFM_SCREENSHOTS) return;
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.screenshot({ path: join(process.env.UFM_SCREENSHOTS, `${name}-${colorScheme}.png`) });
    }
  }
}

export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use) => {
    const app = new App();
    await app.launch();
    await use(app);
    await app.dispose();
    expect(app.errors).toEqual([]);
  },
});
