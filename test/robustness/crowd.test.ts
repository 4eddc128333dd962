import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { Service } from '../../electron/service/service';
import { WindowService } from '../../electron/window/window-service';
import { workspace } from '../support/workspace';

const PROCESSES = 8;
const ERASES_EACH = 3;
const DEVICES = ['a', 'b'];

it('counts every erase of eight processes and the window', { timeout: 180_000 }, async () => {
  const space = workspace();
  async function ufm(...args) {
    const run = space.start('--json', ...args);
    const [chunks] = await Promise.all([run.stdout.toArray(), once(run, 'exit')]);
    return JSON.parse(Buffer.concat(chunks).toString());
  }
  const together = (work) => Promise.all(Array.from({ length: PROCESSES }, (_, index) => work(index)));

  // All eight find no library, and each name can be given only once.
  const created = await together((index) => ufm('device', 'create', DEVICES[index % 2], '--part', '10M02SC'));
  expect(created.map(({ error }) => error?.code ?? 'done').sort()).toEqual([
    ...Array(2).fill('done'),
    ...Array(6).fill('name-taken'),
  ]);

  const service = new WindowService(new Service(space.open()));
  onTestFinished(() => service.close());
  const erases = { a: 0, b: 0 };
  const tally = { window: 0, refused: 0 };
  function count(device, problem) {
    if (!problem) return ++erases[device];
    expect(problem.code).toBe('device-in-use');
    tally.refused++;
    return 0;
  }

  let isOver = false;
  const crowd = together(async (index) => {
    for (let done = 0; done < ERASES_EACH;) {
      const device = DEVICES[(index + done) % 2];
      // Pacing holds the claim for some milliseconds, so that the processes do collide.
      if (count(device, (await ufm('erase', device, '--speed', '20')).error)) done++;
    }
  }).finally(() => (isOver = true));
  for (let turn = 0; !isOver; turn++) {
    const device = DEVICES[turn % 2];
    if (count(device, (await service.call('memory', 'erasePage', [device, 512])).problem)) tally.window++;
    await pause(40);
  }
  await crowd;

  console.info(
    `${PROCESSES * ERASES_EACH} erases by ufm, ${tally.window} by the window, ${tally.refused} refused`,
  );
  expect(tally.window).toBeGreaterThan(0);
  for (const device of DEVICES) {
    expect((await ufm('wear', device)).maxErases).toBe(erases[device]);
    expect(service.areas.devices.history(device)).toHaveLength(erases[device]);
  }
  expect(await ufm('library', 'check')).toMatchObject({ ok: true });
});
