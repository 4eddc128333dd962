import { expect } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import { wordSvf } from '../support/cable';
import { BOARD, HOST, test, type App } from './app';
import { connectAndDetect, progress, start, tick, useExample } from './programmer-steps';

test.skip(HOST === 'file', 'The service of the one-file build is no process of its own.');

const COPY = `${BOARD} (lab copy)`;

const history = (app: App, device: string) => app.ufm('device', 'history', device);
const numberIn = (text: string) => Number(/([\d,]+) (?:cycle|time)/.exec(text)?.[1].replaceAll(',', '') ?? 0);
const cyclesShown = async (app: App) =>
  numberIn(await app.region('Cycling').getByRole('progressbar').innerText());

/** On a lab copy, which leaves the board free for other work. */
async function beginCycling(app: App) {
  await app.show('Endurance');
  await app.region('Cycling').getByLabel('Speed').selectOption('10');
  await app.button('Cycle').click();
  await expect.poll(() => cyclesShown(app)).toBeGreaterThan(0);
}

async function pause(app: App) {
  await app.button('Pause').click();
  await expect(app.region('Cycling')).toContainText('Paused');
  return cyclesShown(app);
}

/** The cycles that the library knows of. They are one line of history, and each has worn the sector once. */
async function cyclesKept(app: App) {
  const jobs = await history(app, COPY);
  expect(jobs).toMatchObject([{ outcome: 'stopped' }]);
  const cycles = numberIn(jobs[0].title);
  expect(jobs[0].changedPages).toBeGreaterThan(0);
  expect((await app.ufm('wear', COPY)).maxErases).toBe(cycles);
  return cycles;
}

/** Each begins work on the board that does not end by itself, and returns the check of what the board must keep. */
const WORK = {
  async 'a job of the Programmer'(app: App) {
    await app.show('Programmer');
    await connectAndDetect(app);
    await useExample(app, 'font.pof');
    await tick(app, 'Program/Configure all');
    await start(app, '1×');
    await expect(progress(app)).toHaveText(/[1-9]\d?%/);
    return async () => expect((await app.ufm('wear', BOARD)).maxErases).toBe(1);
  },
  async 'a bus script'(app: App) {
    await app.show('IP Core');
    await app.field('Target').selectOption(`device:${BOARD}`);
    const write = 'unprotect UFM1\nerase page 0\npoll\nwrite 0 0xCAFEF00D';
    await app.field('Script text').fill(`${write}\nrepeat 4000000\nburst${' 0 2'.repeat(20)}\nend`);
    await app.button('Run').click();
    await expect(app.field('Log')).toContainText('CAFEF00D');
    return async () => expect((await history(app, BOARD))[0].title).toMatch(/erased.*programmed 1 word/);
  },
  async 'a JTAG file'(app: App) {
    await app.show('JTAG');
    await app.choose('Play File…', app.write('slow.svf', wordSvf() + 'RUNTEST 1 SEC;\n'.repeat(3000)));
    await expect(app.region('Scans')).toContainText('ISC_READ');
    return async () => expect((await history(app, BOARD))[0].title).toContain('programmed 1 word');
  },
};

test('each pause stores the wear, so that even a kill keeps it', async ({ app }) => {
  test.skip(
    process.platform === 'win32' && HOST === 'electron',
    'On Windows the kill would reach only the shell through which Playwright starts Electron.',
  );
  await beginCycling(app);
  const first = await pause(app);
  expect(await cyclesKept(app)).toBe(first);
  await app.button('Resume').click();
  await expect.poll(() => cyclesShown(app)).toBeGreaterThan(first);
  // Another program is writing as this pause begins.
  const writer = new Sqlite(app.library).exec('BEGIN IMMEDIATE');
  const second = await pause(app).finally(() => writer.close());
  await expect.poll(async () => (await app.ufm('wear', COPY)).maxErases).toBe(second);

  app.process.kill('SIGKILL');
  await app.exited;
  expect(await cyclesKept(app)).toBe(second);
  expect(await app.ufm('library', 'check')).toMatchObject({ ok: true });
});

for (const [signal, work] of [
  ['SIGINT', 'a JTAG file'],
  ['SIGTERM', 'a job of the Programmer'],
  ['SIGHUP', 'a bus script'],
] as const)
  test(`${signal} keeps what running cycling and ${work} have done`, async ({ app }) => {
    test.skip(process.platform === 'win32', 'On Windows a signal from another program is a kill.');
    await beginCycling(app);
    const seen = await cyclesShown(app);
    const expectKept = await WORK[work](app);

    app.process.kill(signal);
    expect(await app.exited).toEqual([0, null]);
    expect(await cyclesKept(app)).toBeGreaterThanOrEqual(seen);
    expect((await history(app, BOARD))[0].outcome).toBe('stopped');
    await expectKept();
  });

test.describe('on the desktop', () => {
  test.skip(HOST !== 'electron', 'Only the desktop app has a window to close.');
  // After a failure, a question that is held would keep the app from closing.
  test.afterEach(({ app }) => void app.process.kill('SIGTERM'));

  /** Leaves each question open until `answer` presses one of its buttons. */
  const holdQuestions = (app: App) =>
    app.electron.evaluate(({ dialog }) => {
      globalThis.questions = [];
      dialog.showMessageBox = (_window, options) =>
        new Promise((resolve) => {
          globalThis.questions.push(options);
          globalThis.answer = (name) => resolve({ response: options.buttons.indexOf(name) });
        });
    });
  const questions = (app: App) => app.electron.evaluate(() => globalThis.questions);
  const answer = (app: App, name: string) =>
    app.electron.evaluate((_, name) => void setTimeout(globalThis.answer, 0, name), name);
  const closeWindow = (app: App) =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  const pickQuit = (app: App) =>
    app.electron.evaluate(({ app, Menu }) => {
      // macOS carries out this item by itself, and only for a real click.
      if (process.platform === 'darwin') app.quit();
      else Menu.getApplicationMenu().getMenuItemById('quit').click();
    });

  test('closing the window asks once, while the work goes on, and keeps what it has done', async ({
    app,
  }) => {
    await holdQuestions(app);
    await beginCycling(app);
    await closeWindow(app);
    await closeWindow(app);
    expect(await questions(app)).toMatchObject([
      { message: 'A job is still running.', buttons: ['Keep Running', 'Quit'], defaultId: 0, cancelId: 0 },
    ]);
    const seen = await cyclesShown(app);
    await expect.poll(() => cyclesShown(app)).toBeGreaterThan(seen);
    await answer(app, 'Keep Running');

    const expectKept = await WORK['a job of the Programmer'](app);
    await closeWindow(app);
    await answer(app, 'Quit');
    expect(await app.exited).toEqual([0, null]);
    expect(await cyclesKept(app)).toBeGreaterThan(seen);
    await expectKept();
  });

  test('Quit keeps the wear of paused cycling, and the work of a script', async ({ app }) => {
    await holdQuestions(app);
    await beginCycling(app);
    const cycles = await pause(app);
    const expectKept = await WORK['a bus script'](app);
    await pickQuit(app);
    await expect.poll(() => questions(app)).toHaveLength(1);
    // An impatient second Quit comes while the work is being stopped.
    await app.electron.evaluate(
      ({ app }) => void app.once('will-quit', () => setImmediate(() => app.quit())),
    );
    await answer(app, 'Quit');
    expect(await app.exited).toEqual([0, null]);
    expect(await cyclesKept(app)).toBe(cycles);
    await expectKept();
  });
});
