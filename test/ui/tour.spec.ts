import { readFileSync } from 'node:fs';
import { expect, type Locator } from '@playwright/test';
import { example, fixture } from '../support/files';
import { expectAccessible } from './accessibility';
import { BOARD, HOST, isLongWalk, test, type App } from './app';
import { begin } from './practice-steps';
import { connectAndDetect, progress, start, tick, useExample } from './programmer-steps';

isLongWalk();

async function inspect(app: App, place: string, ready?: Locator) {
  if (ready) await expect(ready.first()).toBeVisible();
  await expectAccessible(app, place);
  await app.snap(`tour-${place.replace(/\W+/g, '-')}`);
}

/** Inspects the dialog that has just been asked for, and closes it from the keyboard. */
async function inspectDialog(app: App, title: string) {
  await inspect(app, title, app.dialog(title));
  await app.page.keyboard.press('Escape');
  await expect(app.dialog(title)).toBeHidden();
}

async function visit(app: App, button: string, title = button.replace('…', '')) {
  await app.button(button).click();
  await inspectDialog(app, title);
}

test.describe('axe finds nothing in', () => {
  test.slow();

  test('the Programmer, the bench, the Library and Memory', async ({ app }) => {
    await inspect(app, 'Programmer empty');
    await app.drop(app.write('moved.cdf', readFileSync(fixture('cdf/chain-three-devices.cdf'))));
    await inspectDialog(app, 'Locate Files');
    await app.command('new-chain');
    await inspect(app, 'question', app.dialog('Start a new chain?'));
    await app.button('Clear').click();
    await connectAndDetect(app, () => inspect(app, 'Select Device', app.dialog('Select Device')));
    await useExample(app, 'dual-image.pof');
    await tick(app, 'Program/Configure all');
    await inspect(app, 'Programmer plan');
    await start(app);
    await expect(progress(app)).toContainText('Successful');
    await inspect(app, 'Programmer timing');
    await app.tab('History');
    await inspect(app, 'Programmer history', app.page.getByRole('list', { name: 'History' }));
    await app.page.getByRole('list', { name: 'History' }).getByRole('button').first().click();
    await inspect(app, 'job', app.page.getByRole('dialog'));
    await app.button('Close').click();
    await visit(app, 'Hardware Setup…');
    await visit(app, 'Add Device…');
    await visit(app, 'Examples…', 'Examples and Recent Files');
    await visit(app, 'Board…');
    await app.button('Devices…').click();
    await visit(app, 'New Device…');
    await inspectDialog(app, 'Bench and Devices');

    await app.show('Library');
    await app.choose('Import…', example('font.pof'), example('font.pof'));
    await expect(app.dialog('Import')).toContainText('Imported 1 image');
    await inspectDialog(app, 'Import');
    await visit(app, 'Export…');
    await visit(app, 'Restore to…', 'Restore an Image to a Device');
    await app.button(BOARD).click();
    await inspect(app, 'Library', app.button('Go Back…'));

    await app.show('Memory');
    await inspect(app, 'Memory', app.button('Program Word'));
    await visit(app, 'Compare With…');
    await app.drop(example('font.pof'), example('calibration.pof'));
    await inspect(app, 'Memory comparison', app.button('Next Difference'));
  });

  test('Convert, Endurance, the IP Core, JTAG and Practice', async ({ app }) => {
    await app.show('Convert');
    await app.choose('Choose input file', example('font.pof'));
    await inspect(app, 'Convert', app.page.getByRole('table', { name: 'Sections' }));

    await app.show('Endurance');
    await inspect(app, 'Wear', app.region('Heat map'));
    await app.tab('Race');
    await inspect(app, 'Race');
    await app.tab('Power Cuts');
    await app.button('Sweep').click();
    await inspect(app, 'Power Cuts', app.region('Bytes of the cut'));
    await app.tab('Retention');
    await inspect(app, 'Retention');

    await app.show('IP Core');
    await app.button('Run').click();
    await inspect(app, 'Simulation', app.field('Cursors'));
    await visit(app, 'Commands');
    await visit(app, 'Examples…', 'IP Core Examples');
    await app.field('Target').selectOption('new');
    await inspectDialog(app, 'New Scratch Chip');
    await app.tab('Parameters');
    await inspect(app, 'Parameters');
    await app.tab('Update');
    await app.button('Library…').click();
    await inspect(app, 'Image from the Library', app.dialog('Image from the Library'));
    await app.page.getByRole('button', { name: 'calibration.pof' }).click();
    await inspect(app, 'Update', app.page.getByText('Start will erase CFM0'));
    await app.button('Try Power Cuts').click();
    await expect(app.region('Update')).toContainText('is at risk');
    await app.field('Moment of the power cut').click();
    await inspect(app, 'Update power cuts', app.page.getByText('At the next power-up it runs'));
    await app.button('Start').click();
    await inspect(app, 'Update steps', app.region('Update').getByText('100% (Successful)'));
    await app.tab('Bus Script');
    await inspect(app, 'Update script', app.button('Open in Script Editor'));
    await app.button('Examples…').click();
    await app.page.getByRole('button', { name: 'Fall back' }).click();
    await inspect(app, 'Dual Configuration', app.field('Log').getByText('expect 0x44'));
    await app.command('about');
    await inspect(app, 'About', app.page.getByRole('dialog'));
    await app.button('Close').click();

    await app.show('JTAG');
    await inspect(app, 'JTAG empty', app.region('Scans'));
    await begin(app, 'Bring a blank chip to life');
    await visit(app, 'Add File…', 'Choose a File');
    await app.show('JTAG');
    if (HOST !== 'file') await app.page.getByRole('switch', { name: 'Virtual cable' }).check();
    await app.drop(example('serial-number.jam'));
    await app.button('CHECK_IDCODE').click();
    await inspect(app, 'JTAG', app.field('JTAG messages'));
    await expect(app.page.getByRole('columnheader', { name: 'Avalon word' })).toBeInViewport({ ratio: 1 });
    await app.show('Practice');
    await inspect(app, 'Practice', app.button('Start: The seven steps'));
  });
});
