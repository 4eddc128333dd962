import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Service } from '../../electron/service/service';
import { desk, PART } from '../support/desk';
import { example } from '../support/files';
import { ufmHere } from '../support/in-process';
import { workspace } from '../support/workspace';

const STARTER = '10M08 Evaluation Kit';

/** A library as the first window leaves it. */
function newLibrary() {
  const space = workspace();
  new Service(space.open()).prepareForWindow();
  const ufm = async (...args) => JSON.parse((await ufmHere(space.libraryPath, ['--json', ...args])).stdout);
  const names = (items) => items.map(({ name }) => name);
  return {
    ...space,
    ufm,
    devices: async () => names(await ufm('device', 'list')).sort(),
    chain: async () => names((await ufm('bench', 'show')).chain),
  };
}

async function exportedLab(...benchCommand) {
  const lab = newLibrary();
  await lab.ufm('program', STARTER, example('font.pof'));
  await lab.ufm('device', 'create', 'second', '--part', PART);
  await lab.ufm('bench', 'chain', 'second', STARTER);
  if (benchCommand.length > 0) await lab.ufm('bench', ...benchCommand);
  await lab.ufm('library', 'export', '-o', lab.path('lab.ufmlib'));
  return { ...lab, file: lab.path('lab.ufmlib') };
}

describe('the import of a library', () => {
  it('gives the same bench, and a second import changes nothing', async () => {
    const [lab, { ufm, devices }] = [await exportedLab('power', 'off'), newLibrary()];
    expect(await ufm('library', 'import', lab.file)).toMatchObject({
      renamed: [],
      bench: ['second', STARTER],
      removedStarter: STARTER,
    });
    expect(await ufm('bench', 'show')).toEqual(await lab.ufm('bench', 'show'));
    expect(await ufm('library', 'import', lab.file)).toMatchObject({ alreadyThere: 2, bench: null });
    expect(await devices()).toEqual([STARTER, 'second']);
  });

  it.each([
    ['a job', ['verify', STARTER, example('font.pof')]],
    ['a note', ['device', 'label', STARTER, '--notes', 'mine']],
    ['a tag', ['device', 'label', STARTER, '--add-tag', 'mine']],
  ])('leaves a starter with %s where it is', async (_, command) => {
    const [lab, { ufm, devices, chain }] = [await exportedLab(), newLibrary()];
    await ufm(...command);
    expect(await ufm('library', 'import', lab.file)).toMatchObject({ bench: null, removedStarter: null });
    expect(await devices()).toEqual([STARTER, `${STARTER} (2)`, 'second']);
    expect(await chain()).toEqual([STARTER]);
  });

  it('keeps the starter where it fails, or brings no device', async () => {
    const [from, { ufm, chain, write }] = [workspace(), newLibrary()];
    await ufmHere(from.libraryPath, ['image', 'add', example('font.pof')]);
    await ufmHere(from.libraryPath, ['library', 'export', '-o', from.path('images.ufmlib')]);
    expect(await ufm('library', 'import', write('bad.ufmlib', 'no library'))).toMatchObject({ ok: false });
    expect(await ufm('library', 'import', from.path('images.ufmlib'))).toMatchObject({ images: 1 });
    expect(await chain()).toEqual([STARTER]);
  });
});

it('restores the chain, in whichever order its devices are deleted and brought back', async () => {
  const { devices, bench, catalogue } = new Service(workspace().open());
  const names = ['a', 'b', 'c', 'd'];
  for (const name of names) devices.create({ name, part: '10M02SCE144', place: 'last' });
  const ids = names.map((name) => catalogue.idOf('device', name));
  const orders = fc
    .shuffledSubarray(ids, { minLength: 1 })
    .chain((gone) => fc.tuple(fc.constant(gone), fc.shuffledSubarray(gone, { minLength: gone.length })));
  await fc.assert(
    fc.property(orders, ([gone, back]) => {
      for (const id of gone) catalogue.delete(id);
      expect(bench.chainNames).toHaveLength(names.length - gone.length);
      for (const id of back) catalogue.undelete(id);
      expect(bench.chainNames).toEqual(names);
    }),
    { numRuns: 20 },
  );
});

it('leaves a device that was off the chain off it when it comes back', async () => {
  const { ufm } = await desk();
  await ufm('device', 'create', 'spare', '--part', PART);
  await ufm('device', 'delete', 'spare');
  await ufm('device', 'undelete', 'spare');
  expect((await ufm('bench', 'show')).chain).toMatchObject([{ name: 'board' }]);
});

it('keeps a snapshot with an edited design from booting, until the edit is undone', async () => {
  const { ufm, window, runs } = await desk();
  await ufm('device', 'snapshot', 'board', '--name', 'kept');
  const { memory } = window();
  const { entry, bytes } = memory.read({ kind: 'image', name: 'kept' });
  const lastWordOfCfm0 = bytes.length / 4 - 1;
  const firstWordOfCfm0 = lastWordOfCfm0 + 1 - 0x30000 / 4;
  memory.editImage(entry.id, firstWordOfCfm0 + 0x400, Uint8Array.of(1, 2, 3, 4));
  await ufm('device', 'restore', 'board', 'kept');
  expect(await runs('power', 'cycle')).toBe(null);
  memory.travel(entry.id, 'undo');
  await ufm('device', 'restore', 'board', 'kept');
  expect(await runs('power', 'cycle')).toBe('CFM0');
});

it('programs an image of the library as it is now, and not once it is in the trash', async () => {
  const { ufm, window, write, firstUfmWord } = await desk();
  await ufm('image', 'add', write('data.bin', Uint8Array.of(1, 0, 0, 0)));
  const { library, memory, programmer } = window();
  const { id } = memory.read({ kind: 'image', name: 'data' }).entry;
  programmer.setRows(['10M08SAE144']);
  programmer.addFile(library.asFile(id).id, 0);
  programmer.tick(0, 'UFM', 'program', true);
  memory.editImage(id, 0, Uint8Array.of(2, 0, 0, 0));
  await programmer.start();
  expect(await firstUfmWord()).toBe('0x00000002');
  library.delete(id);
  expect(programmer.view().preview.blocker).toContain('trash');
});
