import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT, example } from '../support/files';
import { App, BOARD, electronRuntime } from '../ui/app';
import { connectAndDetect, progress, start, table, tick } from '../ui/programmer-steps';

test.skip(!electronRuntime(), "It needs Electron's runtime and a display.");

const RUNTIME_FOLDER = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(ROOT, 'node_modules/electron/dist');
const ARCH = process.arch === 'x64' ? '' : `-${process.arch}`;
/** Where electron-builder puts the app and its resources. */
const [EXECUTABLE, RESOURCES] = {
  linux: ['ufm-studio', 'resources'].map((name) => `linux${ARCH}-unpacked/${name}`),
  win32: ['UFM Studio.exe', 'resources'].map((name) => `win${ARCH}-unpacked/${name}`),
  darwin: ['MacOS/UFM Studio', 'Resources'].map((name) => `mac${ARCH}/UFM Studio.app/Contents/${name}`),
}[process.platform];

/** A runtime too old for the module that better-sqlite3 ships comes with a build of its own. */
function fitSqlite(resources: string) {
  const own = join(resources, 'app/better_sqlite3.node');
  const shipped = `app.asar.unpacked/node_modules/better-sqlite3/prebuilds/${process.platform}-${process.arch}.node`;
  expect(existsSync(join(resources, shipped))).toBe(true);
  if (existsSync(own)) copyFileSync(own, join(resources, shipped));
  rmSync(join(resources, 'app'), { recursive: true, force: true });
}

test('the packaged app programs its file, runs a worker, and has its exercises and manual', async () => {
  const output = mkdtempSync(join(tmpdir(), 'ufm-packaged-'));
  const settings = [`-c.electronDist=${RUNTIME_FOLDER}`, `-c.directories.output=${output}`];
  const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
  execFileSync(process.execPath, [builder, '--dir', ...settings], { cwd: ROOT });
  fitSqlite(join(output, RESOURCES));

  const app = new App({ packaged: join(output, EXECUTABLE) });
  await app.launch();
  expect(await app.electron.evaluate(({ app }) => app.isPackaged && app.getAppPath())).toMatch(/app\.asar$/);
  await connectAndDetect(app);
  const { executablePath, args, env } = app.launchOptions([example('calibration.pof')]);
  execFileSync(executablePath, args, { env, stdio: 'ignore', timeout: 60_000 });
  await expect(table(app)).toContainText('calibration.pof');
  await tick(app, 'Program/Configure UFM');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  expect((await app.ufm('verify', BOARD, example('calibration.pof'), '--sections', 'UFM')).ok).toBe(true);

  await app.show('Endurance');
  await app.page.getByRole('spinbutton', { name: 'Cycles' }).fill('50');
  await app.button('Cycle').click();
  await expect.poll(async () => (await app.ufm('wear', `${BOARD} (lab copy)`)).maxErases).toBe(51);
  await app.show('Practice');
  await expect(app.page.locator('main')).toContainText('seven steps');
  await app.page.keyboard.press('F1');
  await expect(app.page.getByRole('dialog')).toContainText('Programmer');

  await app.dispose();
  expect(app.errors).toEqual([]);
  rmSync(output, { recursive: true, maxRetries: 10 });
});
