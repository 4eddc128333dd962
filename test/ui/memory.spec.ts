import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { BOARD, test, type App } from './app';

const selected = (app: App) => app.region('Selected word');

test('programs a word and erases a page under the rules of the flash', async ({ app }) => {
  await app.page.getByRole('option', { name: /^UFM0 page 2 / }).click();
  await expect(selected(app)).toContainText('UFM0 page 2, byte 0x005000, Avalon word 0x01400');
  await app.enter('New value', '1234FF00');
  await expect(app.page.getByRole('gridcell', { name: '1234FF00' })).toBeInViewport();
  await app.enter('New value', 'FFFF0FFF');
  await expect(app.dialog('Program this word?')).toContainText('will become 0x12340F00');
  await app.button('Program').click();
  await expect(selected(app)).toContainText('bus 0x12340F00');
  await app.snap('memory');
  await app.button('Erase Page…').click();
  await app.button('Erase').click();
  await expect(selected(app)).toContainText('bus 0xFFFFFFFF');
  const { pages } = await app.ufm('wear', BOARD);
  const erases = (page) => pages.find((each) => each.sector === 'UFM0' && each.page === page).erases;
  expect(erases(2)).toBe(erases(3) + 1);
});

test('compares with a file, and steps through the differences', async ({ app }) => {
  const [path, data] = [join(app.folder, 'data.bin'), Buffer.from('serial number 42')];
  writeFileSync(path, data);
  await app.ufm('program', BOARD, path);
  writeFileSync(path, data.swap32());
  await app.show('Memory');
  await app.page.getByLabel('Find as').selectOption('text');
  await app.enter('Find', 'ber');
  await expect(selected(app)).toContainText('byte 0x000008');
  await app.button('Compare With…').click();
  await app.choose('File…', path);
  await expect(app.region('Memory')).toContainText('4 words differ');
  await expect(app.region('Memory')).toContainText('bytes of each word swapped');
  await app.button('Next Difference').click();
  await expect(selected(app)).toContainText('byte 0x000004');
  await app.snap('memory-compare');
});

test('edits an image, with undo and redo that outlast the view', async ({ app }) => {
  await app.ufm('image', 'add', join(__dirname, '../../examples/font.pof'), '--name', 'golden');
  await app.show('Memory');
  await app.button('Open…').click();
  await app.page.getByRole('searchbox').fill('gold');
  await expect(app.dialog('Open in Memory').getByRole('listitem')).toHaveText([/^golden/]);
  await app.page.keyboard.press('Enter');
  await expect(app.button('Set Word')).toBeVisible();
  await app.enter('Go to', '7000');
  await app.enter('New value', '78 56 34 12');
  await expect(selected(app)).toContainText('bus 0x12345678');
  await app.show('Programmer');
  await app.show('Memory');
  await app.button('Undo').click();
  await expect(selected(app)).toContainText('bus 0xFFFFFFFF');
  await app.button('Redo').click();
  await expect(selected(app)).toContainText('bus 0x12345678');
  expect(await app.ufm('compare', 'golden', join(__dirname, '../../examples/font.pof'))).toMatchObject({
    words: 1,
  });
});

test('reaches both ends of the flash by keyboard', async ({ app }) => {
  const { keyboard } = app.page;
  const grid = app.page.getByRole('grid');
  const cursor = grid.getByRole('gridcell', { selected: true });
  await keyboard.press('ControlOrMeta+3');
  await expect(grid).toBeVisible();
  await keyboard.press('Tab');
  await expect(app.button('Compare With…')).toBeFocused();
  await keyboard.press('ControlOrMeta+G');
  await keyboard.press('Escape');
  await expect(grid).toBeFocused();
  await grid.press('Control+End');
  await expect(selected(app)).toContainText('CFM0 page 69, byte 0x04DFFC');
  await expect(cursor).toBeInViewport({ ratio: 0.9 });
  await grid.press('Control+Home');
  await expect(cursor).toBeInViewport({ ratio: 0.9 });
  await expect(selected(app)).toContainText('The ICB changes only when');
});
