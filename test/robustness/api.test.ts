import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { API_ARGUMENTS } from '@shared/api/api';
import { blankSetup } from '@shared/features/convert/convert-setup';
import { Service } from '../../electron/service/service';
import { WindowService } from '../../electron/window/window-service';
import { example } from '../support/files';
import { lab } from './support';

const METHODS = Object.entries(API_ARGUMENTS).flatMap(([area, schemas]) =>
  Object.entries(schemas).map(([method, schema]) => ({ area, method, arity: schema.def.items.length })),
);

function open() {
  const library = lab().open();
  const service = new WindowService(new Service(library));
  onTestFinished(() => service.close());
  return { service, library };
}

it('refuses malformed arguments to every method, and changes nothing', async () => {
  const { service, library } = open();
  const revision = library.revision();
  // No parameter takes any of these.
  const misfits = [
    NaN,
    -Infinity,
    1n,
    [[]],
    [{}],
    { unknown: 1 },
    'x'.repeat(2_000_000),
    new Float32Array(1),
  ];
  for (const { area, method, arity } of METHODS) {
    const lists = [null, 'text', { length: arity }, Array(arity + 1).fill(1)];
    if (arity > 0) lists.push([], ...misfits.map((misfit) => Array(arity).fill(misfit)));
    for (const [index, args] of lists.entries()) {
      const { problem } = await service.call(area, method, args);
      expect.soft(problem?.message, `${area}.${method}, list ${index}`).toMatch(/^Malformed argument/);
    }
  }
  expect(library.revision()).toBe(revision);
});

it('meets no fault of its own in any order of calls with odd values', async () => {
  const { service } = open();
  service.areas.files.choosePath(example('calibration.pof'));
  service.areas.programmer.configure({ cable: 'USB-Blaster [USB-0]', speed: 'instant' });
  const texts = [
    '',
    ' ',
    'board',
    'spare',
    'golden',
    'serial',
    'UFM',
    'UFM0',
    'program',
    'pof',
    '10M08SA',
    'end',
    '\0',
    '"*',
    '__proto__',
  ];
  const value = fc.constantFrom(
    ...texts,
    0,
    1,
    2,
    5,
    2 ** 31,
    2 ** 53 - 1,
    null,
    true,
    {},
    [],
    ['board', 'board'],
    new Uint8Array(3),
  );
  // The exercises lie beside the built program, and the cable would take a port.
  const methods = METHODS.filter(({ area, method }) => area !== 'practice' && method !== 'setCable');
  const samples = await fc.sample(
    fc.tuple(fc.constantFrom(...methods), fc.array(value, { minLength: 4, maxLength: 4 })),
    { numRuns: 30_000 },
  );
  const calls = samples
    .map(([{ area, method, arity }, values]) => [area, method, values.slice(0, arity)])
    .filter(
      ([area, method, args], index) =>
        API_ARGUMENTS[area][method].safeParse(args).success && (args.length > 0 || index % 40 === 0),
    );
  expect(calls.length).toBeGreaterThan(1000);
  const faults = new Map();
  for (const [area, method, args] of calls) {
    const { problem } = await service.call(area, method, args);
    if (problem?.code === 'internal') faults.set(`${area}.${method}: ${problem.message}`, args);
  }
  expect([...faults]).toEqual([]);
});

it('reads no file that the user did not choose', async () => {
  const { service } = open();
  const path = example('calibration.pof');
  const id = 4711;
  const setup = { ...blankSetup(), files: { ...blankSetup().files, input: { id, name: 'a.pof', path } } };
  for (const [area, method, ...args] of [
    ['library', 'addImage', id],
    ['library', 'importAll', id],
    ['memory', 'read', { kind: 'file', id }],
    ['convert', 'generate', setup, null],
    ['convert', 'keep', setup],
    ['convert', 'openSetup', id],
    ['jtag', 'actionsOf', id],
    ['jtag', 'play', id, null],
    ['practice', 'add', id],
  ]) {
    expect.soft((await service.call(area, method, args)).problem?.message, method).toMatch(/was not chosen/);
  }

  // The Programmer tells its errors in its message pane.
  for (const method of ['addFile', 'openChain']) {
    service.areas.programmer.clearMessages();
    service.areas.programmer[method](id, null);
    expect(service.areas.programmer.view().messages[0].explanation).toMatch(/was not chosen/);
  }

  // Nor does an upload reach one by its name, or by naming it inside.
  const { files, programmer, convert } = service.areas;
  expect(files.upload(path, Buffer.from('1'))).toMatchObject({ name: 'calibration.pof', path: null });
  const cdf = `JedecChain; P ActionCode(Cfg) Device PartName(10M08SAE144) Path("${example('')}/") File("calibration.pof") MfrSpec(OpMask(1)); ChainEnd;`;
  const cof = `<cof><mode>14</mode><MAX10_device_options><ufm_source>2</ufm_source><ufm_filepath>${path}</ufm_filepath></MAX10_device_options></cof>`;
  programmer.openChain(files.upload(example('a.cdf'), Buffer.from(cdf)).id);
  convert.openSetup(files.upload(example('a.cof'), Buffer.from(cof)).id);
  expect(files.recent().filter((file) => file.path !== null)).toEqual([]);
});

it("lets a script's text reach only the flash files in the folder that it was opened from", () => {
  const { files, ipCore } = open().service.areas;
  const root = mkdtempSync(join(tmpdir(), 'ufm-script-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'project/out'), { recursive: true });
  for (const name of ['outside.bin', 'project/a.bus', 'project/notes.txt', 'project/out/inside.bin'])
    writeFileSync(join(root, name), 'poll');
  const mistakeIn = (path, scriptId) =>
    ipCore.check(`poll\nwrite 0 file "${path}"`, { scriptId, fileIds: [] });
  const missing = { line: 2, message: expect.stringMatching(/is not among the script's files/) };

  const opened = files.choosePath(join(root, 'project/a.bus')).id;
  expect(mistakeIn('out/inside.bin', opened)).toBeNull();
  for (const path of ['../outside.bin', 'out\\..\\..\\outside.bin', join(root, 'outside.bin'), 'notes.txt'])
    expect(mistakeIn(path, opened), path).toEqual(missing);
  const uploaded = files.upload(join(root, 'project/a.bus'), Buffer.from('poll')).id;
  for (const path of ['out/inside.bin', join(root, 'project/out/inside.bin')])
    expect(mistakeIn(path, uploaded), path).toEqual(missing);
});
