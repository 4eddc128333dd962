import { expect } from '@playwright/test';
import { example } from '../support/files';
import { HOSTILE_NAMES, HOSTILE_NOTES } from '../support/hostile-text';
import { test } from './app';

test('names, tags and notes stay text in every view that shows them', async ({ app }) => {
  const { page } = app;
  const [markup] = HOSTILE_NAMES;
  await Promise.all(
    HOSTILE_NAMES.map(async (name) => {
      await app.ufm('device', 'create', name, '--part', '10M08SAE144C8G');
      await app.ufm('device', 'label', name, '--tag', name, '--notes', HOSTILE_NOTES);
    }),
  );
  await app.ufm('image', 'add', example('font.pof'), '--name', `${markup} 2`);
  await app.ufm('device', 'restore', markup, `${markup} 2`);
  await app.ufm('bench', 'chain', ...HOSTILE_NAMES);

  await app.show('Library');
  await page.getByRole('button', { name: markup, exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue(markup);
  await expect(page.getByRole('textbox', { name: 'Notes' })).toHaveValue(HOSTILE_NOTES.replace('\r', ''));
  for (const view of ['Library', 'Memory', 'Endurance', 'IP Core', 'JTAG']) {
    await app.show(view);
    // Memory names only the device that it shows.
    for (const name of view === 'Memory' ? [markup] : HOSTILE_NAMES)
      await expect(app.region(view)).toContainText(name);
    await expect(page.locator('body :is(img[onerror], script)')).toHaveCount(0);
  }

  await app.show('IP Core');
  await app.tab('Update');
  await app.button('Library…').click();
  await expect(app.dialog('Image from the Library')).toContainText(`${markup} 2`);
  for (const name of HOSTILE_NAMES) await expect(app.region('Update')).toContainText(name);
  await expect(page.locator('body :is(img[onerror], script)')).toHaveCount(0);
});
