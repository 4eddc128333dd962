import { once } from 'node:events';
import { connect } from 'node:net';
import { expect } from '@playwright/test';
import { asBitbang, idle, ir, PROGRAM_WORD, wordSvf } from '../support/cable';
import { needsAProcess, test, type App } from './app';
import { connectAndDetect, tick } from './programmer-steps';

const field = (app: App, name: string) => app.region('JTAG').getByLabel(name, { exact: true });
const firstPage = (app: App) =>
  app.region('Flash under the cable').getByRole('option', { name: /^UFM1 page 0 / });
const rows = (app: App) => app.region('Scans').getByRole('row');

async function enter(app: App, name: string, text: string) {
  await field(app, name).fill(text);
  await field(app, name).press('Enter');
}

async function shift(app: App, instruction: string, data?: string) {
  await enter(app, 'Instruction', instruction);
  await expect(app.region('By hand').getByRole('definition').nth(1)).toHaveText(instruction);
  if (data) await enter(app, 'Data', data);
}

async function titles(app: App) {
  const [{ name }] = await app.ufm('device', 'list');
  return (await app.ufm('device', 'history', name)).map(({ title }) => title);
}

test('steps the TAP, and programs a word by hand', async ({ app }) => {
  await app.show('JTAG');
  const diagram = app.page.getByRole('img', { name: /^TAP state/ });
  await expect(diagram).toHaveAccessibleName('TAP state: Test-Logic-Reset');
  await app.snap('jtag-empty');
  for (const tms of [0, 1, 0, 0]) await app.button(`TMS ${tms}`).click();
  await expect(diagram).toHaveAccessibleName('TAP state: Shift-DR');
  await app.button('Reset').click();
  await shift(app, 'IDCODE', '0');
  await expect(field(app, 'TDO')).toHaveText('031820DD');
  await enter(app, 'Instruction', 'ERASE_ALL');
  await expect(app.region('By hand').getByRole('alert')).toContainText('is not an instruction');

  await shift(app, 'ISC_ENABLE');
  await app.page.getByLabel('Top bit first').check();
  await shift(app, 'ISC_ADDRESS_SHIFT', '200');
  await shift(app, 'ISC_PROGRAM', '12345678');
  await expect.poll(() => titles(app)).toContain('JTAG by hand: programmed 1 word');
  await expect(firstPage(app)).toHaveAccessibleName(/programmed/);
  await shift(app, 'ISC_ADDRESS_SHIFT', '200');
  await shift(app, 'ISC_READ', '0');
  await expect(field(app, 'TDO')).toHaveText('12345678');
  await expect(rows(app).last()).toContainText(/ISC_READ.*00200\s*UFM1\s*12345678/);
  await expect(app.region('JTAG').getByText('in ISP mode', { exact: true })).toBeVisible();
  await app.snap('jtag-by-hand');

  const [{ name }] = await app.ufm('device', 'list');
  await expect.poll(async () => (await app.ufm('erase', name)).ok).toBe(true);
  await expect(diagram).toHaveAccessibleName('TAP state: Test-Logic-Reset');
  await expect(firstPage(app)).toHaveAccessibleName(/blank/);
});

test('moves the page map under a client of the cable, and stores its work once', async ({ app }) => {
  needsAProcess();
  await app.show('JTAG');
  await app.page.getByRole('switch', { name: 'Virtual cable' }).check();
  const port = Number(/remote_bitbang port (\d+)/.exec(await field(app, 'OpenOCD command').innerText())![1]);
  const before = await titles(app);
  const socket = connect(port, '127.0.0.1');
  socket.write(asBitbang([...PROGRAM_WORD, ...idle(400), ...ir(0x205)]));
  await expect(firstPage(app)).toHaveAccessibleName(/programmed/);
  await expect(app.button('Shift IR')).toHaveAttribute('title', /client has the chain/);
  await app.snap('jtag-cable');
  await app.show('Programmer');
  await expect(app.region('Flash').getByRole('option', { name: /^UFM1 page 0 / })).toHaveAccessibleName(
    /programmed/,
  );
  await app.show('JTAG');
  socket.destroy();
  await expect.poll(() => titles(app)).toHaveLength(before.length + 1);
  await expect(field(app, 'JTAG messages')).toContainText('programmed 1 word');

  await app.page.getByRole('switch', { name: 'Virtual cable' }).uncheck();
  await expect(field(app, 'OpenOCD command')).toBeHidden();
  await expect(once(connect(port, '127.0.0.1'), 'connect')).rejects.toThrow(/ECONNREFUSED/);
});

test('offers the actions of a .jam, and logs what the Programmer plays', async ({ app }) => {
  const path = app.write(
    'id.jam',
    'NOTE "DEVICE" "10M08SA";\nACTION PROGRAM = READ;\nPROCEDURE READ;\nIRSCAN 10, $006;\nDRSCAN 32, $00000000;\nEXIT 0;\nENDPROC;\n',
  );
  await app.show('JTAG');
  await expect(app.button('Play File…')).toBeVisible();
  await app.drop(path);
  await app.button('PROGRAM').click();
  await expect(rows(app).last()).toContainText(/id\.jam.*031820DD/);
  await app.button('Clear the log').click();

  await app.show('Programmer');
  await connectAndDetect(app);
  await app.choose('Add File…', path);
  await tick(app, 'Program/Configure all');
  await app.button('Start').click();
  await app.show('JTAG');
  await expect(rows(app)).toHaveCount(3);
  await expect(rows(app).last()).toContainText(/id\.jam.*031820DD/);
});

test('plays a file, stops one, and finds its way in a million scans', async ({ app }) => {
  await app.show('JTAG');
  await app.choose('Play File…', app.write('slow.svf', 'RUNTEST 1 SEC;\n'.repeat(3000)));
  await expect(app.region('JTAG').getByText('slow.svf has the chain.')).toBeVisible();
  await app.button('Stop').click();
  await expect(field(app, 'JTAG messages')).toContainText('Stopped.');

  await app.region('JTAG').getByLabel('Speed').selectOption('Instant');
  await app.choose(
    'Play File…',
    app.write('long.svf', `${wordSvf()}SIR 10 TDI (3FF);\n${'SDR 1 TDI (0);\n'.repeat(1_000_000)}`),
  );
  await expect(field(app, 'JTAG messages')).toContainText('long.svf ran to its end', { timeout: 60_000 });
  await expect(rows(app).last()).toContainText('1,000,013');
  await enter(app, 'Go to scan', '654321');
  await expect(rows(app).nth(1)).toContainText('654,321');
  await app.page.getByRole('grid').press('ArrowDown');
  await expect(rows(app).nth(1)).toContainText('654,322');
  await app.snap('jtag-million');
  await app.page.getByRole('grid').evaluate((grid) => (grid.scrollTop = 0));
  await expect(rows(app).nth(1)).toContainText('IDCODE');
  await field(app, 'Filter').fill('program 12345678');
  await expect(rows(app)).toHaveCount(2);
});
