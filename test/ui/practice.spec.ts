import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { BOARD, needsAProcess, test } from './app';
import { begin, expectPassed, leave, offered, panel, pick } from './practice-steps';
import { connectAndDetect, start, table, tick, useExample } from './programmer-steps';

const EXAMPLES = join(__dirname, '../../examples');
const OWN_TITLE = "Wipe the customer's data";

test("the user's own bench is untouched, and progress outlasts a restart and is exported", async ({
  app,
}) => {
  await connectAndDetect(app);
  await useExample(app, 'font.pof');
  const own = () => Promise.all([app.ufm('wear', BOARD), app.ufm('history', BOARD)]);
  const before = await own();
  expect(before[0].pages.length).toBeGreaterThan(0);

  await begin(app, 'Bring a blank chip to life');
  await expect(app.page).toHaveTitle(/scratch bench/);
  await expect(app.page.locator('body')).not.toContainText(new RegExp(`${BOARD}|font.pof`));
  await app.button('Hint (3 left)').click();
  await pick(app, 'Add File…', 'top.pof');
  await expect(table(app)).toContainText('top.pof');

  await app.quit();
  await app.launch();
  await expect(app.button('Hint (2 left)')).toBeVisible();
  await tick(app, 'Program/Configure all');
  await tick(app, 'Verify all');
  await start(app);
  await expectPassed(app);
  await app.show('Practice');
  await expect(app.button('Continue: Bring a blank chip to life')).toBeVisible();
  await app.snap('practice-list');
  await expectAccessible(app, 'the exercise is passed');
  await leave(app);
  await expect(app.page).toHaveTitle('UFM Studio');
  await expect(app.region('Bench')).toContainText(BOARD);
  await app.show('Programmer');
  await expect(table(app)).toContainText('font.pof');
  expect(await own()).toEqual(before);

  await app.quit();
  await app.launch();
  await app.show('Practice');
  await expect(app.region('Practice').getByRole('progressbar')).toHaveText(/\b1 of \d+ passed/);
  await expect(app.region('Practice')).toContainText('Passed · 1 attempt · 1 hint');
  const csv = readFileSync(await app.save('Export CSV…', 'report.csv'), 'utf8');
  expect(csv).toMatch(/blank-board,First steps,passed,[^,]+,1,1/);
  const html = readFileSync(await app.save('Export HTML…', 'report.html'), 'utf8');
  expect(html).toMatch(/1 of \d+ passed[^]*Bring a blank chip to life/);
});

test("a teacher's exercise is loaded, passed and removed, and a bad one is refused", async ({ app }) => {
  const bad = app.write('bad.json', '{ "id": "bad" }');
  await app.show('Practice');
  await app.choose('Load Exercise…', bad, join(EXAMPLES, 'my-exercise.json'));
  await expect(app.page.getByRole('status', { name: 'Notices' })).toContainText(/bad\.json.*title/);
  await expect(app.button(`Start: ${OWN_TITLE}`)).toBeFocused();
  await begin(app, OWN_TITLE);
  await app.button('Use shipped.pof in the Programmer').click();
  await tick(app, 'Erase UFM');
  await start(app);
  await expectPassed(app);
  await app.show('Practice');
  await app.button(`Remove: ${OWN_TITLE}`).click();
  await app.button('Remove').click();
  await expect(panel(app)).toBeHidden();
  await expect(app.button('Start: The seven steps')).toBeVisible();
  await expect(app.region('Practice')).not.toContainText(OWN_TITLE);
});

test('an exercise is loaded by dropping its file', async ({ app }) => {
  await app.show('Practice');
  await expect(app.button('Load Exercise…')).toBeVisible();
  await app.drop(join(EXAMPLES, 'my-exercise.json'));
  await expect(app.button(`Start: ${OWN_TITLE}`)).toBeInViewport();
});

test('the window follows ufm into an exercise, and every file stays within reach', async ({ app }) => {
  needsAProcess();
  const path = join(app.folder, 'scripted.json');
  const exercise = JSON.parse(readFileSync(join(EXAMPLES, 'my-exercise.json'), 'utf8'));
  exercise.files.push({ name: 'look.bus', made: 'text', lines: ['read 1'] });
  writeFileSync(path, JSON.stringify(exercise));
  await app.ufm('practice', 'add', path);
  await app.ufm('practice', 'start', 'my-exercise');
  await expect(panel(app)).toContainText(OWN_TITLE);

  await app.button('Add File…').click();
  await expect(offered(app, 'shipped.pof')).toBeVisible();
  await expect(offered(app, 'look.bus')).toBeHidden();
  await app.snap('practice-offer');
  await app.choose('Another file…', join(EXAMPLES, 'font.pof'));
  await expect(table(app)).toContainText('font.pof');

  const script = app.region('Script').getByRole('textbox');
  await app.button('Open look.bus in the script editor').click();
  await expect(script).toHaveValue(/^read 1/);
  await script.fill('');
  await pick(app, 'Open script', 'look.bus');
  await expect(script).toHaveValue(/^read 1/);
  expect(readFileSync(await app.save('Save look.bus', 'copy.bus'), 'utf8').trim()).toBe('read 1');
  await leave(app, { givingUp: true });
});
