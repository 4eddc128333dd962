import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { example, fixture } from '../support/files';
import { sofFor } from '../support/sof';
import { test } from './app';
import { box, connectAndDetect, progress, start, table, tick } from './programmer-steps';

test('a chain asks for its moved file and its device, runs, and is saved with its other devices', async ({
  app,
}) => {
  await connectAndDetect(app);
  const original = fixture('cdf/chain-three-devices.cdf');
  await app.choose({ command: 'open-chain' }, app.write('moved.cdf', readFileSync(original)));
  await expect(app.dialog('Locate Files')).toContainText('10m16-dual-compressed.pof');
  await expect(box(app, 'Verify CFM1', 2)).toBeChecked();
  await expect(app.button('Start')).toHaveAttribute('title', /was not found/);
  await app.snap('chain-missing');

  await app.choose('Locate…', fixture('pof/10m16-dual-compressed.pof'));
  await app.button('Make a 10M16SAU169…').click();
  await app.button('Create').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  const { devices } = await app.ufm('inspect', await app.save({ command: 'save-chain' }, 'saved.cdf'));
  const before = (await app.ufm('inspect', original)).devices;
  expect(devices).toEqual([before[0], { ...before[1], path: expect.any(String) }, before[2]]);
});

test('a .sof runs until power is lost, and a .hex is read as the user says', async ({ app }) => {
  const firstWord = async () =>
    (await app.ufm('device', 'show', '10M08 Evaluation Kit')).sections.UFM.firstWords[0];
  const bootImage = async (...args) => (await app.ufm('bench', ...args)).chain[0].bootImage;
  await connectAndDetect(app);
  await app.choose('Add File…', app.write('top.sof', sofFor('10M08SAE144C8G')));
  await tick(app, 'Program/Configure all');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await app.snap('chain-sof');
  expect([await bootImage('show'), await bootImage('power', 'cycle')]).toEqual(['SRAM', 'CFM0']);

  await app.choose('Change File…', app.write('data.hex', ':0400000001020304F2\n:00000001FF\n'));
  await app.page.getByRole('combobox', { name: 'Addressing' }).selectOption({ label: '32-bit words' });
  await expect(table(app)).toContainText('word-addressed');
  await expect(box(app, 'Program/Configure UFM')).toBeChecked();
  await tick(app, 'Verify UFM');
  await app.snap('chain-hex');
  await start(app);
  await expect.poll(firstWord).toBe('0x01020304');

  const mif = 'WIDTH=32; DEPTH=1; ADDRESS_RADIX=HEX; DATA_RADIX=HEX; CONTENT BEGIN 0 : CAFEF00D; END;';
  await app.choose('Change File…', app.write('data.mif', mif));
  await expect(table(app)).toContainText('data.mif');
  await start(app);
  await expect.poll(firstWord).toBe('0xCAFEF00D');
});

test('the advice names the row that has no device, and leads to a chain that fits', async ({ app }) => {
  const preview = app.region('Preview');
  await connectAndDetect(app);
  await app.button('Delete').click();
  await app.choose('Add File…', fixture('pof/10m50-single-uncompressed.pof'));
  await expect(table(app)).toContainText('10m50');
  await app.choose('Add File…', example('font.pof'));
  await expect(preview).toContainText(
    /10m50-single-uncompressed\.pof in row 1 is for a 10M50\w+ and has no device/,
  );
  await expect(preview).not.toContainText('font.pof');
  await app.snap('chain-spare-row');

  await preview.getByRole('button', { name: /^Make a 10M50/ }).click();
  await app.button('Create').click();
  await expect(preview).toContainText('in the order of the chain: font.pof, 10m50-single-uncompressed.pof.');
  await app.button('Up').click();
  await tick(app, 'Program/Configure UFM');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
});
