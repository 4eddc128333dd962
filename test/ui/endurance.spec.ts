import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, type App } from './app';

const NAME = '=1+1 <i>board';

async function openLab(app: App) {
  await app.ufm('device', 'create', NAME, '--part', '10M08SAE144C8G', '--seed', '1');
  await app.show('Endurance');
  const device = app.page.getByRole('combobox', { name: 'Device', exact: true });
  await device.selectOption(NAME);
  return device;
}

test('cycles a copy to its first failure, cuts its power and exports it, sparing the original', async ({
  app,
}) => {
  const device = await openLab(app);
  const cycling = app.region('Cycling');
  await app.snap('wear-new');
  await app.page.getByLabel('Work on').selectOption('page');
  await app.button('Cycle').click();
  await expect(device).toHaveValue(`${NAME} (lab copy)`);
  await app.button('Pause').click();
  await expect(cycling).toContainText('Paused');
  await app.button('Resume').click();
  await expect(cycling).toContainText('Running');
  await cycling.getByLabel('Speed').selectOption({ label: 'As fast as possible' });

  // With seed 1, page 1 of the array lives for 61,305 erases.
  await expect(cycling.getByRole('alert')).toContainText('first failure came in cycle 61,305', {
    timeout: 30_000,
  });
  await expect(cycling.getByRole('alert')).toContainText('The cause is wear');
  await expect(app.region('Heat map').getByRole('option', { name: /worn out/ })).toHaveAccessibleName(
    /UFM1 page 0/,
  );
  await expect(app.region('History').getByRole('img')).toHaveAccessibleName(/over 1 job.* 61,305 erases/);
  await app.snap('wear-failed');

  const csv = readFileSync(await app.save('Export CSV…', 'wear.csv'), 'utf8');
  expect(csv).toContain('UFM1 page 0,61305,0,worn out');
  expect(csv).toContain(`Device,'${NAME} (lab copy)`);
  const html = readFileSync(await app.save('Export HTML…', 'wear.html'), 'utf8');
  const report = await app.page.evaluate((text) => {
    const page = new DOMParser().parseFromString(text, 'text/html');
    return { title: page.querySelector('h1')?.textContent, plots: page.querySelectorAll('svg').length };
  }, html);
  expect(report).toEqual({ title: `Endurance of ${NAME} (lab copy)`, plots: 4 });

  await app.page.getByLabel('Ramp').fill('0.1');
  await app.button('Cut Power').click();
  await expect(app.region('Power cut')).toContainText('faster than the 0.073 V/µs');
  await expect(app.region('Heat map').getByRole('option', { name: /interrupted/ })).toHaveCount(1);
  await app.snap('wear-cut');
  await app.button('Show the bytes').click();
  await expect(app.region('Endurance')).toBeHidden();

  await app.show('Endurance');
  await device.selectOption(NAME);
  await expect(app.region('Endurance')).toContainText('No page has been erased yet');
});

test('asks before it cycles the device itself, and keeps the wear of a stopped run', async ({ app }) => {
  const device = await openLab(app);
  await app.page.getByLabel('On a copy').uncheck();
  await app.region('Cycling').getByLabel('Speed').selectOption('10');
  await app.button('Cycle').click();
  await app.dialog('Experiment on the device itself?').getByRole('button', { name: 'Cycle' }).click();
  await expect(app.page.getByRole('table', { name: 'Hottest pages' })).toContainText('within its rating');
  await app.button('Stop').click();
  await expect(app.region('Cycling')).toContainText('Stopped');
  await expect(app.region('History').getByRole('img')).toHaveAccessibleName(/over 1 job/);
  await expect(device).toHaveValue(NAME);
});

test('reads the retention curve, and bakes a copy until it fails to verify', async ({ app }) => {
  await app.show('Endurance');
  await app.page.getByRole('radio', { name: 'Retention' }).check();
  await expect(app.region('Temperature')).toContainText('3.54 years. extrapolated');
  await app.page.getByLabel('Degrees Celsius').fill('85');
  await expect(app.region('Temperature')).toContainText('20 years. specified');
  await app.button('Bake and Verify').click();
  await expect(app.region('Bake')).toContainText('Verified');
  await app.page.getByLabel('Degrees Celsius').fill('125');
  await app.button('Bake and Verify').click();
  await expect(app.region('Bake')).toContainText('Verify fails');
  await app.snap('retention');

  const [damage] = /[\d,]+ bits on \d+ pages/.exec(await app.region('Bake').innerText()) ?? [];
  await app.page.getByLabel('Degrees Celsius').fill('25');
  await app.field('Years').fill('0.0001');
  await app.button('Bake and Verify').click();
  await expect(app.region('Bake')).toContainText('Retention at 25 °C');
  await expect(app.region('Bake')).toContainText(`Verify fails: ${damage}`);
  await app.snap('retention-again');
  await app.button('Show the bytes').click();
  await expect(app.region('Memory')).toContainText(/[\d,]+ words? differ/);
});
