import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { example, fixture } from '../support/files';
import { BOARD, test } from './app';
import { connectAndDetect, progress, start, tick } from './programmer-steps';

const rows = (app) => app.page.getByRole('table', { name: 'Library' }).locator('tbody tr');

test('imports, tags, finds, exports and programs an image', async ({ app }) => {
  await connectAndDetect(app);
  await app.show('Library');
  const files = [
    example('font.pof'),
    example('calibration.pof'),
    fixture('pof/10m50-single-uncompressed.pof'),
    fixture('init/synthetic-sim.dat'),
  ];
  await app.choose('Import…', ...files, fixture('init/synthetic-bad-checksum.hex'), example('font.pof'));
  await expect(app.dialog('Import')).toContainText('Imported 4 images from 6 files.');
  await expect(app.dialog('Import')).toContainText('line 2');
  await expect(app.dialog('Import')).toContainText('font.pof is already here as font.');
  await app.button('Close').click();

  await app.button('calibration').click();
  await expect(app.page.getByRole('textbox', { name: 'Name' })).toHaveValue('calibration');
  await app.page.getByRole('textbox', { name: 'Tags' }).fill('golden, <b>Gerät</b>');
  await app.page.keyboard.press('Enter');
  await expect(rows(app).filter({ hasText: '<b>Gerät</b>' })).toHaveCount(1);
  await app.snap('library-full');
  await app.page.getByRole('searchbox', { name: 'Search the library' }).fill('GERAT');
  await expect(rows(app)).toHaveCount(1);

  await app.button('Export…').click();
  expect(
    readFileSync(await app.save('Save…', 'out.pof')).equals(readFileSync(example('calibration.pof'))),
  ).toBe(true);
  await app.button('Program').click();
  await tick(app, 'Program/Configure UFM');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  expect((await app.ufm('verify', BOARD, example('calibration.pof'))).ok).toBe(true);
});

test('deletes with undo, snapshots, and goes back along the history', async ({ app }) => {
  await app.ufm('program', BOARD, example('font.pof'), '--sections', 'UFM');
  await app.show('Library');
  await app.button('Snapshot').click();
  await expect(rows(app)).toHaveCount(2);
  await app.ufm('erase', BOARD, '--sections', 'UFM');
  await app.button(BOARD).click();
  const history = app.page.getByRole('list', { name: 'History' }).getByRole('listitem');
  await expect(history.first()).toContainText(/Erase UFM.*2 pages changed/s);
  await app.snap('library-device');
  await history.first().getByRole('button', { name: 'Go Back…' }).click();
  await app.button('Go Back').click();
  await expect(history).toHaveCount(3);
  expect((await app.ufm('verify', BOARD, example('font.pof'))).ok).toBe(true);
  expect((await app.ufm('wear', BOARD)).maxErases).toBe(2);

  await app.button('Delete').click();
  await expect(rows(app)).toHaveCount(1);
  await app.button('Undo').click();
  await expect(rows(app)).toHaveCount(2);

  await app.button(BOARD).click();
  await expect(app.page.getByRole('textbox', { name: 'Name' })).toHaveValue(BOARD);
  await app.button('Clone').click();
  const names = rows(app).getByRole('button');
  const byName = [BOARD, `${BOARD} (2)`, /\d{4}-\d\d-\d\d/];
  const sort = app.page.getByRole('columnheader', { name: 'Name' }).getByRole('button');
  await sort.click();
  await expect(names).toHaveText(byName);
  await sort.click();
  await expect(names).toHaveText(byName.toReversed());
});
