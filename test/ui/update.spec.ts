import { expect } from '@playwright/test';
import { test } from './app';

test('a script and the console write a file that was added, also after a reload', async ({ app }) => {
  await app.show('IP Core');
  await app.textbox('Script text').fill('unprotect 1\nwrite 0 file out/words.bin\nprotect all\nread 1\n');
  await expect(app.region('Script').getByRole('alert')).toContainText(/Line 2: .*words\.bin.*Add File…/);
  await app.snap('script-file-missing');
  await app.choose('Add File…', app.write('words.bin', new Uint8Array(8).fill(0x5a)));
  await expect(app.region('Script').getByRole('alert')).toBeHidden();

  await app.reload();
  await app.show('IP Core');
  await app.button('Run').click();
  await expect(app.field('Log')).toContainText('5A5A5A5A');
  await expect(app.button('Run')).toBeVisible();
  await app.snap('script-file');
  await app.button('Remove words.bin').click();
  await app.enter('Command', 'verify 0 file words.bin');
  await expect(app.field('Log').getByRole('alert')).toContainText("not among the script's files");
});
