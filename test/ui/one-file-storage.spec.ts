import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import { example, fixture } from '../support/files';
import { expectAccessible } from './accessibility';
import { App, BOARD } from './app';
import { firefoxOptions } from './browsers';
import { asksBeforeLeaving, copyIntoBrowser, copyOutOfBrowser } from './one-file';
import { firstPage, IN_EVERY_HOST, programExample, test } from './one-file-app';
import { begin, leave } from './practice-steps';
import { progress, start } from './programmer-steps';

const SUCCESS = '100% (Successful)';
const storageButton = (app: App) => app.page.getByRole('button', { name: /^Library in this/ });
const alert = (app: App) => app.page.getByRole('alert').filter({ hasText: 'Your work is not being kept.' });

/** A library of the desktop, which only `ufm` works on. */
async function onDesktop(work: (desktop: App) => Promise<void>) {
  const desktop = new App();
  await work(desktop).finally(() => desktop.dispose());
}

function expectProgrammedIn(exported: string) {
  return onDesktop(async (desktop) => {
    await desktop.ufm('library', 'import', exported);
    expect((await desktop.ufm('verify', BOARD, example('calibration.pof'), '--sections', 'UFM')).ok).toBe(
      true,
    );
    expect((await desktop.ufm('library', 'check')).ok).toBe(true);
  });
}

async function expectSecondTabToWait(app: App) {
  const first = app.page;
  app.page = await first.context().newPage();
  await app.page.goto(first.url());
  await expect(app.page.getByRole('heading', { name: 'UFM Studio is open in another tab' })).toBeVisible();
  await app.snap('one-file-second-tab');
  const second = app.page;
  app.page = first;
  await first.bringToFront();
  await programExample(app);
  await expect(progress(app)).toHaveText(SUCCESS);
  await expect(second.getByRole('navigation')).toHaveCount(0);
  await first.close();
  app.page = second;
  await expect(firstPage(app, '1 erase')).toBeVisible();
}

test(
  'a job that has shown green outlasts a reload, a restart and a killed browser',
  IN_EVERY_HOST,
  async ({ open }) => {
    const app = await open();
    await programExample(app);
    await expect(progress(app)).toHaveText(SUCCESS);
    await app.page.reload();
    await expect(firstPage(app, '1 erase')).toBeVisible();
    await app.quit();
    await app.launch();
    for (const erases of ['2 erases', '3 erases']) {
      await start(app);
      await app.page.waitForFunction((text) => document.body.innerText.includes(text), SUCCESS);
      await app.killBrowser();
      await app.launch();
      await expect(firstPage(app, erases)).toBeVisible();
    }

    // A job that is cut off is not stored, so the page asks first.
    await start(app, '1×');
    await expect(progress(app)).toHaveText(/^\s*\d\d?%\s*$/);
    expect(await asksBeforeLeaving(app.page)).toBe(true);
    await app.killBrowser();
    await app.launch();
    await expect(firstPage(app, '3 erases')).toBeVisible();
    expect((await app.ufm('library', 'check')).ok).toBe(true);
  },
);

test('no answer comes before its change is stored', async ({ open }) => {
  const app = await open();
  await app.show('Library');
  await expect(app.textbox('Name')).toHaveValue(BOARD);
  // Another transaction keeps the storage busy until it is told to end.
  await app.page.evaluate(async () => {
    const request = indexedDB.open('ufm-studio');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction(['sizes', 'blocks'], 'readwrite').objectStore('sizes');
    const hold = () => window.letGo || (store.count().onsuccess = hold);
    hold();
  });
  await app.button('Snapshot').click();
  const rows = app.page.getByRole('table', { name: 'Library' }).locator('tbody tr');
  await app.page.waitForTimeout(700);
  await expect(rows).toHaveCount(1);
  expect(await asksBeforeLeaving(app.page)).toBe(true);
  await app.page.evaluate(() => (window.letGo = true));
  await expect(rows).toHaveCount(2);
});

test('says where its library is and when it was exported, and trades it with the desktop', async ({
  open,
}) => {
  const app = await open();
  await programExample(app);
  await expect(progress(app)).toHaveText(SUCCESS);
  await expect(storageButton(app)).toContainText('never exported');
  await storageButton(app).click();
  await expect(app.dialog('Where your library is')).toContainText('may delete the library without asking');
  await expectAccessible(app, 'the dialog on storage');
  await app.snap('one-file-storage');
  await expectProgrammedIn(await app.save('Export Library…', 'browser.ufmlib'));
  await app.reload();
  await expect(storageButton(app)).toContainText(new RegExp(`exported .*${new Date().getFullYear()}`));

  await app.show('Library');
  await onDesktop(async (desktop) => {
    await desktop.ufm('device', 'create', 'from the desk', '--part', '10M08SAE144C8G');
    await desktop.ufm('program', 'from the desk', example('font.pof'));
    await desktop.ufm('library', 'export', '-o', `${desktop.folder}/desk.ufmlib`);
    await app.choose('Import Library…', `${desktop.folder}/desk.ufmlib`);
    await expect(app.button('from the desk')).toBeVisible();
    // The library itself, which unlike an export has a write-ahead log.
    await desktop.ufm('image', 'add', example('font.pof'), '--name', 'live');
    await app.choose('Import Library…', desktop.library);
    await expect(app.button('live')).toBeVisible();
  });
  expect((await app.ufm('verify', 'from the desk', example('font.pof'))).ok).toBe(true);
  await app.choose('Import Library…', fixture('library/format-1.ufmlib'));
  await expect(app.notices).toContainText(/Imported \d+ devices/);
  await app.choose('Import Library…', app.write('notes.ufmlib', 'no library at all. '.repeat(50)));
  await expect(app.notices).toContainText('notes.ufmlib is not a UFM Studio library');
});

test('a second tab is told, and takes over when the first has closed', async ({ open }) => {
  await expectSecondTabToWait(await open());
});

test('so it is on a plain http: host, which is asked for nothing but the file', async ({ open, hosted }) => {
  const { untrusted, requests } = await hosted({ 'Content-Type': 'text/html; charset=iso-8859-1' });
  const app = await open(untrusted);
  expect(await app.page.evaluate(() => isSecureContext)).toBe(false);
  await expectSecondTabToWait(app);
  await app.page.getByRole('button', { name: /^Copy/ }).click();
  await expect(app.notices).toContainText('Copied.');
  expect(requests).toEqual(['/', '/']);
});

test('full storage turns no bar green, offers an export, and loses nothing', async ({ open, hosted }) => {
  const { url } = await hosted();
  const app = await open();
  const session = await app.page.context().newCDPSession(app.page);
  const origin = new URL(url).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1e6 });
  await app.page.goto(url);
  await app.show('Library');
  await expect(alert(app)).toBeHidden();
  // Random, so that the browser cannot compress it.
  await app.choose('Import…', app.write('large.bin', randomBytes(700_000)));
  await expect(alert(app)).toContainText("The browser's storage is full.");
  await app.show('Programmer');
  await programExample(app);
  await expect(progress(app)).toHaveText('Done, but not stored');
  expect(await asksBeforeLeaving(app.page)).toBe(true);
  await expectAccessible(app, 'the storage is full');
  await app.snap('one-file-full');
  await expectProgrammedIn(await app.save('Export Library…', 'rescued.ufmlib'));

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await app
    .button('Try Again')
    .click({ timeout: 2000 })
    .catch(() => 'It has tried by itself.');
  await expect(alert(app)).toBeHidden();
  await app.reload();
  await expect(firstPage(app, '1 erase')).toBeVisible();
});

test('site data that is cleared under an open page is stored again, and never mixed with that of another tab', async ({
  open,
  hosted,
}) => {
  const { untrusted } = await hosted();
  const app = await open(untrusted);
  const first = app.page;
  await programExample(app);
  await expect(progress(app)).toHaveText(SUCCESS);
  const session = await first.context().newCDPSession(first);
  await session.send('Storage.clearDataForOrigin', {
    origin: new URL(untrusted.url).origin,
    storageTypes: 'indexeddb',
  });
  await expect.poll(() => first.evaluate(async () => (await indexedDB.databases()).length)).toBe(1);

  // The lock has gone with the data, so a second tab opens the library too.
  app.page = await first.context().newPage();
  await app.page.goto(untrusted.url);
  await start(app);
  await expect(firstPage(app, '2 erases')).toBeVisible();
  app.page = first;
  await start(app);
  await expect(alert(app)).toContainText('another tab has stored a library since');
  await expect(progress(app)).toHaveText('Done, but not stored');
  expect((await app.ufm('library', 'check')).ok).toBe(true);
  expect(await app.ufm('device', 'history', BOARD)).toHaveLength(2);
});

test('is erased on request, also during an exercise', async ({ open }) => {
  const app = await open();
  await programExample(app);
  await expect(progress(app)).toHaveText(SUCCESS);
  await begin(app, 'Bring a blank chip to life');
  await storageButton(app).click();
  await app.button('Erase Library…').click();
  await app.dialog('Erase the library?').getByRole('button', { name: 'Erase' }).click();
  await expect(app.region('Bench')).toContainText(BOARD);
  await expect(firstPage(app, '0 erases')).toBeVisible();
});

test('without any storage it says so, and works in memory, also through an exercise', async ({
  open,
  hosted,
}) => {
  const { url } = await hosted({
    'Content-Security-Policy': 'sandbox allow-scripts allow-downloads allow-forms allow-modals',
  });
  const app = await open({ url });
  await expect(alert(app)).toContainText('The browser does not let this page store anything.');
  await programExample(app);
  await expect(progress(app)).toHaveText('Done, but not stored');
  await begin(app, 'Bring a blank chip to life');
  await app.show('IP Core');
  await app.snap('one-file-refused');
  await expectProgrammedIn(await app.save('Export Library…', 'rescued.ufmlib'));
  await leave(app, { givingUp: true });
  await app.show('Programmer');
  await expect(firstPage(app, '1 erase')).toBeVisible();
});

test('a library that cannot be opened can be saved as it is, and then erased', async ({ open }) => {
  const app = await open();
  await copyOutOfBrowser(app.page, app.library);
  new Sqlite(app.library).exec('PRAGMA user_version = 99').close();
  await copyIntoBrowser(app.page, app.library);
  await expect(app.page.getByRole('status')).toContainText('saved by a newer UFM Studio (format 99');
  await expectAccessible(app, 'the library is unreadable');
  await app.snap('one-file-unreadable');
  const copy = await app.save('Save a Copy As It Is', 'copy.db');
  expect(readFileSync(copy).equals(readFileSync(app.library))).toBe(true);
  await app.button('Erase Library…').click();
  await app.button('Erase').click();
  await expect(firstPage(app, '0 erases')).toBeVisible();
});

test('in Firefox too, the library is kept, has one tab and is exported', async ({ open }) => {
  test.skip(!firefoxOptions(), "Debian's Firefox is not installed.");
  const app = await open({ browser: 'firefox' });
  await expectSecondTabToWait(app);
  await app.quit();
  await app.launch();
  await expect(firstPage(app, '1 erase')).toBeVisible();
  await storageButton(app).click();
  await expectProgrammedIn(await app.save('Export Library…', 'firefox.ufmlib'));
});
