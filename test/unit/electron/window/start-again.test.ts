import { expect, it, onTestFinished } from 'vitest';
import { Service } from '../../../../electron/service/service';
import { WindowService } from '../../../../electron/window/window-service';
import { ufmHere } from '../../../support/in-process';
import { workspace } from '../../../support/workspace';

const SCRIPT = { script: 'read 8', scriptName: 'mine.bus' };

/** A window in an exercise. The script has just been typed, so it is not written yet. */
async function typeScript() {
  const { libraryPath } = workspace();
  const window = new WindowService(Service.open(libraryPath));
  onTestFinished(() => window.close());
  const start = (id: string) => window.call('practice', 'start', [id]);
  await start('avalon-sector');
  window.areas.forms.save({ script: SCRIPT });
  return { libraryPath, window, start, script: () => window.areas.forms.load().script };
}

it('carries the script into a new attempt at the same exercise, and into no other', async () => {
  const { start, script } = await typeScript();
  await start('avalon-sector');
  expect(script()).toEqual(SCRIPT);
  await start('write-fails');
  expect(script()).toEqual({});
});

it('carries it over when ufm starts the exercise again', async () => {
  const { libraryPath, window, script } = await typeScript();
  const { serial } = window.areas.practice.attempt();
  await window.stopJobs();
  await ufmHere(libraryPath, ['practice', 'start', 'Avalon-Sector']);
  // The window follows `ufm` after any call.
  await window.call('practice', 'list', []);
  expect(window.areas.practice.attempt().serial).not.toBe(serial);
  expect(script()).toEqual(SCRIPT);
});
