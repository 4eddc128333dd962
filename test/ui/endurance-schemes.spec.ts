import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, type App } from './app';

const LONG = { timeout: 30_000 };

async function openTab(app: App, name: string) {
  await app.show('Endurance');
  await app.tab(name);
}

function figures(app: App, title: string) {
  return app.page.getByRole('row', { name: title }).getByRole('cell');
}

async function sweep(app: App, scheme: string) {
  await app.page.getByRole('radio', { name: scheme }).check();
  await app.button('Sweep').click();
}

test('races five schemes to the lifetimes of their closed forms, and exports them', async ({ app }) => {
  test.slow();
  await openTab(app, 'Race');
  await app.snap('race-new');
  await app.button('Start Race').click();
  await expect(figures(app, 'Lifetime').first()).toHaveText('6.94 days', LONG);
  await app.snap('race-running');
  await app.show('Library');
  await app.show('Endurance');
  await expect(app.page.getByRole('progressbar')).toHaveText('Done: 5 of 5 finished', LONG);

  // 10,000 cycles × pages × slots in a page of 512 words, at 1,440 writes a day.
  await expect(figures(app, 'Writes to rated')).toHaveText([
    '10,000',
    '1,280,000',
    '2,540,000',
    '10,160,000',
    '8,160,000',
  ]);
  await expect(figures(app, 'Lifetime')).toHaveText([
    '6.94 days',
    '2.43 years',
    '4.83 years',
    '19.3 years',
    '15.5 years',
  ]);
  await expect(app.page.getByRole('img', { name: 'ping-pong: 10,000 erases' })).toBeVisible();
  await app.snap('race-done');
  expect(readFileSync(await app.save('Export CSV…', 'race.csv'), 'utf8')).toContain('ring,8,10160000,19.3');
});

test('explains settings that cannot run, and stops a race and a sweep', async ({ app }) => {
  await openTab(app, 'Race');
  await app.page.getByLabel('Pages to spend').fill('1');
  await expect(app.page.getByRole('alert')).toContainText('Spend 2 to');
  await expect(app.button('Start Race')).toBeDisabled();
  await app.page.getByLabel('Pages to spend').fill('40');
  await app.page.getByLabel('Record, bytes').fill('4096');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('cannot run');
  await app.snap('race-refused');

  await app.page.getByLabel('Part', { exact: true }).fill('10M50DA');
  await app.page.getByLabel('Record, bytes').fill('4');
  await app.button('Start Race').click();
  await app.button('Stop').click();
  await expect(app.page.getByRole('progressbar')).toContainText('Stopped');
  await app.snap('race-stopped');

  await openTab(app, 'Power Cuts');
  await sweep(app, 'commit-log');
  await app.button('Stop').click();
  await expect(app.region('Endurance')).toContainText('Stopped before the last cut');
  expect(readFileSync(await app.save('Export CSV…', 'part.csv'), 'utf8')).toContain('Stopped before');
});

test('lists the cuts that lose data down to their bytes, and none for commit-log', async ({ app }) => {
  const view = app.region('Endurance');
  const cuts = app.page.getByRole('listbox', { name: 'Cuts that lost data' });
  await openTab(app, 'Power Cuts');
  await app.snap('sweep-new');
  await sweep(app, 'rewrite');
  await expect(view).toContainText('rewrite lost data in 25 of 30 power cuts', LONG);

  // The erase for the second record has destroyed the first.
  await cuts.getByRole('option', { name: '7 2 before program of page 0, word 0' }).click();
  await expect(figures(app, 'After the cut').first()).toHaveText('FFFFFFFF');
  await expect(figures(app, 'Acknowledged').first()).toHaveText(/^\s*[0-9A-F]{8}\s*$/);
  await expect(figures(app, 'Recovered')).toHaveText('no record');
  await app.snap('sweep-rewrite');

  await sweep(app, 'ring');
  // Seven cuts for each of 1,018 records, less the few where a torn word happens to be harmless.
  await expect(view).toContainText(/7,12[0-6] of 8,198 power cuts/, LONG);
  await cuts.press('End');
  const last = cuts.getByRole('option', { selected: true });
  await expect(last).toHaveAttribute('aria-posinset', /^712[0-6]$/);
  expect(await cuts.getByRole('option').count()).toBeLessThan(50);
  await openTab(app, 'Wear');
  await openTab(app, 'Power Cuts');
  await expect(last).toBeInViewport();
  await expect(app.region('Bytes of the cut')).toContainText('Operation 4,099');
  await app.snap('sweep-ring');

  await sweep(app, 'commit-log');
  await expect(view).toContainText('0 of 8,234 power cuts lost data', LONG);
  await expect(cuts).toBeHidden();
  await app.snap('sweep-safe');

  const html = readFileSync(await app.save('Export HTML…', 'cuts.html'), 'utf8');
  expect(html).toContain('rewrite lost data in 25 of 30 power cuts');
  expect(html).toContain('commit-log lost data in 0 of 8,234 power cuts');
});
