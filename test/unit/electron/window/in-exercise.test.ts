import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Service } from '../../../../electron/service/service';
import { WindowService } from '../../../../electron/window/window-service';
import { example } from '../../../support/files';
import { workspace } from '../../../support/workspace';

function openWindow() {
  const window = new WindowService(Service.open(workspace().libraryPath));
  onTestFinished(() => window.close());
  return { window, begin: () => window.call('practice', 'start', ['blank-board']) };
}

it('takes no library into a scratch bench, and does not export that under the name of the library', async () => {
  const { window, begin } = openWindow();
  const { name, bytes } = await window.areas.library.exportAll();
  await begin();
  expect([name, (await window.areas.library.exportAll()).name]).toEqual([
    'library.ufmlib',
    'scratch-bench.ufmlib',
  ]);
  const { id } = window.areas.files.upload(name, bytes);
  expect((await window.call('library', 'importAll', [id])).problem.message).toMatch(
    /^Leave the exercise first/,
  );
});

it("finds the exercise's own file again when a saved chain is uploaded", async () => {
  const { window, begin } = openWindow();
  await begin();
  const { files, programmer, practice } = window.areas;
  programmer.addFile(practice.attempt().files[0].id, null);
  const { name, bytes } = programmer.saveChain();
  programmer.setRows([]);
  expect(programmer.openChain(files.upload(name, bytes).id)).toBe(0);
  expect(programmer.view().rows[0].file.name).toBe('top.pof');
});

it('stops a race that no view could stop any more', async () => {
  const { window, begin } = openWindow();
  const race = window.areas.schemes.race({ part: '10M08SA', recordBytes: 4, pages: 64, writesPerDay: 1 });
  await begin();
  expect((await race).some(({ result }) => result === null)).toBe(true);
});

it("runs no user's scheme from the window, where it would have all of the user's rights", async () => {
  const { window } = openWindow();
  const workload = window.areas.files.upload('mine.mjs', readFileSync(example('my-scheme.mjs')));
  const trial = { part: '10M08SA', recordBytes: 16 };
  for (const [method, request] of [
    ['sweep', { ...trial, workload }],
    ['race', { ...trial, writesPerDay: 1, own: workload }],
  ])
    expect((await window.call('schemes', method, [request])).problem.message).toMatch(/is a program/);
});
