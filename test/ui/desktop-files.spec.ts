import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { example } from '../support/files';
import { HOST, test, type App } from './app';
import { connectAndDetect, progress, start, table, tick, useExample } from './programmer-steps';

test.skip(HOST !== 'electron', 'Only the desktop app has native dialogs and a second launch.');

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** Picks a command, answers its native dialog with `paths` or else cancels it, and returns the options it was given. */
async function answerDialog(app: App, command: Parameters<App['command']>[0], ...paths: string[]) {
  await app.electron.evaluate(({ dialog }, filePaths) => {
    globalThis.asked = null;
    dialog.showOpenDialog = dialog.showSaveDialog = async (parent, options) => {
      globalThis.asked = { ...options, hasParent: parent.isVisible() };
      return { canceled: filePaths.length === 0, filePaths, filePath: filePaths[0] ?? '' };
    };
  }, paths);
  await app.command(command);
  const asked = () => app.electron.evaluate(() => globalThis.asked);
  await expect.poll(asked).toMatchObject({ hasParent: true });
  return asked();
}

function copyExample(app: App, name: string, folder: string, newName: string) {
  mkdirSync(join(app.folder, folder), { recursive: true });
  copyFileSync(example(name), join(app.folder, folder, newName));
  return join(app.folder, folder, newName);
}

async function launchAgain(app: App, ...files: string[]) {
  const { executablePath, args, env } = app.launchOptions(files);
  const second = spawn(executablePath, args, { env, cwd: app.folder, stdio: 'ignore' });
  expect(await once(second, 'exit')).toEqual([0, null]);
}

test('the dialogs offer the right files in the last folder, and recent files outlive a restart', async ({
  app,
}) => {
  const [builds, chains] = [join(app.folder, 'builds'), join(app.folder, 'chains')];
  const pof = copyExample(app, 'font.pof', 'builds', 'größe 1.pof');
  const cdf = join(chains, 'board.cdf');
  mkdirSync(chains);

  const cancelled = await answerDialog(app, 'add-file');
  expect(cancelled.filters).toEqual([
    { name: 'Programming files', extensions: expect.arrayContaining(['pof', 'sof', 'jam', 'svf']) },
    ALL_FILES,
  ]);
  expect(cancelled.properties).toEqual(['openFile', 'multiSelections']);
  await answerDialog(app, 'add-file', pof);
  await expect(table(app)).toContainText('größe 1.pof');

  const saving = await answerDialog(app, 'save-chain');
  expect(saving.defaultPath).toBe(join(builds, 'Chain1.cdf'));
  expect(saving.filters).toEqual([{ name: '.cdf files', extensions: ['cdf'] }]);
  expect(saving.properties).toContain('showOverwriteConfirmation');
  await answerDialog(app, 'save-chain', join(chains, 'gone', 'board.cdf'));
  await expect(app.page.getByText(/gone.board\.cdf/)).toBeVisible();
  await expect(app.page.getByText(/^Saved /)).toBeHidden();
  await answerDialog(app, 'save-chain', cdf);
  await expect(app.page.getByText(`Saved ${cdf}`)).toBeVisible();
  expect(readFileSync(cdf, 'utf8')).toContain('JedecChain');
  await app.command('delete-row');
  await expect(app.page.getByText('größe 1.pof')).toHaveCount(0);

  await app.quit();
  await app.launch();
  expect(await answerDialog(app, 'open-chain')).toMatchObject({
    defaultPath: chains,
    filters: [{ extensions: ['cdf'] }, ALL_FILES],
    properties: ['openFile'],
  });
  const recent = app.dialog('Examples and Recent Files').getByRole('button', { name: app.folder });
  await app.command('add-example');
  await expect(recent).toContainText([cdf, pof]);
  await recent.first().click();
  await expect(table(app)).toContainText('größe 1.pof');

  rmSync(chains, { recursive: true });
  expect((await answerDialog(app, 'open-chain')).defaultPath).toBe(builds);
  await app.command('add-example');
  await recent.filter({ hasText: cdf }).click();
  await expect(app.page.getByText(/board\.cdf.*(not exist|no such|not found)/i)).toBeVisible();
});

test('the filter decides the extension, and a completed name replaces nothing unasked', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'font.pof');
  const other = app.write('data.hex', 'mine');
  expect(await answerDialog(app, 'save-file', other)).toMatchObject({
    defaultPath: 'font.pof',
    filters: [{ extensions: ['pof'] }],
  });
  await expect(app.page.getByText(`Saved ${other}.pof`)).toBeVisible();
  expect(readFileSync(`${other}.pof`, 'latin1')).toMatch(/^POF/);
  expect(readFileSync(other, 'utf8')).toBe('mine');

  const earlier = app.write('board.cdf', 'mine');
  await app.electron.evaluate(({ dialog }) => {
    globalThis.questions = [];
    // The first answer is no, and the second is yes.
    dialog.showMessageBoxSync = (_window, { message }) => globalThis.questions.push(message) - 1;
  });
  const questions = () => app.electron.evaluate(() => globalThis.questions);
  await answerDialog(app, 'save-chain', join(app.folder, 'board'));
  await expect.poll(questions).toEqual(['Replace board.cdf?']);
  expect(readFileSync(earlier, 'utf8')).toBe('mine');
  await answerDialog(app, 'save-chain', join(app.folder, 'board'));
  await expect(app.page.getByText(`Saved ${earlier}`)).toBeVisible();
  expect(readFileSync(earlier, 'utf8')).toContain('JedecChain');
  expect(existsSync(join(app.folder, 'board'))).toBe(false);
  // The dialog itself asks about a name that was typed in full.
  await answerDialog(app, 'save-chain', earlier);
  expect(await questions()).toHaveLength(2);
});

test('a second launch finds a file from its own folder, and spares a running job', async ({ app }) => {
  copyExample(app, 'font.pof', 'my builds', 'first.pof');
  copyExample(app, 'calibration.pof', 'my builds', 'second.pof');
  await connectAndDetect(app);
  await launchAgain(app, 'absent.pof');
  await expect(app.page.getByText(/absent\.pof/)).toBeVisible();
  await launchAgain(app, join('my builds', 'first.pof'));
  await expect(table(app)).toContainText('first.pof');

  await tick(app, 'Program/Configure all');
  await start(app, '1×');
  await expect(progress(app)).toContainText('%');
  await launchAgain(app, join('my builds', 'second.pof'));
  await expect(app.page.getByText(/job is running/)).toBeVisible();
  await app.button('Stop').click();
  await expect(progress(app)).toContainText('(Stopped)');
  await expect(table(app)).not.toContainText('second.pof');
  await app.command('add-example');
  await expect(app.dialog('Examples and Recent Files')).toContainText('second.pof');
});
