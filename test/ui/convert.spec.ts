import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { fixture } from '../support/files';
import { test } from './app';
import { table } from './programmer-steps';

test('stamps a serial number into a .pof, keeps the set-up, and hands the result to the Programmer', async ({
  app,
}) => {
  const serial = app.write('serial.bin', Uint8Array.of(0xef, 0xbe, 0xad, 0xde));
  const result = app.region('Result');
  await app.show('Convert');
  await expect(app.button('Generate…')).toHaveAttribute('title', /Choose an input/);
  await app.snap('convert-empty');

  await app.choose('Choose input file', fixture('pof/10m08-dual-compressed.pof'));
  await expect(result).toContainText('0x04D16159');
  await app.choose('Choose UFM file', serial);
  await expect(result).toContainText('serial.bin');
  await expect(result).toContainText('tried on silicon');
  const stamped = await app.ufm('inspect', await app.save('Generate…', 'stamped.pof'));
  expect(stamped.sections.UFM.firstWords[0]).toBe('0xDEADBEEF');
  await expect(result).toContainText(stamped.checksum);

  await app.page.getByLabel('Memory map (.map)', { exact: true }).check();
  await app.page.getByLabel('Raw data (.rpd)').check();
  await app.page.getByLabel('Verify Protect').check();
  await expect(result).toContainText('For practice only');
  await app.snap('convert');
  const zip = unzipSync(readFileSync(await app.save('Generate…', 'all.zip')));
  expect(Object.keys(zip)).toHaveLength(6);
  expect(zip['output_file_ufm_auto.rpd']).toHaveLength(0x8000);

  const cof = await app.save('Save Set-up…', 'stamp.cof');
  await app.button('Clear').click();
  await expect(result).toContainText('Choose or drop a file');
  await app.choose('Open Set-up…', cof);
  await expect(result).toContainText(stamped.checksum);

  await app.button('Use in Programmer').click();
  await expect(table(app)).toContainText('output_file.pof');
  await expect(table(app)).toContainText('practice only');
  await app.show('Convert');
  await expect(app.page.getByLabel('Verify Protect')).toBeChecked();
});
