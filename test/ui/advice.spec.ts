import { join } from 'node:path';
import { expect } from '@playwright/test';
import { FAULTS } from '../support/faults';
import { example } from '../support/files';
import { isLongWalk, test, type App } from './app';
import { connectAndDetect, progress, start, tick, useExample } from './programmer-steps';

async function setUpHardware(app: App, cable: string, clock?: string) {
  await app.button('Hardware Setup…').click();
  await app.page.getByLabel('Currently selected hardware').selectOption({ label: cable });
  if (clock) await app.page.getByLabel('Hardware frequency').selectOption({ label: clock });
  await app.button('Close').click();
  await expect(app.page.getByTestId('cable')).toContainText(cable);
}

/** Uses the controls that `advice` names, and no others. */
async function follow(app: App, advice: string) {
  const bench = app.region('Bench');
  const button = /Press "(.+?)" under the board picture/.exec(advice);
  const toggle = /Switch on "(.+?)" under the board picture/.exec(advice);
  const hardware = /In Hardware Setup choose "(.+?)" and "(.+?)"/.exec(advice);
  const wiring = /put another device on the chain in its place, under "(.+?)"/.exec(advice);
  expect(button ?? toggle ?? hardware ?? wiring, `"${advice}" names no control`).not.toBeNull();
  if (button) await bench.getByRole('button', { name: button[1], exact: true }).click();
  if (toggle) await bench.getByRole('switch', { name: toggle[1], checked: false }).click();
  if (hardware) await setUpHardware(app, hardware[1], hardware[2]);
  if (!wiring) return;
  await app.button(wiring[1]).click();
  await app.field('board is on the chain').uncheck();
  await expect(bench).toContainText('No device');
  await app.field('spare is on the chain').check();
  await app.button('Close').click();
}

test("each fault's advice, followed to the letter, cures it", async ({ app }) => {
  isLongWalk();
  for (const name of ['board', 'spare']) await app.ufm('device', 'create', name, '--part', '10M08SAE144C8G');
  await app.ufm('bench', 'chain', 'board');
  await connectAndDetect(app);
  await useExample(app, 'font.pof');
  await tick(app, 'Program/Configure all');
  const [preview, messages] = [app.region('Preview'), app.region('Messages')];

  for (const [fault, words] of Object.entries(FAULTS)) {
    await test.step(fault, async () => {
      await app.button('Clear the messages').click();
      await app.ufm('bench', 'fault', fault, ...words);
      await expect(preview).toContainText('Start will fail.');
      // Without a cable there is no Start to press.
      const canStart = await app.button('Start').isEnabled();
      if (canStart) await start(app);
      const advice = await (canStart ? messages.locator('.error .explanation').first() : preview).innerText();
      await app.snap(`advice-${fault}`);

      await follow(app, advice);
      await expect(preview).not.toContainText('Start will fail.');
      await start(app);
      await expect(messages).toContainText('Successfully performed');
      await expect(progress(app)).toHaveText('100% (Successful)');
    });
  }
});

test('the advice on noise cures a file that is played in the JTAG view', async ({ app }) => {
  const svf = join(app.folder, 'font.svf');
  await app.ufm('convert', example('font.pof'), '--section', 'UFM', '-o', svf);
  await app.ufm('bench', 'fault', 'noise', ...FAULTS.noise);
  const log = app.field('JTAG messages');
  await app.show('JTAG');
  await app.region('JTAG').getByLabel('Speed').selectOption('Instant');
  await app.choose('Play File…', svf);
  await expect(log).toContainText('Lower TCK');
  const advice = await log.innerText();

  await app.show('Programmer');
  await follow(app, advice);
  await app.show('JTAG');
  await app.button('Clear the log').click();
  await app.choose('Play File…', svf);
  await expect(log).toContainText('ran to its end');
  await expect(log).not.toContainText('corrupted');
});
