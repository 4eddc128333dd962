import { existsSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { corpusFile, example } from '../support/files';
import { test, type App } from './app';
import { box, connectAndDetect, progress, start, table, tick, useExample } from './programmer-steps';

const messages = (app: App) => app.page.getByRole('log');

async function saveSvf(app: App) {
  await app.command('save-svf');
  await expect(app.dialog('Save Job as SVF')).toContainText('erases the whole flash');
  await app.snap('save-svf');
  return app.save('Save…', 'job.svf');
}

test('a job is saved as SVF, which then plays, stops and fails from the table', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'font.pof');
  await tick(app, 'Program/Configure all');
  await tick(app, 'Verify all');
  const svf = await saveSvf(app);

  await app.choose('Change File…', svf);
  await expect(table(app)).toContainText('Serial Vector Format');
  await expect(box(app, 'Verify all')).toHaveAttribute('title', /SVF has no actions/);
  await expect(app.region('Preview')).toContainText('an SVF runs whole. It erases the whole flash');
  await app.snap('svf-preview');
  await start(app, '1×');
  await expect(progress(app)).toHaveText(/[1-9]\d?%/);
  await app.snap('svf-running');
  await app.button('Stop').click();
  await expect(progress(app)).toContainText('(Stopped)');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  const { chain } = await app.ufm('bench', 'show');
  expect(await app.ufm('verify', chain[0].name, example('font.pof'))).toMatchObject({ ok: true });

  const wrong = app.write('wrong.svf', readFileSync(svf, 'utf8').replace('TDO (031820DD)', 'TDO (031830DD)'));
  await app.choose('Change File…', wrong);
  await expect(app.region('Preview')).toContainText('Start will fail');
  await start(app);
  await expect(progress(app)).toHaveText('(Failed)');
  await expect(messages(app)).toContainText(
    /wrong.svf, line \d+: TDO differs: expected 031830DD, found 031820DD/,
  );
});

test('the actions of a .jam are the tick boxes', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'serial-number.jam');
  await expect(table(app)).toContainText('Jam STAPL');
  await tick(app, 'Verify all');
  await start(app);
  await expect(progress(app)).toHaveText('(Failed)');
  await expect(messages(app)).toContainText('Exit code = 11');
  await app.snap('jam-failed');

  await tick(app, 'Program/Configure all');
  await expect(app.region('Preview')).toContainText(
    /Play PROGRAM from serial-number.jam. It erases .*CFM0 is kept/,
  );
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await expect(messages(app)).toContainText('Exit code = 0... Success');
  await app.page.getByRole('radio', { name: 'History' }).click();
  await expect(app.region('Job')).toContainText('Play PROGRAM');
});

test('the options and other actions of a .jbc from Quartus can be reached', async ({ app }) => {
  const jbc = corpusFile('jtag-servant-hello.jbc');
  test.skip(!existsSync(jbc), 'needs the corpus of real files');
  await connectAndDetect(app);
  await app.choose('Add File…', jbc);
  await tick(app, 'Program/Configure all');
  await tick(app, 'Verify all');
  await tick(app, 'DO_BYPASS_CFM');
  await expect(app.region('Preview')).toContainText(/DO_BYPASS_CFM=1 .* It erases/);
  await app.snap('jbc-options');
  await box(app, 'DO_BYPASS_CFM').click();
  await start(app, '10×');
  await expect(progress(app)).toHaveText(/[1-9]\d%/);
  await app.snap('jbc-running');
  await expect(progress(app)).toHaveText('100% (Successful)', { timeout: 30_000 });

  await app.page.getByRole('combobox', { name: 'Action of device 1' }).selectOption('CHECK_IDCODE');
  await expect(box(app, 'Program/Configure all')).not.toBeChecked();
  await start(app);
  await expect(messages(app)).toContainText(/CHECK_IDCODE on device 1.*IDCODE is 031820DD.*Exit code = 0/);
});
