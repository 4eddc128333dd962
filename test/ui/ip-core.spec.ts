import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { BOARD, test, type App } from './app';

const signalRow = (app: App, name: string) =>
  app.region('Waveform').getByRole('row', { name: new RegExp(`^${name}[[ ]`) });

async function enter(app: App, ...commands: string[]) {
  for (const command of commands) {
    await app.field('Command').fill(command);
    await app.field('Command').press('Enter');
    await expect(app.field('Log')).toContainText(command);
    await expect(app.button('Run')).toBeVisible();
  }
}

/** Walks cursor A from the start through the changes of a signal, until it has the value. */
async function find(app: App, name: string, value: RegExp) {
  const row = signalRow(app, name);
  await row.click();
  await app.field('Cursor on the waveform').press('Home');
  for (let change = 0; change < 20 && !value.test(await row.getByRole('cell').innerText()); change++)
    await app.button('Next change').click();
  await expect(row.getByRole('cell')).toHaveText(value);
}

test('erases and programs from the console, onto the waveform and into the history', async ({ app }) => {
  await app.ufm('device', 'create', 'board', '--part', '10M08SAE144C8G');
  await app.show('IP Core');
  await app.field('Target').selectOption('device:board');
  await expect(app.field('Target')).toHaveValue('device:board');
  await app.snap('core-new');
  await app.field('Protect UFM1').click();
  await expect(app.field('Control register')).toContainText('0x3F7FFFFF');
  await expect(app.field('Protect UFM1')).not.toBeChecked();
  await enter(app, 'erase page 0x200', 'poll', 'write 0x204 0xCAFEF00D', 'read 0x204');
  await expect(app.field('Status register')).toContainText('erase successful');
  await expect(app.field('Status register')).toContainText('write successful');
  await app.field('Command').press('ArrowUp');
  await expect(app.field('Command')).toHaveValue('read 0x204');

  await find(app, 'avmm_data_write', /1/);
  await expect(signalRow(app, 'avmm_data_writedata')).toContainText('CAFEF00D');
  await expect(signalRow(app, 'avmm_data_addr')).toContainText('0204');
  await find(app, 'avmm_csr_writedata', /00200$/);
  // Table 11: the low two bits of the status are 01 during an erase.
  await find(app, 'status', /[159D]$/);
  await app.field('Cursor on the waveform').press('Control+Shift+ArrowRight');
  await expect(app.field('Cursors')).toContainText(/Between [\d,]+ cycles · [\d.]+ ms/);
  await app.snap('core-console');

  expect(readFileSync(await app.save('Export VCD…', 'run.vcd'), 'utf8')).toContain(
    `b${(0xcafef00d).toString(2)} `,
  );
  const history = JSON.stringify(await app.ufm('device', 'history', 'board'));
  expect(history).toMatch(/erase/i);
  expect(history).toMatch(/program|write/i);
});

test('opens an example, and steps through a script once its error is mended', async ({ app }) => {
  await app.show('IP Core');
  await app.button('Examples…').click();
  await app.snap('core-examples');
  await app
    .dialog('IP Core Examples')
    .getByRole('button', { name: /wrapping/i })
    .first()
    .click();
  await expect(app.field('Target')).toHaveValue('scratch');
  await expect(app.field('Log')).toContainText('burst');
  await find(app, 'avmm_data_readdatavalid', /1/);
  await app.snap('core-example');

  const script = app.region('Script');
  await app.field('Script text').fill('read 0\nraed 1\n');
  await expect(script.getByRole('alert')).toContainText('Line 2');
  await expect(app.button('Run')).toBeDisabled();
  await app.field('Script text').fill('read 0\nwrite 1 5\nrepeat 4000000\nread 0\nend\n');
  await app.button('Step one transaction').click();
  await expect(script.getByRole('status')).toHaveText('Line 2 is next.');
  await app.button('Step one transaction').click();
  await expect(app.field('Log').getByRole('img', { name: 'warning' }).last().locator('..')).toContainText(
    /Line 2.*protect/,
  );
  await app.snap('core-stepping');
  await app.button('Run').click();
  await app.button('Stop').click();
  await expect(app.field('Log')).toContainText('Stopped.');
  await expect(app.button('Run')).toBeVisible();
});

test('offers legal parameters only, and initializes the flash from a file', async ({ app }) => {
  await app.show('IP Core');
  await app.field('Target').selectOption('new');
  await app.field('Part').fill('10M50DAF484C7G');
  await app.button('Create').click();
  await app.tab('Parameters');
  const editor = app.region('Parameters');
  await expect(editor).toContainText('10M50DAF484C7G');
  await expect(app.field('Clock frequency')).toHaveValue('116');
  await app.field('Read burst mode').selectOption('wrapping');
  await expect(app.field('Read burst count')).toHaveValue('4');
  await app.snap('core-parameters');

  await app.field('Data interface').selectOption('serial');
  await expect(app.field('Read burst mode')).toHaveValue('incrementing');
  await expect(editor.getByRole('option', { name: 'Wrapping' })).toBeDisabled();
  await expect(editor).toContainText('the serial interface has incrementing bursts only');
  await expect(app.field('Clock frequency')).toHaveValue('4.81');
  await expect(app.field('Data port')).not.toContainText('readdata[31:0]');
  await app.field('Clock frequency').fill('0');
  await expect(editor.getByRole('alert')).toContainText('the clock must be above 0');
  await expect(app.button('Generate')).toBeDisabled();

  await app.button('Restore Defaults').click();
  await app.field('Access to CFM0').selectOption('read-only');
  await expect(app.field('Access to CFM1')).toHaveValue('read-only');
  const mif = app.write(
    'table.mif',
    'WIDTH=32;\nDEPTH=4;\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n[0..3] : 12345678;\nEND;\n',
  );
  await app.choose('Choose File…', mif);
  await app.show('Programmer');
  await app.show('IP Core');
  await expect(editor).toContainText('table.mif');
  await expect(app.field('Access to CFM1')).toHaveValue('read-only');
  await app.button('Generate').click();
  await enter(app, 'read 2');
  await expect(app.field('Log')).toContainText('12345678');
});

test('opens a UTF-16 script, runs it from the keyboard and saves it', async ({ app }) => {
  await app.show('IP Core');
  const path = join(app.folder, 'windows.bus');
  writeFileSync(path, '\uFEFF# blank\r\nread 7\r\n', 'utf16le');
  await app.choose('Open script', app.write('binary.bus', new Uint8Array(64)));
  await expect(app.field('Notices')).toContainText('binary.bus is not a text file');
  await app.drop(path);
  await expect(app.field('Script text')).toHaveValue('# blank\nread 7\n');
  await app.field('Script text').press('Control+Enter');
  await expect(app.field('Log')).toContainText('0x00007: FFFFFFFF');
  expect(readFileSync(await app.save('Save script', 'copy.bus'), 'utf8')).toBe('# blank\nread 7\n');
  await app.reload();
  await app.show('IP Core');
  await expect(app.field('Script text')).toHaveValue('# blank\nread 7\n');
});

test('initializes a device of the library, erases it with the buttons, and copies from it', async ({
  app,
}) => {
  const expectWord = async (word: string) => {
    await enter(app, 'read 0');
    await expect(app.field('Log')).toContainText(new RegExp(`${word}\\s*$`));
  };
  await app.show('IP Core');
  await app.field('Target').selectOption(`device:${BOARD}`);
  await expect(app.field('Target')).toHaveValue(`device:${BOARD}`);
  await app.drop(app.write('table.hex', ':0400000078563412E8\n:00000001FF\n'));
  await app.button('Copy as C Header').click();
  await expect.poll(() => app.clipboard()).toMatch(/#define \w*UFM0/);
  await app.button('Generate').click();
  await app.button('Initialize').click();
  await expectWord('12345678');

  // The two workers share one clipboard, so only this test uses it.
  await app.show('Memory');
  await app.button('Copy').click();
  await expect.poll(() => app.clipboard()).toContain('12345678');

  await app.show('IP Core');
  await enter(app, 'unprotect UFM1');
  await app.field('Control register').getByRole('textbox').fill('0');
  await app.button('Erase Page').click();
  await enter(app, 'poll');
  await expectWord('FFFFFFFF');
  await enter(app, 'write 0 0xCAFEF00D');
  await app.field('Control register').getByRole('combobox').selectOption({ label: '1: UFM1' });
  // The choice outlasts a command that leaves the control register alone.
  await expectWord('CAFEF00D');
  await app.button('Erase Sector').click();
  await enter(app, 'poll');
  await expectWord('FFFFFFFF');

  const pan = app.field('Pan');
  await app.field('Cursor on the waveform').hover({ position: { x: 300, y: 60 } });
  await expect(pan).toBeHidden();
  await app.page.mouse.wheel(0, -480);
  const zoomed = Number(await pan.inputValue());
  await app.page.mouse.down();
  await app.field('Cursor on the waveform').hover({ position: { x: 200, y: 60 } });
  await app.page.mouse.up();
  await expect.poll(async () => Number(await pan.inputValue())).toBeGreaterThan(zoomed);
  await app.snap('core-zoomed');
});
