import { expect } from '@playwright/test';
import { test } from './app';
import { connectAndDetect, progress, start, tick, useExample } from './programmer-steps';

test('faults are switched on in the window, and yield to their cures', async ({ app }) => {
  const bench = app.region('Bench');
  const board = app.dialog('Board');
  const onBoard = async (work) => {
    await app.button('Board…').click();
    await work();
    await app.button('Close').click();
  };
  await connectAndDetect(app);
  await useExample(app, 'dual-image.pof');
  await tick(app, 'Program/Configure all');

  await onBoard(async () => {
    await board.getByLabel('The cable is unplugged').check();
    await expect(board.getByRole('img')).toHaveAccessibleName(/cable unplugged/);
    await board.getByLabel('Power loss').selectOption('At 50% of the next job');
    await expect(bench).toContainText('Power fails at 50%');
    await app.snap('board-faults');
  });
  await expect(app.page.getByTestId('cable')).toHaveText('No Hardware');
  await expect(app.button('Start')).toHaveAttribute('title', /unplugged/);
  await app.button('Hardware Setup…').click();
  await expect(app.page.getByRole('table', { name: 'Available hardware' })).not.toContainText('Blaster');
  await app.button('Close').click();
  await app.button('Plug in').click();
  await expect(app.page.getByTestId('cable')).toContainText('USB-Blaster');

  await start(app);
  await expect(progress(app)).toContainText('(Failed)');
  await expect(bench.getByRole('img')).toHaveAccessibleName(/Power off.*CONF_DONE low/);
  await bench.getByRole('switch', { name: 'Power' }).click();
  await expect(bench).toContainText('not configured');
  await app.snap('power-lost');
  await app.button('Why?').click();
  await expect(board).toContainText('CFM0 is passed over: it was not written to its end');
  await board.getByLabel('CONFIG_SEL').selectOption('1: try CFM1 first');
  await app.button('Close').click();

  await start(app);
  await expect(bench).toContainText('runs CFM1');
  await app.page.getByLabel('Enable real-time ISP').check();
  await start(app);
  await expect(bench).toContainText('a new image is waiting');
  await app.button('Power cycle').click();
  await expect(bench).toContainText('runs CFM1');

  await onBoard(async () => {
    await app.button('Wear Out…').click();
    await app.button('Wear Out').click();
    await expect(board).toContainText('1 page worn out, starting with UFM0 page 0.');
  });
});
