import { expect } from '@playwright/test';
import { isLongWalk, test } from './app';
import { begin, expectPassed } from './practice-steps';
import { progress, start } from './programmer-steps';

isLongWalk();

test('four troubles at the desk yield to what their hints say', async ({ app }) => {
  const messages = app.region('Messages');
  const setUp = async (field: string, label: string) => {
    await app.button('Hardware Setup…').click();
    await app.dialog('Hardware Setup').getByLabel(field).selectOption({ label });
    await app.button('Close').click();
  };
  const pass = async (name: string) => {
    await app.snap(`trouble-${name}`);
    await start(app);
    await expectPassed(app);
  };

  await begin(app, 'Start is grey');
  await expect(app.button('Start')).toBeDisabled();
  await app.button('Plug in').click();
  await setUp('Currently selected hardware', 'USB-Blaster [USB-0]');
  await pass('no-hardware');

  await begin(app, 'It worked a minute ago');
  await start(app);
  await expect(messages).toContainText(/another program/i);
  await app.button('Close program').click();
  await pass('cable-in-use');

  await begin(app, 'The cable is found, the chip is not');
  await app.button('Auto Detect').click();
  await expect(messages).toContainText(/power/i);
  await app.snap('trouble-unpowered');
  await app.page.getByRole('switch', { name: 'Power' }).click();
  await app.region('Bench').getByRole('button', { name: /seat/i }).click();
  await pass('empty-chain');

  await begin(app, 'It fails after a few percent');
  await start(app);
  await expect(progress(app)).toHaveText('(Failed)');
  await setUp('Hardware frequency', '6 MHz');
  await pass('fails-midway');
});
