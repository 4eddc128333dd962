import { expect } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { test } from './app';

test('the palette finds commands and then the text of the manual, however it is spelt', async ({ app }) => {
  const palette = app.dialog('Command Palette');
  const [search, options] = [palette.getByRole('combobox'), palette.getByRole('option')];
  await app.page.keyboard.press('ControlOrMeta+K');

  for (const text of ['blank-check', 'Blank Check', 'BLANKCHECK']) {
    await search.fill('no such words anywhere');
    await expect(palette).toContainText('Nothing matches.');
    await search.fill(text);
    await expect(options.first().locator('mark'), text).toHaveText(/^blank[-_ ]check$/i);
    await expect(options.filter({ hasText: 'JTAG › Playing a file' })).toContainText('DO_BLANK_CHECK=1');
  }
  await expectAccessible(app, 'palette with hits');
  await app.snap('palette-hits');

  await search.fill('auto-detect');
  await expect(options.first()).toContainText(/^Processing\s*Auto Detect/);
  await expect(options.nth(1)).toContainText(/^Manual/);

  for (const text of ['.*.*', '(zz[\\', '<img src=x>']) {
    await search.fill(text);
    await expect(palette, text).toContainText('Nothing matches.');
  }

  await search.fill('resource temporarily');
  await expect(options).toHaveText([
    /JTAG › The virtual cable.*stops with Resource temporarily unavailable\./s,
  ]);
  await search.press('Enter');
  await expect(app.dialog('Manual').getByRole('heading', { name: 'The virtual cable' })).toBeInViewport();
});

test('the keys keep the chosen match wholly in sight', async ({ app }) => {
  const { keyboard } = app.page;
  await keyboard.press('ControlOrMeta+K');
  await app.page.getByRole('combobox', { name: 'Search' }).fill('erase');
  await expect(app.page.getByRole('option').nth(29)).toBeAttached();
  for (const key of ['PageDown', 'PageDown', 'ArrowDown', 'PageDown', 'PageUp', 'PageUp', 'ArrowUp']) {
    await keyboard.press(key);
    const chosen = app.page.getByRole('dialog').getByRole('option', { selected: true });
    await expect(chosen).toBeInViewport({ ratio: 0.95 });
  }
});
