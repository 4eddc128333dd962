import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { test } from './app';

const DOCS = join(__dirname, '../../docs');

test('the palette runs commands and says why not, and the manual opens where the user is', async ({
  app,
}) => {
  const { keyboard } = app.page;
  const [palette, manual] = [app.dialog('Command Palette'), app.dialog('Manual')];
  const dismiss = async () => {
    await keyboard.press('Escape');
    await expect(app.page.locator('dialog')).toHaveCount(0);
  };
  const search = async (text: string) => {
    await keyboard.press('ControlOrMeta+K');
    await palette.getByRole('combobox').fill(text);
  };

  await search('st');
  await keyboard.press('Enter');
  await expect(palette.getByRole('option', { selected: true })).toContainText(/Start.*No cable is selected/s);
  await expectAccessible(app, 'palette');
  await app.snap('palette');
  await keyboard.press('ArrowDown');
  await expect(palette.getByRole('option', { selected: true })).toContainText('No job is running.');
  await palette.getByRole('combobox').fill('view jtag');
  await keyboard.press('Enter');
  await expect(app.region('Scans')).toBeVisible();

  await keyboard.press('F1');
  await expect(manual.getByRole('article', { name: 'JTAG' })).toBeFocused();
  await expectAccessible(app, 'manual');
  await app.snap('manual');
  await dismiss();
  await search('bench booting');
  await keyboard.press('Enter');
  await expect(manual.getByRole('heading', { name: 'Booting' })).toBeInViewport();
  await dismiss();

  await app.command('manual');
  await expect(manual.getByRole('article', { name: 'Manual' })).toBeVisible();
  await manual.getByRole('navigation').getByRole('button').first().click();
  await expect(manual.getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);
  await app.snap('manual-first');
  await manual.getByRole('link', { name: 'Fidelity' }).last().click();
  await expect(manual.getByRole('article', { name: 'Fidelity' })).toBeVisible();
  const titles = readdirSync(DOCS)
    .filter((name) => name.endsWith('.md'))
    .map((name) => readFileSync(join(DOCS, name), 'utf8').split('\n')[0].replace(/^# |`/g, ''));
  const contents = await manual.getByRole('navigation').getByRole('button').allInnerTexts();
  expect(contents).toEqual(expect.arrayContaining(titles));
});
