import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { example } from '../support/files';
import { isLongWalk, needsAProcess, test, type App } from './app';

const bar = (app: App) => app.region('Update').getByRole('progressbar');
const preview = (app: App) => app.field('What Start will do');
const select = (app: App, name: string) => app.region('Update').getByRole('combobox', { name });
const strip = (app: App) => app.field('Moment of the power cut');

async function showUpdate(app: App) {
  await app.show('IP Core');
  await app.tab('Update');
  await expect(app.region('Update')).toBeVisible();
}

/** Leaves the Update page ready to write CFM1 of `unit`, a 10M50 on the bench. At 1× that takes 18 s. */
async function prepareDual(app: App, speed: string) {
  await showUpdate(app);
  await app.button('New Device…').click();
  await app.enter('Name', 'unit');
  await expect(app.region('Flash')).toContainText('unit runs image 0');
  await app.button('Library…').click();
  await app.page.getByRole('button', { name: 'dual-image.pof' }).click();
  await expect(preview(app)).toContainText('Start will erase CFM1 of unit');
  await select(app, 'Speed').selectOption(speed);
}

test('a script and the console write a file that was added, also after a reload', async ({ app }) => {
  await app.show('IP Core');
  await app.textbox('Script text').fill('unprotect 1\nwrite 0 file out/words.bin\nprotect all\nread 1\n');
  await expect(app.region('Script').getByRole('alert')).toContainText(/Line 2: .*words\.bin.*Add File…/);
  await app.snap('script-file-missing');
  await app.choose('Add File…', app.write('words.bin', new Uint8Array(8).fill(0x5a)));
  await expect(app.region('Script').getByRole('alert')).toBeHidden();

  await app.reload();
  await app.show('IP Core');
  await app.button('Run').click();
  await expect(app.field('Log')).toContainText('5A5A5A5A');
  await expect(app.button('Run')).toBeVisible();
  await app.snap('script-file');
  await app.button('Remove words.bin').click();
  await app.enter('Command', 'verify 0 file words.bin');
  await expect(app.field('Log').getByRole('alert')).toContainText("not among the script's files");
});

test('shows the Dual Configuration core after a fallback, and which copies are stale', async ({ app }) => {
  await app.show('IP Core');
  await app.button('Examples…').click();
  await app.page.getByRole('button', { name: 'Fall back' }).click();
  await expect(app.field('Log')).toContainText('expect 0x44');
  await expect(app.button('Run')).toBeVisible();
  const [diagram, registers] = [app.field('Which image runs'), app.field('Dual Configuration registers')];
  await expect(diagram).toContainText('Runs image 0, after a CRC error in image 1');
  await expect(diagram.locator('[aria-current=true]')).toHaveText('0 as fallback');
  await expect(registers).toContainText('image 1 (msm_cs 4), left by a CRC error');

  await app.enter('Command', 'dual write 1 0');
  await expect(registers).toContainText('Stale. Now: no override');
  await app.snap('dual-core');
  await app.button('Fetch 4 to 7').click();
  await expect(registers).toContainText('0x0 no override');
  await expect(registers).not.toContainText('Stale');
});

test('an update that is stopped leaves the old design, and the next one boots the new', async ({ app }) => {
  await prepareDual(app, '1');
  await app.button('Start').click();
  await expect(app.region('Last update')).toContainText('Erase CFM1');
  await app.button('Stop').click();
  await expect(bar(app)).toContainText('Stopped');
  await expect(app.region('Last update').getByRole('alert')).toContainText('boots from CFM0');
  await app.snap('update-stopped');

  await select(app, 'Speed').selectOption('instant');
  await app.button('Start').click();
  await expect(bar(app)).toContainText('100% (Successful)');
  await expect(app.region('Last update')).toContainText('Reboot');
  await expect(app.region('Bench')).toContainText('image 1, chosen by the override at a reconfiguration');

  await app.button('Board…').click();
  await expect(app.field('Boot')).toContainText('An override to image 1 is set');
  await app.button('Pulse nCONFIG').click();
  await expect(app.field('Boot')).toContainText('image 1, chosen by the override at nCONFIG');
  await app.dialog('Board').getByRole('button', { name: 'Power cycle' }).click();
  await expect(app.field('Boot')).toContainText('the override to image 1 was lost with the power');
  await expect(app.field('Boot')).not.toContainText('is set');
});

test('power cuts show when a single image is at risk, and lead to the flash of that moment', async ({
  app,
}) => {
  await showUpdate(app);
  await app.choose('File…', example('font.pof'));
  await expect(preview(app)).toContainText('no image to fall back on');
  await app.button('Try Power Cuts').click();
  await expect(app.region('Update')).toContainText(/at risk for [\d.]+ s/);
  await expect(app.field('Outcomes')).toContainText('The old image: 1 cut');

  const moment = app.region('After the cut');
  // That stretch lasts under a microsecond.
  await strip(app).click({ position: { x: 6, y: 20 } });
  await expect(moment).toContainText(/Cut 1: .*before the first erase.*it runs CFM0/s);
  await strip(app).press('PageDown');
  await expect(moment).toContainText(/Cut 2: .*into the erase.*it runs nothing/s);
  await app.button('Open in Memory').click();
  await expect(app.region('Memory')).toContainText('after cut 2.pof');
  await expect(app.region('Bench')).toContainText('runs CFM0');
});

test.describe('at more length', () => {
  isLongWalk();

  test('a reload finds the update, and its script runs in the editor', async ({ app }) => {
    needsAProcess();
    await prepareDual(app, '1');
    await app.button('Start').click();
    await expect(app.region('Last update')).toContainText('Erase CFM1');
    await app.reload();
    await showUpdate(app);
    await expect(app.field('Image')).toHaveText('dual-image.pof');
    await select(app, 'Speed').selectOption('instant');
    await expect(bar(app)).toContainText('100% (Successful)');

    await app.tab('Bus Script');
    await app.button('Open in Script Editor').click();
    await expect(app.button('Remove dual-image.pof')).toBeVisible();
    await app.button('Run').click();
    await expect(app.field('Log')).toContainText('Rebooted: unit runs image 1');
    await expect(app.button('Run')).toBeVisible();
  });

  test('says why a file is refused, and why its image did not boot', async ({ app }) => {
    await prepareDual(app, 'instant');
    await expect(app.field('Encrypted image')).toBeHidden();
    await app.choose('File…', app.write('noise.bin', randomBytes(200_000)));
    await expect(preview(app).getByRole('alert')).toContainText('no configuration image');
    await expect(app.button('Start')).toBeDisabled();
    await app.snap('update-refused');
    await app.field('Encrypted image').check();
    await expect(preview(app)).toContainText('Start will erase');

    const path = join(app.folder, 'cfm1.rpd');
    await app.ufm('convert', example('dual-image.pof'), '--section', 'CFM1', '-o', path);
    await app.choose('File…', app.write('cut.rpd', readFileSync(path).subarray(0, 20_000)));
    await expect(preview(app)).toContainText('will not boot');
    await app.button('Start').click();
    await expect(bar(app)).toContainText('Failed');
    await expect(app.region('Last update').getByRole('alert')).toContainText('after a CRC error in image 1');
    await app.snap('update-failed');

    await app.page.getByRole('switch', { name: 'Power' }).click();
    await expect(preview(app).getByRole('alert')).toContainText('power is off');
    await app.ufm('device', 'delete', 'unit');
    await expect(preview(app).getByRole('alert')).toContainText('That device was deleted');
    await app.snap('update-deleted');
  });
});
