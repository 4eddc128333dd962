// Takes the README's picture: node scripts/run.mjs playwright test --config scripts screenshot
import { expect } from '@playwright/test';
import { test } from '../test/ui/app';
import { connectAndDetect, progress, start, tick, useExample } from '../test/ui/programmer-steps';

test('the Programmer at work', async ({ app }) => {
  await connectAndDetect(app);
  await useExample(app, 'calibration.pof');
  await tick(app, 'Program/Configure UFM');
  await tick(app, 'Verify UFM');
  await start(app, '1×');
  await expect(progress(app)).toHaveText(/4\d%/);
  await app.page.mouse.move(0, 0);
  await app.page.screenshot({ path: 'docs/programmer.png' });
});
