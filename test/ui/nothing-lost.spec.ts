import { copyFileSync, linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import { needsAProcess, test } from './app';
import { connectAndDetect, tick } from './programmer-steps';

const REAL = 'test/fixtures/faults/overwrite/output_files/top.pof';

test('a finished job waits for a locked library, and says so', async ({ app }) => {
  needsAProcess();
  await connectAndDetect(app);
  await tick(app, 'Erase all');
  const other = new Sqlite(app.library).exec('BEGIN IMMEDIATE');
  await app.button('Start').click();
  const notice = app.page.getByText(/Waiting for the library/);
  await expect(notice).toBeVisible();
  await expect(app.page.locator('[aria-valuetext*=Successful]')).toHaveCount(0);
  await app.snap('library-locked');
  other.exec('COMMIT').close();
  await expect(app.page.locator('[aria-valuetext*=Successful]')).toBeVisible();
  await expect(notice).toHaveCount(0);
  expect(await app.ufm('device', 'history', '10M08 Evaluation Kit')).toHaveLength(1);
});

test('a number is read as on the command line, and a second run goes on with its copy', async ({ app }) => {
  await app.show('Endurance');
  const cycles = app.page.getByRole('spinbutton', { name: 'Cycles' });
  await cycles.fill('1.000');
  await expect(app.page.getByText('"1.000" can mean 1 or 1,000')).toBeVisible();
  await expect(app.button('Cycle')).toBeDisabled();
  await app.snap('number-ambiguous');
  await cycles.fill('1,000');
  await app.button('Cycle').click();
  await expect(app.region('Cycling')).toContainText('Done: 1,000 cycles');
  await expect(app.page.getByLabel('On a copy')).not.toBeChecked();

  await cycles.fill('9');
  await cycles.press('ArrowUp');
  await app.button('Cycle').click();
  await expect(app.region('Cycling')).toContainText('Done: 10 cycles');
  expect((await app.ufm('device', 'list')).map(({ maxErases }) => maxErases)).toEqual([0, 1010]);
});

test('a saved practice file replaces a real build only after a question, and never the library', async ({
  app,
}) => {
  test.skip(!app.electron, 'A download replaces nothing.');
  const build = join(app.folder, 'top.pof');
  copyFileSync(REAL, build);
  await app.show('Convert');
  await app.page.getByLabel('Part').fill('10M08SA');
  const generate = async (filePath, answer) => {
    await app.electron.evaluate(
      ({ dialog }, { filePath, answer }) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        dialog.showMessageBoxSync = (_, { message }) => ((globalThis.asked = message), answer);
      },
      { filePath, answer },
    );
    await app.button('Generate…').click();
  };

  await generate(build, 0);
  await expect.poll(() => app.electron.evaluate(() => globalThis.asked)).toMatch(/Replace top.pof/);
  expect(readFileSync(build).equals(readFileSync(REAL))).toBe(true);
  // Under its own name, the library would be given the output's extension.
  linkSync(app.library, join(app.folder, 'link.pof'));
  await generate(join(app.folder, 'link.pof'), 1);
  await expect(app.page.getByText(/is the library itself/)).toBeVisible();
  await generate(build, 1);
  await expect(app.page.getByText(`Saved ${build}`)).toBeVisible();
  expect(await app.ufm('inspect', build)).toMatchObject({ practiceOnly: true });
});
