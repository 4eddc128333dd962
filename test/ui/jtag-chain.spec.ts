import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { wordSvf } from '../support/cable';
import { hasCommand } from '../support/files';
import { BOARD, needsAProcess, test, type App } from './app';

const field = (app: App, name: string) => app.region('JTAG').getByLabel(name, { exact: true });
const select = (app: App, label: string) => field(app, 'Device on the chain').selectOption({ label });
const flash = (app: App) => app.region('Flash under the cable');
const firstPage = (app: App) => flash(app).getByRole('option', { name: /^UFM1 page 0 / });
const titles = async (app: App, name: string) =>
  (await app.ufm('device', 'history', name)).map(({ title }) => title);

// Both are a 10M08, so that a file for one would pass on the other too.
test.beforeEach(async ({ app }) => {
  await app.ufm('device', 'create', 'second', '--part', '10M08SAE144');
  await app.ufm('bench', 'chain', BOARD, 'second');
  await app.show('JTAG');
  await select(app, '2: second');
});

test('plays a file on the selected device, and one made for a chain on the chain', async ({ app }) => {
  await field(app, 'Instruction').fill('IDCODE');
  await app.button('Shift IR').click();
  await expect(field(app, 'TDO')).toHaveText('151');
  await select(app, `1: ${BOARD}`);
  await expect(field(app, 'TDO')).toHaveText('–');
  await select(app, '2: second');

  const slow = `${wordSvf()}SIR 10 TDI (2CC);\n${'RUNTEST 1 SEC;\n'.repeat(3000)}`;
  await app.choose('Play File…', app.write('word.svf', slow));
  await expect(flash(app).getByText('in ISP mode', { exact: true })).toBeVisible();
  await expect(firstPage(app)).toHaveAccessibleName(/programmed/);
  await select(app, `1: ${BOARD}`);
  await expect(flash(app)).toContainText('not in ISP mode');
  await expect(firstPage(app)).toHaveAccessibleName(/blank/);
  await app.region('JTAG').getByLabel('Speed').selectOption('Instant');
  await expect(field(app, 'JTAG messages')).toContainText('word.svf ran to its end on second,');
  expect(await titles(app, 'second')).toEqual(['Play: programmed 1 word']);
  expect(await titles(app, BOARD)).toEqual([]);

  // The header holds the second device in BYPASS, so this file programs the first.
  await select(app, '2: second');
  const forChain = `HIR 10 TDI (3FF);\nHDR 1 TDI (0);\n${wordSvf()}`;
  await app.choose('Play File…', app.write('chain.svf', forChain));
  await expect(field(app, 'JTAG messages')).toContainText(`chain.svf ran to its end on ${BOARD} and second,`);
  expect(await titles(app, BOARD)).toEqual(['Play: programmed 1 word']);
});

test('shows whole commands, which play a file on the selected device', async ({ app }) => {
  needsAProcess();
  await app.page.getByRole('switch', { name: 'Virtual cable' }).check();
  await expect(field(app, 'openFPGALoader command')).toContainText('--index-chain 1 FILE.svf');
  for (const tool of ['OpenOCD', 'openFPGALoader']) {
    const words = field(app, `${tool} command`).locator('code span');
    for (const word of [words.first(), words.last()]) await expect(word).toBeInViewport({ ratio: 0.99 });
  }
  await app.snap('jtag-commands');

  test.skip(!hasCommand('openocd'), 'OpenOCD is not installed.');
  await field(app, 'OpenOCD command').getByRole('button').click();
  await expect.poll(() => app.clipboard()).toMatch(/^openocd .*"shutdown"$/);
  app.write('FILE.svf', wordSvf());
  await promisify(exec)(await app.clipboard(), { cwd: app.folder });
  await expect(field(app, 'JTAG messages')).toContainText('second: programmed 1 word');
  expect(await titles(app, BOARD)).toEqual([]);
});
