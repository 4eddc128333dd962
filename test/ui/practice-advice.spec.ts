import { expect } from '@playwright/test';
import { test } from './app';
import { begin, checks, expectPassed, panel, pick } from './practice-steps';
import { box, progress, start, table, tick } from './programmer-steps';

test('a board that is locked again does not pass, and the advice then does', async ({ app }) => {
  await begin(app, 'Verify and Examine have stopped working');
  await start(app);
  await expect(app.region('Messages')).toContainText(/Program the whole flash.* without Verify Protect/);

  await tick(app, 'Program/Configure all');
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  await expect(checks(app, 'Goals')).toContainText('Done: A verify of the whole flash has passed');
  await expect(checks(app, 'Goals')).toContainText('To do: The board can be read');
  await expect(panel(app)).not.toContainText('On a real board');

  await pick(app, 'Change File…', 'debug.pof');
  await expect(table(app)).toContainText('debug.pof');
  for (const name of ['Program/Configure all', 'Verify all'])
    if (!(await box(app, name).isChecked())) await tick(app, name);
  await start(app);
  await expectPassed(app);
});

test('a job that is stopped and run again, as its message says, passes', async ({ app }) => {
  await begin(app, 'It worked a minute ago');
  await app.button('Close program').click();
  await start(app, '1×');
  await expect(app.region('Messages')).toContainText('Programming device 1');
  await app.button('Stop').click();
  await expect(app.region('Messages')).toContainText('Program it again');
  await start(app);
  await expectPassed(app);
});
