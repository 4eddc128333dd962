import { expect } from '@playwright/test';
import { imageFor, pofWith } from '../support/bitstream';
import { example } from '../support/files';
import { BOARD, needsAProcess, test } from './app';
import { connectAndDetect, progress, start, tick } from './programmer-steps';

const PART = '10M08SAE144C8G';
const imagesIn = (place) => place.getByRole('list', { name: 'Configuration images' });

test('a damaged image is named before the job, and wherever the device is shown after it', async ({
  app,
}) => {
  const [CFM0, CFM1] = [10, 11].map((usercode) => imageFor(PART, { usercode, compressed: true }));
  // The fourth word of the second of the frames that start at byte 0x130.
  CFM0[(0x238 + 12) / 4] ^= 1;
  const fault = /CFM0\s*damaged.*fails its check from byte 0x238.*CFM1\s*good/;
  await connectAndDetect(app);
  await expect(imagesIn(app.region('Flash'))).toContainText('stand-in');
  await app.choose('Add File…', app.write('dual.pof', pofWith(PART, 'dual-compressed', { CFM0, CFM1 })));
  await tick(app, 'Program/Configure all');
  await expect(app.region('Preview')).toContainText(
    'boots from CFM0 now, and will fall back to CFM1 afterwards',
  );
  await app.snap('images-preview');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await expect(imagesIn(app.region('Flash'))).toContainText(fault);
  await expect(app.region('Bench')).toContainText('runs CFM1');
  await app.snap('images-programmed');

  await app.button('Board…').click();
  await expect(imagesIn(app.dialog('Board'))).toContainText(fault);
  await app.snap('images-board');
  await app.button('Close').click();
  await app.show('Library');
  await app.page.getByRole('row', { name: BOARD }).click();
  await expect(imagesIn(app.region('Details'))).toContainText(fault);
  await app.snap('images-library');
  await app.show('Convert');
  await app.drop(app.write('again.pof', pofWith(PART, 'dual-compressed', { CFM0, CFM1 })));
  await expect(imagesIn(app.page.getByRole('main'))).toContainText(fault);
  await app.snap('images-convert');
});

test('a preview stands under its own device, and points to the others', async ({ app }) => {
  await app.ufm(
    'device',
    'create',
    'second',
    '--part',
    PART,
    '--mode',
    'single-uncompressed-meminit',
    '--with-design',
  );
  await app.ufm('bench', 'chain', BOARD, 'second');
  await connectAndDetect(app);
  await app.choose('Add File…', example('calibration.pof'));
  await expect(app.page.getByRole('table', { name: 'Device chain' })).toContainText('calibration.pof');
  await app.button('Down').click();
  await tick(app, 'Erase UFM', 2);
  await app.page.getByRole('table', { name: 'Device chain' }).getByText('<none>').first().click();

  await expect(app.region('Flash').getByRole('heading')).toHaveText(BOARD);
  await expect(app.region('Preview')).toContainText('This device is left alone');
  await expect(app.region('Preview')).toContainText('No design will boot afterwards on second');
  await expect(app.region('Preview')).not.toContainText('Erase UFM');
  await app.snap('preview-other');
  await app.region('Preview').getByRole('button', { name: 'second' }).click();
  await expect(app.region('Flash').getByRole('heading')).toHaveText('second');
  await expect(app.region('Preview')).toContainText(
    'second boots from CFM0 now, and will not boot afterwards',
  );
  await app.snap('preview-own');
});

test('quitting stops a job, and keeps what it has done', async ({ app }) => {
  needsAProcess();
  await connectAndDetect(app);
  await app.choose('Add File…', example('calibration.pof'));
  await tick(app, 'Program/Configure all');
  await start(app, '1×');
  await expect(progress(app)).toHaveText(/([3-9]|\d\d)%/);
  await app.quit();
  expect(await app.ufm('device', 'history', BOARD)).toMatchObject([{ outcome: 'stopped' }]);
  expect((await app.ufm('device', 'show', BOARD)).images).toMatchObject([{ state: 'damaged' }]);
});
