import { readFileSync, statSync } from 'node:fs';
import { expect } from '@playwright/test';
import { example } from '../support/files';
import type { App } from './app';
import { ONE_FILE } from './one-file';
import { IN_EVERY_HOST, test } from './one-file-app';

const SCHEME = readFileSync(example('my-scheme.mjs'), 'utf8');

async function sweepOwn(app: App, name: string, contents: string | Uint8Array) {
  await app.choose('Choose Scheme…', app.write(name, contents));
  await expect(app.page.getByRole('radio', { name })).toBeChecked();
  await app.button('Sweep').click();
}

test(
  'is under 5 MB, has its manual, runs no other script and says why it has no cable',
  IN_EVERY_HOST,
  async ({ open, hosted }) => {
    expect(statSync(ONE_FILE).size).toBeLessThan(5_000_000);
    const { url, requests } = await hosted();
    const app = await open();
    const escapes = await app.page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
      const hasFetched = await fetch(url, { mode: 'no-cors' }).then(Boolean, () => false);
      return [window.hasRun ?? false, hasFetched];
    }, url);
    expect([escapes, requests]).toEqual([[false, false], []]);

    await app.show('JTAG');
    await expect(app.page.getByRole('switch', { name: 'Virtual cable' })).toBeDisabled();
    await expect(app.region('Virtual cable')).toContainText('a browser lets no page open one');
    await app.snap('one-file-cable');
    await app.command('manual');
    await app.page.getByRole('dialog').getByRole('button', { name: 'UFM Studio', exact: true }).click();
    await expect(app.page.getByRole('dialog').getByRole('img')).toHaveJSProperty('complete', true);
    await expect(app.page.getByRole('dialog').getByRole('img')).not.toHaveJSProperty('naturalWidth', 0);
  },
);

test('says so where the browser allows no WebAssembly', async ({ open, hosted }) => {
  const { url } = await hosted({ 'Content-Security-Policy': "script-src 'unsafe-inline' blob:" });
  const app = await open();
  await app.page.goto(url);
  await expect(app.page.getByRole('heading')).toHaveText('UFM Studio cannot start in this browser');
  await expect(app.page.getByRole('status')).toContainText('WebAssembly');
  await app.snap('one-file-no-wasm');
  app.errors.length = 0;
});

// The other order freezes about one start in 25 in Firefox, which is too seldom for a test to meet.
test('starts the random generator before its worker', async ({ open }) => {
  const app = await open();
  await app.page.addInitScript(() => {
    window.started = [];
    const noting = (name, trap) => ({
      [trap]: (...call) => (window.started.push(name), Reflect[trap](...call)),
    });
    crypto.getRandomValues = new Proxy(crypto.getRandomValues, noting('random generator', 'apply'));
    window.Worker = new Proxy(Worker, noting('worker', 'construct'));
  });
  await app.reload();
  await app.untilReady();
  expect(await app.page.evaluate(() => window.started.slice(0, 2))).toEqual(['random generator', 'worker']);
});

test("races and sweeps a user's scheme, with the figures of the command line", async ({ open }) => {
  const app = await open();
  await app.show('Endurance');
  await app.tab('Power Cuts');
  expect(readFileSync(await app.save('Save Example…', 'saved.mjs'), 'utf8')).toBe(SCHEME);
  // As Windows' Notepad once saved it.
  await sweepOwn(app, 'Mine.MJS', Buffer.from(`\uFEFF${SCHEME.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const { cuts } = await app.ufm(
    'endurance',
    'power-cuts',
    '--part',
    '10M08SA',
    '--workload',
    example('my-scheme.mjs'),
  );
  await expect(app.region('Endurance')).toContainText(`0 of ${cuts} power cuts lost data`);
  await app.snap('one-file-own-sweep');

  await app.reload();
  await app.show('Endurance');
  await app.tab('Race');
  await app.page.getByRole('spinbutton', { name: 'Pages' }).fill('2');
  await app.button('Start Race').click();
  await expect(app.page.getByRole('columnheader').last()).toContainText('a-b-copy');
  // Two pages, each erased for every other record, are rated for 10,000 erases.
  const writes = app.page.getByRole('row', { name: 'Writes to rated' }).getByRole('cell');
  await expect(writes.last()).toHaveText('20,000', { timeout: 60_000 });
  await app.snap('one-file-own-race');
});

test("a user's scheme reaches neither the library nor the network, and its mistakes are named", async ({
  open,
  hosted,
}) => {
  const { url, requests } = await hosted();
  const app = await open();
  await app.show('Endurance');
  await app.tab('Power Cuts');
  const failure = app.region('Endurance').getByRole('alert');
  const tries = `
    const tried = await Promise.allSettled([
      async () => indexedDB.deleteDatabase('ufm-studio'), () => fetch('${url}', { mode: 'no-cors' }),
      () => import('${url}'), async () => eval('1'),
    ].map((attempt) => attempt()));
    throw new Error(tried.map(({ status }) => status).join(' '));`;
  await sweepOwn(app, 'curious.mjs', tries);
  await expect(failure).toContainText('rejected rejected rejected rejected');
  expect(requests).toEqual([]);

  for (const [name, contents, message] of [
    ['typo.mjs', 'const a = 1;\n\nexport default {;', 'typo.mjs, line 3: Unexpected token'],
    [
      'imports.mjs',
      "// Mine\nimport 'node:fs';",
      'imports.mjs, line 2: in a browser, a scheme cannot import',
    ],
    ['throws.mjs', '\nnull.field;', /throws.mjs ended the run early \(line 2: TypeError/],
    ['hollow.mjs', 'export default {};', 'hollow.mjs is not a workload'],
    ['large.mjs', `//${'x'.repeat(300_000)}`, 'large.mjs is too large'],
    ['top.pof', readFileSync(example('font.pof')), 'top.pof is no storage scheme'],
    ['endless.mjs', 'export default { mount() { for (;;); } };', 'endless.mjs did not return for 5 seconds'],
  ] as const) {
    await sweepOwn(app, name, contents);
    await expect(failure).toContainText(message);
  }
  await app.button('Remove endless.mjs').click();
  await app.button('Sweep').click();
  await expect(app.region('Endurance')).toContainText('rewrite lost data in 25 of 30 power cuts');
});
