import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect, test } from '@playwright/test';
import { ROOT, example } from '../support/files';
import { App, BOARD, HOST, electronRuntime } from './app';
import { progress, start, table, tick } from './programmer-steps';

test.skip(HOST !== 'electron' || process.platform !== 'linux', "It needs Linux and Electron's runtime.");

test('ufm opens its file in Electron, and Ctrl-C there stops a job and stores it', async () => {
  const app = new App();
  // The launcher passes no flags on, so a script adds those that let the test see the window.
  const flags = `--remote-debugging-port=0 --no-sandbox --disable-gpu '--user-data-dir=${app.folder}/profile'`;
  chmodSync(app.write('electron', `#!/bin/sh\nexec '${electronRuntime()}' "$@" ${flags}`), 0o755);
  const ufm = spawn(process.execPath, [join(ROOT, 'bin/ufm.js'), example('font.pof')], {
    env: { ...process.env, UFM_LIBRARY: app.library, ELECTRON_OVERRIDE_DIST_PATH: app.folder },
    detached: true,
  });
  const exited = once(ufm, 'exit');
  try {
    let said = '';
    ufm.stderr.on('data', (text) => (said += text));
    await expect.poll(() => said).toMatch(/ws:\S+\s/);
    const [context] = (
      await chromium.connectOverCDP(/ws:\S+/.exec(said)[0], { noDefaults: true })
    ).contexts();
    app.page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(table(app)).toContainText('font.pof');
    await expect(app.page.locator('body')).not.toContainText('electron-link');
    await app.button('Hardware Setup…').click();
    await app.page.getByLabel('Currently selected hardware').selectOption('USB-Blaster [USB-0]');
    await app.button('Close').click();
    await tick(app, 'Program/Configure all');
    await start(app, '1×');
    await expect(progress(app)).toHaveText(/[1-9]\d?%/);

    process.kill(-ufm.pid, 'SIGINT');
    expect(await exited).toEqual([0, null]);
    expect((await app.ufm('device', 'history', BOARD))[0].outcome).toBe('stopped');
  } finally {
    ufm.kill();
    await exited;
    await app.dispose();
  }
});
