import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { corpusFile, example } from '../support/files';
import { BOARD, HOST, test } from './app';
import { box, connectAndDetect, progress, start, table, tick, useExample } from './programmer-steps';

for (const [kind, path] of [
  ['an example', example('calibration.pof')],
  ['a .pof that Quartus wrote', corpusFile('10m08-pll.pof')],
]) {
  test(`the seven steps of the guide with ${kind}, and a restart`, async ({ app }) => {
    test.skip(!existsSync(path), 'the real files are not on this machine');
    const before = await app.ufm('device', 'show', BOARD);
    await expect(app.page.getByRole('note')).toContainText('Step 1 of 7');
    await expect(app.button('Start')).toHaveAttribute('title', /Hardware Setup/);
    await app.snap('programmer-first');

    await connectAndDetect(app);
    await app.choose('Add File…', path);
    await tick(app, 'Program/Configure UFM');
    await tick(app, 'Verify UFM');
    await expect(app.region('Preview')).toContainText(
      'Erase UFM (57 pages), then program and verify UFM. CFM0 is kept.',
    );
    await app.snap('programmer-ready');
    await start(app, '10×');
    await expect(progress(app)).toHaveText(/^\s*\d\d?%\s*$/);
    await expect(progress(app)).toHaveText('100% (Successful)');
    // Three sectors at 350 ms, and 57 pages of 512 words.
    await expect(app.page.getByRole('row', { name: /^Erase UFM/ })).toContainText('1.05 s');
    await expect(app.page.getByRole('row', { name: /Program UFM/ })).toContainText('29,184');
    await expect(app.page.getByRole('log')).toContainText(/209024\s+Programming device 1/);
    await app.snap('programmer-done');

    await app.quit();
    await app.launch();
    await expect(box(app, 'Program/Configure UFM')).toBeChecked();
    await expect(app.page.getByTestId('cable')).toContainText('USB-Blaster [USB-0]');
    await expect(app.page.getByRole('option', { name: /^UFM1 page 0 .* 1 erase$/ })).toBeVisible();
    await expect(
      app.page.getByRole('option', { name: /^CFM0 page 0 .*programmed · 0 erases$/ }),
    ).toBeVisible();
    await app.page.getByRole('radio', { name: 'History' }).check();
    await expect(app.page.getByRole('list', { name: 'History' })).toContainText(
      /Program and verify UFM\s+Successful/,
    );
    const after = await app.ufm('device', 'show', BOARD);
    expect(after.sections.UFM).toEqual((await app.ufm('inspect', path)).sections.UFM);
    expect(after.sections.CFM0).toEqual(before.sections.CFM0);
  });
}

test('a job by ufm shows in the window, and the preview warns before a changed ICB wipes the UFM', async ({
  app,
}) => {
  await connectAndDetect(app);
  await app.ufm('program', BOARD, example('calibration.pof'), '--sections', 'UFM');
  await expect(app.page.getByRole('option', { name: /^UFM1 page 0 .*programmed · 1 erase$/ })).toBeVisible();
  await useExample(app, 'dual-image.pof');
  await tick(app, 'Program/Configure CFM0');
  await expect(app.region('Preview')).toContainText('The data now in UFM will be lost.');
  await app.snap('programmer-icb');
  await start(app);
  await expect(app.page.getByRole('log')).toContainText(/16139\s+Perform full chip erase/);
});

test('Stop leaves the device half done, and Verify then shows the first difference', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'calibration.pof');
  await tick(app, 'Program/Configure all');
  await start(app, '1×');
  await expect(app.page.getByRole('option', { name: /^CFM1 page 1 .*programmed.* 1 erase$/ })).toBeVisible();
  await expect(app.button('Add File…')).toBeDisabled();
  if (HOST !== 'file') expect((await app.ufm('erase', BOARD)).error.code).toBe('device-in-use');
  await app.button('Stop').click();
  await expect(progress(app)).toContainText('(Stopped)');
  await expect(app.region('Bench')).toContainText('not configured');

  await box(app, 'Program/Configure all').click();
  await tick(app, 'Verify UFM');
  await start(app);
  await expect(progress(app)).toHaveText('(Failed)');
  await expect(app.page.getByRole('log')).toContainText(
    /byte offset 0x0 .*expected 0x\w{8}, found 0xFFFFFFFF/,
  );
  await app.snap('programmer-failed');
});

test('Examine and Save File give a .pof with what the device holds', async ({ app }) => {
  await app.ufm('program', BOARD, example('font.pof'));
  await connectAndDetect(app);
  await tick(app, 'Examine all');
  await start(app);
  await expect(table(app)).toContainText('untitled1.pof');
  const [saved, original] = [
    await app.ufm('inspect', await app.save('Save File', 'backup.pof')),
    await app.ufm('inspect', example('font.pof')),
  ];
  expect(saved).toEqual(original);
});

test('a wrong file is explained and adds no row', async ({ app }) => {
  const path = join(app.folder, '<b>pointer.pof'.replace(/[<>]/g, process.platform === 'win32' ? '_' : '$&'));
  writeFileSync(path, 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 321800\n');
  await app.choose('Add File…', path);
  await expect(app.page.getByRole('log')).toContainText(/.b.pointer\.pof is a Git LFS pointer/);
  await expect(table(app).getByRole('checkbox')).toHaveCount(0);
});

test('a chain of two devices is built, put in the wrong order, mended and programmed', async ({ app }) => {
  await app.button('Devices…').click();
  await app.button('New Device…').click();
  await app.page.getByRole('combobox', { name: 'Board' }).selectOption({ label: 'DE10-Lite' });
  await app.page.getByRole('combobox', { name: 'Bench' }).selectOption('last');
  await app.snap('new-device');
  await app.button('Create').click();
  await expect(app.page.getByLabel('DE10-Lite is on the chain')).toBeChecked();
  await app.snap('bench-dialog');
  await app.button('Close').click();
  await connectAndDetect(app);

  await app.button('Device 2: 10M50DA').click();
  await useExample(app, 'serial-number.pof');
  await tick(app, 'Program/Configure UFM', 2);
  await app.button('Up').click();
  await start(app);
  await expect(app.page.getByRole('log')).toContainText(
    'Expected JTAG ID code 0x031050DD for device 1, but found JTAG ID code 0x031820DD',
  );
  await app.button('Down').click();
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await app.snap('programmer-chain');
  expect((await app.ufm('wear', 'DE10-Lite')).maxErases).toBe(1);
  expect((await app.ufm('wear', BOARD)).maxErases).toBe(0);

  await app.button('Devices…').click();
  await app.button('Delete DE10-Lite').click();
  await app.dialog('Delete this device?').getByRole('button', { name: 'Delete' }).click();
  await expect(app.page.getByLabel('DE10-Lite is on the chain')).toHaveCount(0);
});

test('a bare image goes into the line that is ticked, and not into the UFM as well', async ({ app }) => {
  const image = app.write('update.rpd', '');
  await app.ufm('program', BOARD, example('dual-image.pof'));
  await app.ufm('convert', example('dual-image.pof'), '--section', 'CFM0', '-o', image);
  const before = await app.ufm('device', 'show', BOARD);
  await connectAndDetect(app);
  await app.choose('Add File…', image);
  await expect(table(app)).toContainText('Configuration image');
  await tick(app, 'Program/Configure CFM1');
  await tick(app, 'Program/Configure UFM');
  await expect(app.region('Preview')).toContainText('Leave the UFM out');
  await app.snap('programmer-image-refused');
  await box(app, 'Program/Configure UFM').click();
  await expect(app.region('Preview')).toContainText('then program CFM1. CFM0 and UFM are kept.');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await app.snap('programmer-image-done');
  expect(before.sections.CFM1).not.toEqual(before.sections.CFM0);
  const after = await app.ufm('device', 'show', BOARD);
  expect(after.sections).toEqual({ ...before.sections, CFM1: before.sections.CFM0 });
});
