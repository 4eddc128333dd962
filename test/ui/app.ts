import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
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
import { chromiumOptions } from './browsers';
import {
  copyIntoBrowser,
  copyOutOfBrowser,
  launchWithProfile,
  ONE_FILE_URL,
  takeFirefoxDownload,
  untilFreeToLeave,
} from './one-file';
import { closeSockets, noteSockets } from './sockets';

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

/** Electron where it can run, unless UFM_TEST_HOST says which. `file` is the one-file build, opened from the disk. */
export const HOST = process.env.UFM_TEST_HOST ?? (electronRuntime() ? 'electron' : 'chromium');

/** The commands of `ufm` that change no library. */
const READING =
  /^(wear|inspect|compare|convert|history|verify|endurance power-cuts|device (list|show|history)|bench( show)?$|library check)/;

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

  /** Whether `ufm` has changed the library of the one-file build while its browser was closed. */
  #isBrowserBehind = false;
  #copying = Promise.resolve();

  /** `program` is the launcher of an npm package, a packaged app, or the address of the one-file build. */
  constructor(
    readonly program: {
      ufm?: string;
      node?: string;
      packaged?: string;
      url?: string;
      browser?: string;
      flags?: string[];
    } = {},
  ) {
    if (HOST === 'file' && !program.ufm) program.url ??= ONE_FILE_URL;
    if (program.url) program.browser ??= process.env.UFM_TEST_BROWSER;
  }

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
    if (this.program.url) {
      const { url, browser, flags } = this.program;
      const context = await launchWithProfile(
        browser,
        this.folder,
        { viewport: { width, height }, env },
        flags,
      );
      this.#quit = () => context.close();
      this.page = context.pages()[0] ?? (await context.newPage());
      await this.page.goto(url);
      await this.untilReady();
      if (this.#isBrowserBehind) await copyIntoBrowser(this.page, this.library);
      this.#isBrowserBehind = false;
    } else if (HOST === 'electron' && !this.program.ufm) {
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
      browser ??= chromiumOptions().then((options) => chromium.launch(options));
      const context = await (
        await browser
      ).newContext({ viewport: { width, height }, permissions: ['clipboard-read', 'clipboard-write'] });
      await noteSockets(context);
      const page = (this.page = await context.newPage());
      await page.goto(url);
      this.#quit = async () => {
        await closeSockets(page);
        await context.close();
        server.kill();
        await this.exited;
      };
    }
    // Firefox's driver also reports the refusals that the window has caught and shown.
    if (this.program.browser !== 'firefox')
      this.page.on('pageerror', (error) => this.errors.push(error.message));
    await this.untilReady();
  }

  async untilReady() {
    await expect(this.button('Hardware Setup…').or(this.region('Exercise')).first()).toBeVisible();
  }

  #follow(child: ChildProcess) {
    this.process = child;
    this.exited = once(child, 'exit');
  }

  get #isInOneFile() {
    return Boolean(this.program.url) && this.page?.isClosed() === false;
  }

  async quit() {
    if (this.#isInOneFile) {
      await untilFreeToLeave(this.page);
      await copyOutOfBrowser(this.page, this.library);
    }
    await this.#close();
  }

  async reload() {
    if (this.#isInOneFile) await untilFreeToLeave(this.page);
    await this.page.reload();
  }

  async #close() {
    await this.#quit();
    this.#quit = async () => {};
  }

  /** Ends every process of the one-file build's browser at once, as a crash would. */
  async killBrowser() {
    const session = await this.page.context().browser().newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const closed = this.page.context().waitForEvent('close');
    for (const { id } of processInfo) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It has ended with its parent.
      }
    }
    await closed;
  }

  async dispose() {
    await this.#close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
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
    base.skip(this.program.browser === 'firefox', 'Playwright cannot drop a file on Firefox.');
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
    } else if (this.program.browser === 'firefox') {
      await this.#press(control);
      await takeFirefoxDownload(this.folder, filePath);
    } else {
      const [download] = await Promise.all([this.page.waitForEvent('download'), this.#press(control)]);
      await download.saveAs(filePath);
    }
    return filePath;
  }

  /** Runs `ufm` on the same library, and returns its JSON. A browser's library is copied out for it, and back. */
  ufm(...args: string[]) {
    if (!this.program.url) return this.#runUfm(args);
    return (this.#copying = this.#copying.then(() => this.#runUfmOnCopy(args)));
  }

  async #runUfmOnCopy(args: string[]) {
    const changes = !READING.test(args.join(' '));
    if (this.#isInOneFile) await copyOutOfBrowser(this.page, this.library);
    const result = await this.#runUfm(args);
    if (changes && this.#isInOneFile) {
      const view = await this.page.locator('nav [aria-current]').innerText();
      await copyIntoBrowser(this.page, this.library);
      await this.show(view);
    } else this.#isBrowserBehind ||= changes;
    return result;
  }

  async #runUfm(args: string[]) {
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

/** Call it first in a test that the one-file build cannot pass, since no other program can reach its service. */
export function needsAProcess() {
  base.skip(HOST === 'file', 'The service of the one-file build is no process of its own.');
}

/** For a file of long tests of the page alone. They would take `npm test` past its eight minutes. */
export function isLongWalk() {
  base.skip(!process.env.UFM_LONG_WALKS, 'It runs with UFM_LONG_WALKS=1.');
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
