import { expect } from '@playwright/test';
import { example, fixture } from '../support/files';
import { BOARD, needsAProcess, test, type App } from './app';
import { connectAndDetect, start, table, tick } from './programmer-steps';

/** In a browser, this is also a new port. */
async function restart(app: App) {
  await app.quit();
  await app.launch();
}

test('labels outlast a reload and a quit with the cursor still in their field', async ({ app }) => {
  await app.ufm('device', 'create', 'taken', '--part', '10M08SA');
  await app.show('Library');
  await app.button(BOARD).click();
  await expect(app.textbox('Name')).toHaveValue(BOARD);
  await app.textbox('Notes').pressSequentially('R12 reworked');
  await app.reload();
  await app.show('Library');
  await expect(app.textbox('Notes')).toHaveValue('R12 reworked');

  await app.textbox('Name').fill('taken');
  await app.textbox('Name').press('Enter');
  await expect(app.region('Details').getByRole('alert')).toContainText('Not saved.');
  await expect(app.textbox('Name')).toHaveValue('taken');
  await app.snap('library-name-refused');
  await app.textbox('Name').fill('bench 3');
  await app.reload();
  await app.show('Library');
  await expect(app.textbox('Name')).toHaveValue('bench 3');

  await app.textbox('Notes').fill('R12 and C4');
  await app.textbox('Tags').fill('rev-b, loan');
  await app.quit();
  expect(await app.ufm('device', 'label', 'bench 3', '--add-tag', 'seen')).toMatchObject({
    notes: 'R12 and C4',
    tags: ['rev-b', 'loan', 'seen'],
  });
});

test("the IP core's parameters follow it to another target, and each view's fields outlast a restart", async ({
  app,
}) => {
  const { page } = app;
  const script = '# mine\nread 0x10\n';
  await app.ufm('device', 'create', 'other', '--part', '10M16SAU169');
  await connectAndDetect(app);
  await tick(app, 'Examine all');
  await start(app);
  await expect(table(app)).toContainText('untitled1.pof');

  await app.show('IP Core');
  await app.field('Script text').fill(script);
  await app.tab('Parameters');
  await app.field('Read burst count').selectOption('32');
  await app.field('Clock frequency').fill('50');
  await app.button('Generate').click();
  await expect(app.field('Script text')).toBeVisible();
  await app.field('Target').selectOption('device:other');
  await expect(app.field('Target')).toHaveValue('device:other');
  await app.tab('Parameters');
  await expect(app.field('Read burst count')).toHaveValue('32');
  await expect(app.region('Parameters')).toContainText('The simulation runs this core.');
  await app.field('Clock frequency').fill('25');

  await app.show('Memory');
  await app.tab('Bytes');
  await app.textbox('Find').fill('DE AD');
  await app.show('Convert');
  await app.drop(example('font.pof'));
  await app.field('File name').fill('release.pof');
  await app.show('Endurance');
  await page.getByRole('spinbutton', { name: 'Cycles' }).fill('777');
  await app.show('JTAG');
  await app.field('Idle clocks').fill('12');
  await app.show('Library');
  await app.field('Search the library').fill('other');

  await restart(app);
  await tick(app, 'Examine all');
  await start(app);
  await expect(table(app)).toContainText('untitled2.pof');
  await app.show('Library');
  await expect(app.field('Search the library')).toHaveValue('other');
  await app.show('Memory');
  await expect(app.page.getByRole('radio', { name: 'Bytes', exact: true })).toBeChecked();
  await expect(app.textbox('Find')).toHaveValue('DE AD');
  await app.show('Convert');
  await expect(app.field('File name')).toHaveValue('release.pof');
  await expect(app.region('Result')).toContainText('font.pof');
  await app.show('Endurance');
  await expect(app.page.getByRole('spinbutton', { name: 'Cycles' })).toHaveValue('777');
  await app.show('JTAG');
  await expect(app.field('Idle clocks')).toHaveValue('12');
  await app.show('IP Core');
  await expect(app.field('Target')).toHaveValue('device:other');
  await expect(app.field('Read burst count')).toHaveValue('32');
  await expect(app.field('Clock frequency')).toHaveValue('25');
  await expect(app.region('Parameters')).toContainText('Not generated yet.');
  await app.tab('Simulation');
  await expect(app.field('Script text')).toHaveValue(script);
  expect(await app.page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test('a file that is dropped on Convert says what it replaces, and can be taken back', async ({ app }) => {
  const { notices } = app;
  await app.show('Convert');
  await app.drop(fixture('pof/10m08-dual-compressed.pof'));
  await expect(app.region('Result')).toContainText('0x04D16159');
  await app.drop(example('font.pof'));
  await expect(notices).toContainText('font.pof replaced 10m08-dual-compressed.pof as the input file.');
  await expect(app.region('Result')).not.toContainText('0x04D16159');
  await app.snap('convert-replaced');

  const [bar, view] = [await notices.boundingBox(), await app.page.getByRole('main').boundingBox()];
  expect(bar.y).toBeGreaterThanOrEqual(view.y + view.height);
  await app.field('File name').fill('later.pof');
  await app.button('Undo').click();
  await expect(app.region('Result')).toContainText('0x04D16159');
  await expect(app.field('File name')).toHaveValue('later.pof');
});

test('a replaced script and a race are there after a reload, and a second tab shows what the first types', async ({
  app,
}) => {
  needsAProcess();
  const editor = app.field('Script text');
  await app.show('IP Core');
  await editor.fill('read 1\n');
  await app.drop(app.write('theirs.bus', 'read 2\n'));
  await expect(editor).toHaveValue('read 2\n');
  await editor.fill('read 3\n');
  await app.show('Endurance');
  await app.tab('Race');
  await app.button('Start Race').click();
  await app.reload();
  await app.show('Endurance');
  await expect(app.region('Endurance').getByRole('img', { name: /on the most worn page/ })).toHaveCount(5);
  await app.page.keyboard.press('ControlOrMeta+.');
  await app.show('IP Core');
  for (const script of ['read 1\n', 'read 3\n']) {
    await app.button('Bring back your earlier script').click();
    await expect(editor).toHaveValue(script);
  }
  await app.snap('core-earlier-script');
  if (app.electron) return;

  const second = await app.page.context().newPage();
  await second.goto(app.page.url());
  await second.getByRole('navigation').getByRole('button', { name: 'IP Core' }).click();
  await expect(second.getByLabel('Script text')).toHaveValue('read 3\n');
  await editor.fill('read 4\n');
  await expect(second.getByLabel('Script text')).toHaveValue('read 4\n');
});
