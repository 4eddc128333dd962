import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { bytesOf } from '@shared/chip/flash/words';
import { standInImage } from '@shared/chip/image/stand-in';
import { parsePart } from '@shared/chip/part';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { Transactions } from '../../electron/service/transactions';
import { imageFor } from '../support/bitstream';
import { CFM_WRITABLE, updateScript } from '../support/bus-scripts';
import { desk, PART } from '../support/desk';
import { sha256 } from '../support/workspace';

const UFM = 0x200;
const stateOf = (library, name) => {
  const { flash, running } = library.devices.load(name);
  return { words: sha256(bytesOf(flash.words)), erases: [...flash.erases], runs: running?.source };
};

it.each([
  ['with real CRCs', () => imageFor(PART, { compressed: true })],
  ['that stands in for one', () => standInImage(0x8c00, 5)],
])('boots an image %s from the bus only when it is whole', async (_, make) => {
  const { ufm, write, runs } = await desk({ mode: 'single-compressed' });
  const image = make();
  const update = async (words, pageEnd) => {
    await ufm('bus', 'run', 'board', write('update.bus', updateScript(words, pageEnd)), ...CFM_WRITABLE);
    return runs('power', 'cycle');
  };
  expect(await update(image, ['protect all', 'unprotect all'])).toBe('CFM0');
  expect(await update(image.subarray(0, image.length >> 1), [])).toBeNull();
});

it('leaves a worn device the same by a job and by its SVF', async () => {
  const { ufm, pof, path, open } = await desk();
  await ufm('device', 'create', 'twin', '--part', PART, '--seed', '1', '--with-design');
  for (const name of ['board', 'twin'])
    await ufm('bench', 'fault', 'worn-page', name, '--sector', 'UFM1', '--page', '0');
  await ufm('program', 'twin', pof('top.pof'), '--svf', path('top.svf'));
  expect((await ufm('program', 'board', path('top.pof'))).status).toBe(1);
  expect((await ufm('jtag', 'play', 'twin', path('top.svf'))).status).toBe(1);
  const library = open();
  expect(stateOf(library, 'twin')).toEqual(stateOf(library, 'board'));
});

describe('in a chain whose second device fails, each history tells its own story', () => {
  async function chain() {
    const space = await desk();
    await space.ufm('device', 'create', 'worn', '--part', PART);
    await space.ufm('device', 'create', 'last', '--part', PART);
    await space.ufm('bench', 'chain', 'board', 'worn', 'last');
    await space.ufm('bench', 'fault', 'worn-page', 'worn');
    const { programmer, files } = space.window();
    const { id } = files.choosePath(space.pof('top.pof'));
    for (const row of [0, 1, 2]) {
      programmer.addFile(id, null);
      programmer.tick(row, 'file', 'program', true);
    }
    return { ...space, programmer };
  }

  function expectOwnStories(library, wholeSeconds) {
    const [first, second, third] = ['board', 'worn', 'last'].map(
      (name) => library.history.of(name).at(0)?.report,
    );
    expect([first.outcome, second.outcome, third]).toEqual(['successful', 'failed', undefined]);
    expect(second.deviceSeconds).toBeLessThan(1);
    expect(first.deviceSeconds + second.deviceSeconds).toBeCloseTo(wholeSeconds, 1);
    expect(new Set(second.steps.map(({ device }) => device))).toEqual(new Set(['worn']));
  }

  it('by the Programmer', async () => {
    const { programmer, open } = await chain();
    expect(programmer.view().preview.targets.map(({ failure }) => failure?.code)).toEqual([
      undefined,
      'verify-failed',
      undefined,
    ]);
    await programmer.start();
    expectOwnStories(open(), programmer.view().job.report.deviceSeconds);
  });

  it('by its SVF', async () => {
    const { programmer, open, ufm, write } = await chain();
    const { deviceSeconds } = await ufm(
      'jtag',
      'play',
      'board',
      'worn',
      'last',
      write('chain.svf', programmer.jobAsSvf().file.bytes),
    );
    expectOwnStories(open(), deviceSeconds);
  });
});

describe("the IP core's console", () => {
  async function withCore() {
    const space = await desk();
    await space.ufm('program', 'board', space.write('old.dat', '11111111'));
    const { ipCore, bench } = space.window();
    return { ...space, ipCore, bench, setup: ipCore.view().setup };
  }

  it('fires no old erase after a power cycle and a job', async () => {
    const { ipCore, bench, ufm, write, firstUfmWord } = await withCore();
    await ipCore.execute('unprotect 1');
    await ipCore.execute('erase page 0');
    bench.cyclePower();
    expect(ipCore.view().control).toBe(0x3fffffff);
    await ufm('program', 'board', write('new.dat', '22222222'));
    await ipCore.execute('read 0');
    expect(ipCore.view().log.at(-1).text).toBe('0x00000: 22222222');
    expect(await firstUfmWord()).toBe('0x22222222');
  });

  it('has stored an erase that nobody has polled, before Generate and after it', async () => {
    const { ipCore, setup, firstUfmWord, open } = await withCore();
    await ipCore.execute('unprotect 1\nerase page 0');
    ipCore.build(setup);
    expect(await firstUfmWord()).toBe('0xFFFFFFFF');
    expect(open().history.of('board')[0].title).toBe('Avalon: erased 1 page');
  });

  it('lets the flash finish the erase of a stepped script at Generate', async () => {
    const { ipCore, setup, firstUfmWord } = await withCore();
    ipCore.load('unprotect 1\nerase page 0\npoll');
    for (let step = 0; step < 2; step++) await ipCore.advance('transaction');
    expect(await firstUfmWord()).toBe('0x11111111');
    ipCore.build(setup);
    expect(await firstUfmWord()).toBe('0xFFFFFFFF');
  });

  it('stores a serial write that nobody has polled', async () => {
    const { ipCore, setup, open } = await withCore();
    ipCore.build({ ...setup, parameters: coreParameters(parsePart(PART), { interface: 'serial' }) });
    await ipCore.execute('unprotect 1\nwrite 1 0xCAFEF00D');
    expect(open().devices.load('board').flash.words[UFM + 1]).toBe(0xcafef00d);
  });
});

describe('every route', () => {
  // Each erases the first page of the UFM, which holds zeros, within the first half of its time.
  const ROUTES = {
    'the Programmer': ({ ufm }) => ufm('erase', 'board', '--sections', 'UFM'),
    JTAG: async ({ ufm, path }) => {
      await ufm('erase', 'board', '--sections', 'UFM', '--svf', path('erase.svf'));
      return ufm('jtag', 'play', 'board', path('erase.svf'));
    },
    'the bus': ({ ufm, write }) =>
      ufm('bus', 'run', 'board', write('erase.bus', 'unprotect all\nerase page 0\npoll')),
    Memory: async ({ window }) => {
      try {
        window().memory.erasePage('board', UFM);
        return {};
      } catch (error) {
        return { error };
      }
    },
    restore: ({ ufm }) => ufm('device', 'undo', 'board'),
    'the endurance lab': ({ run }) =>
      JSON.parse(
        run('--json', 'endurance', 'cycle', 'board', '--cycles', '1', '--sector', 'UFM1', '--page', '0')
          .stdout,
      ),
  };

  async function twoDevices() {
    const space = await desk();
    await space.ufm('device', 'create', 'neighbour', '--part', PART, '--with-design');
    await space.ufm('bench', 'chain', 'board', 'neighbour');
    await space.ufm('program', 'board', space.write('zeros.dat', '00000000 '.repeat(512)));
    return space;
  }

  it.each(Object.keys(ROUTES))('%s is struck by a power loss, which the whole bench feels', async (route) => {
    const space = await twoDevices();
    const library = space.open();
    const before = library.devices.load('board').flash.erases[1];
    await space.ufm('bench', 'fault', 'power-loss', '15%');
    expect((await ROUTES[route](space)).error.code).toBe('power-lost');

    const { power, faults, chain } = await space.ufm('bench', 'show');
    expect([power, faults, chain.map(({ configured }) => configured)]).toEqual(['off', {}, [false, false]]);
    const { flash } = library.devices.load('board');
    expect([flash.erases[1], flash.interrupted[1]]).toEqual([before + 1, 1]);
    expect(flash.read({ start: UFM, length: 512 }).some((word) => word !== 0 && word !== 0xffffffff)).toBe(
      true,
    );
    expect(library.history.of('board')[0].report).toMatchObject({
      outcome: 'failed',
      error: { code: 'power-lost' },
    });
  });

  it.each(Object.keys(ROUTES))('%s keeps off a device that another job holds', async (route) => {
    const space = await twoDevices();
    const library = space.open();
    const before = stateOf(library, 'board');
    const held = new Transactions(library).begin(['board'], 'nothing');
    const { error } = await ROUTES[route](space);
    held.close();
    expect([error.code, stateOf(library, 'board')]).toEqual(['device-in-use', before]);
  });
});

describe.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s acts as Stop',
  (signal) => {
    const COMMANDS = {
      program: ({ pof }) => ['program', 'board', pof('top.pof'), '--speed', '1'],
      'jtag play': ({ write }) => [
        'jtag',
        'play',
        'board',
        write('slow.svf', 'SIR 10 TDI (2CC); SIR 10 TDI (3F2); RUNTEST 60 SEC;'),
        '--speed',
        '1',
      ],
      'endurance cycle': () => ['endurance', 'cycle', 'board', '--cycles', '10000000'],
    };

    it.each(Object.keys(COMMANDS))('in %s', async (command) => {
      const space = await desk();
      const library = space.open();
      const before = library.devices.load('board').flash.erases[1];
      // The folder of the claims comes back when the command has taken its device.
      const claims = `${space.libraryPath}-claims`;
      rmSync(claims, { recursive: true });
      const child = space.start(...COMMANDS[command](space));
      await expect.poll(() => existsSync(claims), { timeout: 20_000 }).toBe(true);
      await sleep(600);
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([1, null]);
      expect(library.history.of('board')[0].report.outcome).toBe('stopped');
      expect(library.devices.load('board').flash.erases[1]).toBeGreaterThan(before);
    });
  },
);
