import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { example } from '../support/files';
import { BOARD, HOST, needsAProcess, test, VIEWS, type App } from './app';
import { connectAndDetect, progress, start, table, tick } from './programmer-steps';

const OTHER_VIEWS = VIEWS.filter((view) => view !== 'Programmer');
const jobsOf = (app: App) => app.ufm('device', 'history', BOARD);

test('a key belongs to its view, and a refused new device leaves nothing behind', async ({ app }) => {
  const { keyboard } = app.page;
  await connectAndDetect(app);
  await app.choose('Add File…', example('font.pof'));
  await tick(app, 'Program/Configure all');
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: '1×' });
  for (const view of OTHER_VIEWS) {
    await app.show(view);
    await expect(app.region(view)).toBeVisible();
    await keyboard.press('ControlOrMeta+Enter');
    await expect(app.notices).toContainText('does nothing here. In the Programmer it is Start.');
    await app.button('Dismiss').click();
  }
  await app.show('Memory');
  await keyboard.press('ControlOrMeta+S');
  await expect(app.notices).toContainText('does nothing here. In the Programmer it is Save Chain.');
  await app.snap('key-elsewhere');
  await app.show('IP Core');
  await app.field('Script text').fill('read 7\n');
  expect(readFileSync(await app.save({ key: 'ControlOrMeta+S' }, 'mine.bus'), 'utf8')).toBe('read 7\n');
  expect(await jobsOf(app)).toEqual([]);

  await app.show('Programmer');
  await keyboard.press('ControlOrMeta+Enter');
  await expect(progress(app)).toHaveText(/^\s*\d\d?%\s*$/);
  await app.show('Endurance');
  await expect(app.button('Cycle')).toBeVisible();
  await keyboard.press('ControlOrMeta+.');
  await expect(app.notices).toContainText(/no.* cycl/i);
  await app.show('Library');
  await app.button('New Device…').click();
  await app.button('Create').click();
  await expect(app.dialog('New Device').getByRole('alert')).toContainText('in use');
  await app.button('Cancel').click();
  await app.show('Programmer');
  await keyboard.press('ControlOrMeta+.');
  await expect(progress(app)).toContainText('Stopped');
  expect(await app.ufm('device', 'list')).toHaveLength(1);
});

test('a double click runs one job, whose result leaves the bar when the table changes', async ({ app }) => {
  await connectAndDetect(app);
  await tick(app, 'Erase all');
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Instant' });
  // The second click comes after the job has ended, as it does with a hand on the mouse.
  await app.button('Start').click();
  await expect(progress(app)).toHaveText('100% (Successful)');
  await app.page.mouse.down({ clickCount: 2 });
  await app.page.mouse.up({ clickCount: 2 });
  await tick(app, 'Blank-Check all');
  await expect(progress(app)).toHaveText('');
  expect(await jobsOf(app)).toHaveLength(1);
});

test('one located file fills each row that names it', async ({ app }) => {
  const row = `P ActionCode(Cfg) Device PartName(10M08SAE144) Path("C:/gone/") File("top.pof") MfrSpec(OpMask(1));`;
  const cdf = `JedecChain; FileRevision(JESD32A); DefaultMfr(6E); ${row} ${row} ChainEnd;`;
  await app.ufm('device', 'create', 'twin', '--part', '10M08SAE144C8G');
  await app.ufm('bench', 'chain', BOARD, 'twin');
  await connectAndDetect(app);
  await app.choose({ command: 'open-chain' }, app.write('twins.cdf', cdf));
  await expect(app.dialog('Locate Files').getByRole('button', { name: 'Locate…' })).toHaveCount(2);
  await app.choose(
    app.dialog('Locate Files').getByRole('button', { name: 'Locate…' }).first(),
    example('font.pof'),
  );
  await expect(table(app).getByText('font.pof')).toHaveCount(2);
  await start(app);
  await expect(progress(app)).toHaveText('100% (Successful)');
  expect((await app.ufm('verify', 'twin', example('font.pof'))).ok).toBe(true);
});

test('bytes are stored as they are typed, and a change to a design is warned of', async ({ app }) => {
  const word = app.region('Selected word');
  const shown = app.page.getByRole('gridcell', { selected: true });
  await app.ufm('image', 'add', example('font.pof'));
  await app.show('Library');
  await app.tab('Images');
  await app.button('Bytes').click();
  await app.tab('Bytes');
  await app.enter('Go to', '7000');
  await app.enter('New value', '78563412');
  await expect(shown).toHaveText('78 56 34 12');
  await expect(word).toContainText('bus 0x12345678');
  await app.enter('New value', 'AB');
  await expect(shown).toHaveText('AB 56 34 12');

  await app.enter('Go to', 'CFM0 3');
  await app.enter('New value', '00 11 22 33');
  await expect(app.dialog('Set this word?')).toContainText('CFM0, which will no longer boot');
  await app.snap('memory-boot-warning');
  await app.button('Cancel').click();
  expect(await app.ufm('compare', 'font', example('font.pof'))).toMatchObject({ words: 1 });
});

test('an entry stays selected when it loses the tag that the list is filtered by', async ({ app }) => {
  for (const name of ['font.pof', 'calibration.pof'])
    await app.ufm('image', 'add', example(name), '--tag', 'golden');
  await app.show('Library');
  await app.field('Tag').selectOption('golden');
  await app.button('font').click();
  await expect(app.textbox('Name')).toHaveValue('font');
  await app.enter('Tags', '');
  await expect(app.button('font')).toHaveCount(0);
  await expect(app.region('Details')).toContainText('does not show this image');
  await expect(app.textbox('Name')).toHaveValue('font');
  await expect(app.textbox('Tags')).toBeFocused();
  await app.snap('library-unlisted');
});

test('a snapshot is named after the local date', async ({ app }) => {
  // At any hour, one of these two is on another date than UTC.
  const timeZone = new Date().getUTCHours() < 11 ? 'Etc/GMT+12' : 'Etc/GMT-14';
  await app.quit();
  app.environment.TZ = timeZone;
  await app.launch();
  await app.show('Library');
  await app.button('Snapshot').click();
  await expect(app.button(`${BOARD} ${new Date().toLocaleDateString('sv', { timeZone })}`)).toBeVisible();
});

test('the selected device stays selected when it is moved or renamed', async ({ app }) => {
  needsAProcess();
  await app.ufm('device', 'create', 'b', '--part', '10M08SAE144C8G', '--with-design');
  await app.ufm('bench', 'chain', BOARD, 'b');
  await app.show('JTAG');
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Instant' });
  await app.field('Device on the chain').selectOption('2: b');
  await app.drop(example('serial-number.jam'));
  await app.ufm('bench', 'chain', 'b', BOARD);
  await expect(app.field('Device on the chain').locator('option:checked')).toHaveText('1: b');
  await app.button('PROGRAM').click();
  await expect.poll(() => app.ufm('device', 'history', 'b')).toHaveLength(1);
  expect(await jobsOf(app)).toEqual([]);

  const chosen = app.field('Device').locator('option:checked');
  await app.show('Endurance');
  await app.tab('Retention');
  await app.button('Bake and Verify').click();
  await expect(chosen).toHaveText('b (lab copy)');
  await app.ufm('device', 'label', 'b (lab copy)', '--name', 'oven');
  await expect(chosen).toHaveText('oven');
  const verdict = app.region('Bake').getByRole('status');
  await expect(verdict).toContainText('Verif');
  await app.ufm('program', 'oven', example('font.pof'));
  await expect(verdict).toHaveCount(0);
  await app.reload();
  await app.show('Endurance');
  await app.button('Bake and Verify').click();
  await expect(verdict).toContainText('Verif');
  expect(await app.ufm('device', 'list')).toHaveLength(3);
});

test('a file that is dropped on a view that is still loading opens in that view', async ({ app }) => {
  test.skip(HOST !== 'chromium', "Only a served page's styles can be held back.");
  const { promise: mayArrive, resolve: letArrive } = Promise.withResolvers();
  await app.page.route('**/ConvertView-*.css', (route) => mayArrive.then(() => route.continue()));
  await app.show('Convert');
  await app.drop(example('font.pof'));
  // Long enough for the file to have gone astray.
  await app.page.waitForTimeout(500);
  letArrive();
  await expect(app.region('Convert')).toContainText('font.pof');
  await app.show('Programmer');
  await expect(app.region('Programmer')).not.toContainText('font.pof');
});

test('a file is taken though the view is drawn anew just as it is let go', async ({ app }) => {
  await app.show('Convert');
  await app.region('Convert').evaluate((view) => {
    addEventListener('dragenter', ({ clientX, clientY }) => {
      const under = document.elementsFromPoint(clientX, clientY).find((element) => view.contains(element));
      if (!under) return;
      const { parentNode, nextSibling } = under;
      under.remove();
      addEventListener('drop', () => parentNode.insertBefore(under, nextSibling));
    });
  });
  await app.drop(example('font.pof'));
  await expect(app.region('Convert')).toContainText('font.pof');
});

test('a drag that never ends does not keep the pointer from the view', async ({ app }) => {
  await app.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([], 'any.pof'));
    dispatchEvent(new DragEvent('dragenter', { dataTransfer }));
  });
  await expect(app.page.getByText('Drop to open in Programmer')).toBeVisible();
  await app.page.mouse.move(600, 300);
  await expect(app.page.getByText('Drop to open in Programmer')).toBeHidden();
});

test('a list that is left while it scrolls raises no error', async ({ app }) => {
  await app.show('Memory');
  const grid = await app.page.getByRole('grid').elementHandle();
  await app.show('Library');
  await grid.evaluate((gone) => gone.dispatchEvent(new Event('scroll')));
  await expect(app.notices).toHaveText('');
});
