import { copyFileSync, rmSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Service } from '../../../../electron/service/service';
import { WindowService } from '../../../../electron/window/window-service';
import { example } from '../../../support/files';
import { workspace } from '../../../support/workspace';

function openService(space = workspace()) {
  const service = new WindowService(new Service(space.open()));
  onTestFinished(() => service.close());
  return { service, space, ...service.areas };
}

it('adds the starter board once, and not again after it was deleted', () => {
  const { space, devices, bench } = openService();
  expect(bench.view().chain).toMatchObject([
    { part: { code: '10M08SAE144C8G' }, running: { source: 'CFM0' } },
  ]);
  devices.delete('10M08 Evaluation Kit');
  expect(openService(space).devices.list()).toEqual([]);
});

it.each([
  ['devices', 'delete', [42]],
  ['devices', 'create', [{ name: 'a', part: '10M08SA', extra: true }]],
  ['programmer', 'configure', [{ speed: -1 }]],
  ['programmer', 'deleteRow', [3]],
  ['files', 'choosePath', ['notes.txt']],
  ['devices', 'constructor', []],
  ['__proto__', 'toString', []],
])('refuses %s.%s with %j', async (area, method, args) => {
  expect(await openService().service.call(area, method, args)).toMatchObject({ problem: { code: 'usage' } });
});

it('reads a rebuilt file anew, and blocks Start on one that has gone', () => {
  const { space, files, programmer } = openService();
  copyFileSync(example('font.pof'), space.path('top.pof'));
  programmer.configure({ cable: 'USB-Blaster [USB-0]' });
  programmer.addFile(files.choosePath(space.path('top.pof')).id, null);
  programmer.tick(0, 'UFM', 'program', true);
  copyFileSync(example('dual-image.pof'), space.path('top.pof'));
  expect(programmer.view().rows[0].sections).toEqual(['CFM0', 'CFM1', 'UFM']);
  rmSync(space.path('top.pof'));
  expect(programmer.view().preview.blocker).toMatch(/top\.pof cannot be read/);
});

it('fails Auto Detect without power, and boots the board again with it', () => {
  const { bench, programmer } = openService();
  programmer.configure({ cable: 'USB-Blaster [USB-0]' });
  bench.setPower(false);
  expect(programmer.autoDetect()).toBeNull();
  expect(programmer.view().messages.at(-1).id).toBe(209040);
  expect(bench.view().chain[0].running).toBeNull();
  bench.setPower(true);
  expect(bench.view().chain[0].running.source).toBe('CFM0');
});
