import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import { example } from '../support/files';
import { App, BOARD, test } from './app';

const PART = '10M08SAE144C8G';
const chainOf = async (app: App) => (await app.ufm('bench', 'show')).chain.map(({ name }) => name);

test('an export of any size gives a new library the same devices on the same bench', async ({ app }) => {
  await app.ufm('program', BOARD, example('font.pof'));
  await app.ufm('device', 'create', 'second', '--part', '10M16SAU169');
  await app.ufm('bench', 'chain', 'second', BOARD);
  await app.show('Library');
  const exported = await app.save('Export Library…', 'lab.ufmlib');
  await app.quit();
  // Free pages make the file large, and cost the import nothing.
  const padded = new Sqlite(exported);
  padded.exec('CREATE TABLE pad AS SELECT zeroblob(70000000); DROP TABLE pad').close();
  expect(statSync(exported).size).toBeGreaterThan(64 * 2 ** 20);

  const fresh = new App();
  try {
    await fresh.launch();
    await fresh.show('Library');
    await fresh.choose('Import Library…', exported);
    await expect(fresh.notices).toContainText(`The bench now holds second and ${BOARD}`);
    await fresh.snap('library-imported');
    await expect(fresh.page.getByRole('table', { name: 'Library' }).locator('tbody tr')).toHaveCount(2);
    expect(await chainOf(fresh)).toEqual(['second', BOARD]);
    expect((await fresh.ufm('verify', BOARD, example('font.pof'))).ok).toBe(true);
  } finally {
    await fresh.dispose();
  }
});

test('deleted devices return to their places in the chain, and a bad file stops no import', async ({
  app,
}) => {
  for (const name of ['first', 'last']) await app.ufm('device', 'create', name, '--part', PART);
  await app.ufm('bench', 'chain', 'first', BOARD, 'last');
  await app.show('Library');
  for (const name of [BOARD, 'last', 'first']) {
    await app.button(name).click();
    await expect(app.textbox('Name')).toHaveValue(name);
    await app.button('Delete').click();
    await expect(app.notices).toContainText(`Moved ${name} to the trash`);
  }
  expect(await chainOf(app)).toEqual([]);
  for (const name of ['first', 'last', BOARD]) {
    await app.button('Undo').last().click();
    await expect(app.notices).toContainText(`${name} is back`);
  }
  await expect(app.notices).toContainText('as device 2 of the chain');
  expect(await chainOf(app)).toEqual(['first', BOARD, 'last']);

  await app.choose('Import…', example('font.pof'), app.write('blank.hex', ''), example('calibration.pof'));
  await expect(app.dialog('Import')).toContainText('Imported 2 images from 3 files.');
  await expect(app.region('Skipped: 1 file')).toContainText(/blank\.hex.*empty/);
  await app.snap('library-skipped');
});

test('Restore finds an old image among many, and shows its warning', async ({ app }) => {
  // The UFM of this device holds 114 KiB.
  await app.ufm('image', 'add', app.write('oldest.bin', Buffer.alloc(120 * 1024, 0x5a)));
  mkdirSync(join(app.folder, 'newer'));
  for (let index = 0; index < 55; index++) app.write(`newer/${index}.bin`, Uint8Array.of(index, 0, 0, 0));
  await app.ufm('image', 'add', join(app.folder, 'newer'));
  await app.show('Library');
  await app.tab('Devices');
  await app.button('Restore…').click();
  const dialog = app.page.getByRole('dialog');
  await expect(dialog.getByRole('option')).toHaveCount(50);
  await dialog.getByRole('searchbox').fill('oldest');
  await expect(dialog.getByRole('option')).toHaveText(['oldest']);
  await app.snap('library-restore');
  await app.button('Restore').click();
  await expect(app.notices).toContainText(/now holds oldest.*ignored/);
  await expect(app.notices.getByRole('img', { name: 'warning' })).toBeVisible();
  await app.snap('library-restored');
  expect((await app.ufm('device', 'show', BOARD)).sections.UFM.firstWords[0]).toBe('0x5A5A5A5A');
});

test('an edited snapshot stays locked, and its edits are undone quickly and under a new name', async ({
  app,
}) => {
  const word = app.region('Selected word');
  await app.ufm('program', BOARD, example('dual-image.pof'), '--security-bit');
  await app.ufm('device', 'snapshot', BOARD, '--name', 'locked');
  await app.ufm('device', 'create', 'copy', '--part', PART);
  await app.show('Library');
  await app.button('locked').click();
  await expect(app.textbox('Name')).toHaveValue('locked');
  await app.button('Bytes').click();
  await app.enter('Go to', '7000');
  for (const value of ['11111111', '22222222', '33333333']) {
    await app.enter('New value', value);
    await expect(word).toContainText(`bus 0x${value}`);
  }
  await app.show('Library');
  await app.enter('Name', 'renamed');
  await app.show('Memory');
  await expect(app.region('Memory').getByRole('heading', { name: 'renamed' })).toBeVisible();
  // Both presses come before either is answered.
  await app.page.evaluate(() => {
    for (let press = 0; press < 2; press++)
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'z', ctrlKey: true, bubbles: true }));
  });
  await expect(word).toContainText('bus 0x11111111');
  await expect(app.notices).toBeEmpty();

  await app.ufm('device', 'restore', 'copy', 'renamed');
  expect(await app.ufm('device', 'show', 'copy')).toMatchObject({
    mode: 'dual-compressed',
    secured: true,
    images: [{ state: 'stand-in' }, { state: 'stand-in' }],
  });
});
