import { expect } from '@playwright/test';
import { isLongWalk, test } from './app';
import { begin, checks, expectPassed, leave, offered, panel, pick, tabTo } from './practice-steps';
import { box, progress, start, table, tick } from './programmer-steps';

isLongWalk();

test('the seven steps, by keyboard alone', async ({ app }) => {
  const { keyboard } = app.page;
  await keyboard.press('ControlOrMeta+8');
  await tabTo(app, app.button('Next: The seven steps'));
  await expect(panel(app).getByRole('group', { name: 'Brief and checklist' })).toBeFocused();
  await tabTo(app, app.button('Hint (3 left)'));
  await expect(panel(app).getByRole('list', { name: 'Hints' }).getByRole('listitem')).toHaveCount(1);

  await tabTo(app, app.button('Hardware Setup…'));
  await tabTo(app, app.page.getByLabel('Currently selected hardware'), 'u');
  await expect(app.page.getByTestId('cable')).toContainText('USB-Blaster');
  await keyboard.press('Escape');
  await tabTo(app, app.button('Auto Detect'));
  await tabTo(app, app.button('OK'));
  await expect(table(app)).toContainText('<none>');
  await tabTo(app, app.button('Add File…'));
  await expect(offered(app, 'calibration.pof')).toBeFocused();
  await keyboard.press('Enter');
  await expect(app.button('Add File…')).toBeFocused();
  await tabTo(app, box(app, 'Program/Configure UFM'), 'Space');
  await expect(app.button('Start')).toBeEnabled();
  await keyboard.press('ControlOrMeta+Enter');

  await expectPassed(app);
  await expect(app.page.getByRole('status', { name: 'Changes to the checklist' })).toHaveText(
    /Done: The UFM holds the table\. Passed\.$/,
  );
  await expect(panel(app)).toContainText('quartus_pgm -c 1 ufm-only.cdf');
  await expect(box(app, 'Erase all')).toBeInViewport({ ratio: 1 });
  await app.snap('practice-passed');
  await keyboard.press('ControlOrMeta+9');
  await tabTo(app, app.button('Next Exercise'));
  await expect(panel(app)).toContainText('Bring a blank chip to life');
  await expect(table(app)).not.toContainText('calibration.pof');
});

test('a wrong way is told its cost, and the second attempt passes', async ({ app }) => {
  await begin(app, 'Update the UFM and keep the design');
  await app.button('Use release.pof in the Programmer').click();
  await tick(app, 'Program/Configure all');
  await app.button('Fold the exercise panel').click();
  await expect(panel(app)).toContainText('Scratch bench');
  await app.snap('practice-folded');
  await start(app);
  await expect(checks(app, 'Keep')).toContainText('An untested design would have shipped.');
  await expect(checks(app, 'Keep')).toContainText(/\d+ needless page erases in CFM0/);
  await expect(panel(app)).toContainText('can no longer be passed');
  await app.snap('practice-spoiled');

  await app.button('Start Again').click();
  await expect(checks(app, 'Goals')).toContainText('To do');
  await app.button('Use release.pof in the Programmer').click();
  await tick(app, 'Program/Configure UFM');
  await start(app);
  await expectPassed(app);
  await leave(app);
  await expect(app.region('Practice')).toContainText('Passed · 2 attempts · 0 hints');
});

test('a .hex goes into a .pof through Convert', async ({ app }) => {
  await begin(app, 'Put a .hex into a .pof');
  await pick(app, 'Choose input file', 'top.pof');
  await pick(app, 'Choose UFM file', 'serial.hex');
  await expect(app.region('Result')).toContainText('serial.hex');
  await app.snap('practice-convert');
  await app.button('Use in Programmer').click();
  await tick(app, 'Program/Configure all');
  await start(app);
  await expectPassed(app);
});

test('a board is examined and cloned', async ({ app }) => {
  await begin(app, 'Back a board up, and clone it');
  await app.button('Auto Detect').click();
  await app.button('OK').click();
  await tick(app, 'Examine all');
  await start(app);
  await expect(progress(app)).toContainText('Successful');
  await expect(table(app)).toContainText('untitled1.pof');
  await app.button('Devices…').click();
  await app.page.getByLabel('golden is on the chain').uncheck();
  await expect(app.region('Bench')).not.toContainText('golden');
  await app.page.getByLabel('spare is on the chain').check();
  await app.button('Close').click();
  await app.snap('practice-clone');
  await pick(app, 'Change File…', 'untitled1.pof');
  await tick(app, 'Program/Configure all');
  await start(app);
  await expectPassed(app);
});

test("a sector is rewritten over Avalon, and the user's script is kept", async ({ app }) => {
  const script = app.region('Script').getByRole('textbox');
  const command = app.page.getByLabel('Command', { exact: true });
  await app.show('IP Core');
  await script.fill('read 7');
  await begin(app, 'Rewrite a sector over Avalon');
  await expect(script).not.toHaveValue('read 7');
  await script.fill('read 8');
  await app.button('Start Again').click();
  await expect(app.dialog('Give up this attempt?')).toContainText('Your bus script is kept.');
  await script.evaluate((editor) => editor.setAttribute('data-earlier', ''));
  await app.dialog('Give up this attempt?').getByRole('button', { name: 'Start Again' }).click();
  await expect(app.page.locator('[data-earlier]')).toHaveCount(0);
  await expect(script).toHaveValue('read 8');
  for (const line of [
    'unprotect UFM0',
    'erase sector UFM0',
    'poll',
    'write UFM0 0x5E771265',
    'protect UFM0',
  ]) {
    await command.fill(line);
    await command.press('Enter');
    await expect(app.page.getByRole('log')).toContainText(line);
    await expect(app.button('Run')).toBeVisible();
  }
  await expectPassed(app);
  await app.snap('practice-avalon');
  await app.button('Leave').click();
  await expect(app.dialog('Discard your script?')).toContainText('The bus script that you wrote is lost');
  await app.dialog('Discard your script?').getByRole('button', { name: 'Leave' }).click();
  await expect(app.button('Load Exercise…')).toBeVisible();
  await app.show('IP Core');
  await expect(script).toHaveValue('read 7');
  await expect(app.page.getByRole('log')).not.toContainText('UFM0');
});

test('an update that never runs is diagnosed in Memory, and mended', async ({ app }) => {
  await begin(app, 'The update reads back, and never runs');
  await app.button('Open update.rpd in Memory').click();
  await app.button('Compare With…').click();
  await app.page
    .getByRole('dialog')
    .getByRole('button', { name: /^board/ })
    .click();
  await expect(app.field('Section to compare')).toHaveValue('CFM1');
  await expect(app.region('Memory')).toContainText(/bits .*reversed/);
  await app.tab('Bytes');
  await expect(
    app.page.getByRole('grid').getByRole('row').first().locator('[data-index]').last(),
  ).toBeInViewport({ ratio: 0.9 });
  await app.snap('practice-memory');
  await app.show('Convert');
  await pick(app, 'Choose input file', 'factory.pof');
  await pick(app, 'Choose CFM1 file', 'update.rpd');
  await app.button('Use in Programmer').click();
  await tick(app, 'Program/Configure CFM1');
  await start(app);

  await expectPassed(app);
});

test('a first update is made on the Update page', async ({ app }) => {
  await begin(app, 'A first update in the field');
  await app.tab('Update');
  await pick(app, 'File…', 'v2_cfm1_auto.rpd');
  await expect(app.field('What Start will do')).toContainText('Start will erase CFM1 of board');
  await app.snap('practice-update');
  await app.button('Start').click();
  await expectPassed(app);
  await app.snap('practice-update-passed');
});

test('a watchdog is let run out at the console, and then kept quiet by a script', async ({ app }) => {
  await begin(app, 'Keep the watchdog quiet');
  await app.enter('Command', 'wait 500ms');
  await expect(app.field('Log')).toContainText('after a watchdog time-out in image 1');
  await app.button('Board…').click();
  await app.button('Pulse nCONFIG').click();
  await expect(app.field('Boot')).toContainText('image 1, chosen by CONFIG_SEL at nCONFIG');
  await app.page.keyboard.press('Escape');
  await app.region('Script').getByRole('textbox').fill('repeat 30\ndual write 0 2\nwait 200ms\nend');
  await app.button('Run').click();
  await expectPassed(app);
  await app.snap('practice-watchdog');
});
