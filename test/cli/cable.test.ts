import { exec } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { openFpgaLoaderCommand, openocdCommand } from '@shared/routes/jtag/cable/client-commands';
import { PROGRAM_WORD, RESET, asBitbang, asXvc, idle, ir, wordSvf } from '../support/cable';
import { client, clock, closed } from '../support/cable-client';
import { fixture, hasCommand } from '../support/files';
import { workspace } from '../support/workspace';

async function served(parts = { board: '10M08SAE144' }, ...options) {
  const space = workspace();
  for (const [name, part] of Object.entries(parts)) space.ufm('device', 'create', name, '--part', part);
  const server = space.start(
    '--json',
    'jtag',
    'serve',
    ...Object.keys(parts),
    '--bitbang',
    '0',
    '--xvc',
    '0',
    ...options,
  );
  let stderr = '';
  server.stderr.on('data', (text) => (stderr += text));
  const ports = JSON.parse((await once(createInterface(server.stdout), 'line'))[0]);
  const library = space.open();
  return {
    ...space,
    server,
    ports,
    says: (pattern) => expect.poll(() => stderr, { timeout: 20_000 }).toMatch(pattern),
    firstWord: () => library.devices.load('board').flash.words[0x200],
    history: () => library.history.of('board'),
    async shell(command) {
      const { stdout, stderr } = await promisify(exec)(command, { cwd: space.folder, timeout: 100_000 });
      return stdout + stderr;
    },
  };
}

it.runIf(hasCommand('openocd'))('lets OpenOCD scan a chain of two and program its first device', async () => {
  const cable = await served({ board: '10M08SAE144', big: '10M50DAF484' });
  cable.write('FILE.svf', wordSvf());
  const output = await cable.shell(openocdCommand(cable.ports.bitbang, [0x031820dd, 0x031050dd]));
  expect(output).toMatch(/found: 0x031050dd[^]*found: 0x031820dd[^]*with 0 errors/);
  await cable.says(/board: programmed 1 word/);
  expect(cable.firstWord()).toBe(0x12345678);
});

it.runIf(hasCommand('openocd'))(
  'lets OpenOCD program a whole device, which then verifies',
  async () => {
    const cable = await served();
    const pof = fixture('pof/10m08-dual-compressed.pof');
    cable.ufm('convert', pof, '-o', 'FILE.svf');
    expect(cable.ufm('verify', 'board', pof).status).toBe(1);
    expect(await cable.shell(openocdCommand(cable.ports.bitbang, [0x031820dd]))).toMatch(/with 0 errors/);
    await cable.says(/board: erased \d+ pages and programmed/);
    expect(cable.history().at(0).report).toMatchObject({ ok: true, messages: [] });
    expect(cable.ufm('verify', 'board', pof).status).toBe(0);
  },
  120_000,
);

it.runIf(hasCommand('openFPGALoader'))('lets openFPGALoader play an SVF on the chosen device', async () => {
  const cable = await served({ other: '10M08SAE144', board: '10M08SAE144' });
  const play = openFpgaLoaderCommand(cable.ports.xvc, [0x031820dd, 0x031820dd], 1);
  expect(await cable.shell(play.replace('FILE.svf', '--detect'))).toMatch(/idcode 0x31820dd[^]*MAX 10/);
  expect(cable.history()).toEqual([]);
  cable.write('FILE.svf', wordSvf());
  expect(await cable.shell(play)).toMatch(/end of SVF file/);
  await cable.says(/programmed 1 word/);
  expect(cable.firstWord()).toBe(0x12345678);
});

it('keeps the work of a client that vanishes, and claims the device only while it is there', async () => {
  const cable = await served();
  const socket = await client(cable.ports.bitbang);
  await clock(socket, PROGRAM_WORD);
  expect(cable.ufm('erase', 'board').json.error).toEqual({
    code: 'device-in-use',
    message: expect.stringContaining('a client of the virtual cable'),
  });
  socket.resetAndDestroy();
  await cable.says(/ended in ISP mode/);
  expect(cable.firstWord()).toBe(0x12345678);
  expect(cable.history()).toMatchObject([
    { title: 'Cable (remote_bitbang): programmed 1 word', report: { outcome: 'stopped' } },
  ]);
  expect(cable.ufm('erase', 'board').status).toBe(0);
});

// On Windows a signal from another program is a kill.
const withSignals = it.skipIf(process.platform === 'win32');

withSignals.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  'refuses a second client on either port, and saves on %s',
  async (signal) => {
    const cable = await served();
    const first = await client(cable.ports.bitbang);
    await clock(first, RESET);
    await closed((await client(cable.ports.bitbang)).end('R'));
    await closed((await client(cable.ports.xvc)).end('getinfo:'));
    await cable.says(/one client at a time/);
    await clock(first, PROGRAM_WORD);
    cable.server.kill(signal);
    expect(await once(cable.server, 'exit')).toEqual([0, null]);
    expect(cable.firstWord()).toBe(0x12345678);
  },
);

withSignals('waits for another writer before it ends', async () => {
  const cable = await served();
  await clock(await client(cable.ports.bitbang), PROGRAM_WORD);
  const other = cable.open().sql.database.exec('BEGIN IMMEDIATE');
  cable.server.kill('SIGTERM');
  await cable.says(/Waiting for the library/);
  other.exec('COMMIT');
  expect(await once(cable.server, 'exit')).toEqual([0, null]);
  expect(cable.firstWord()).toBe(0x12345678);
});

withSignals("fails where a client's work could not be stored", async () => {
  const cable = await served();
  await clock(await client(cable.ports.bitbang), PROGRAM_WORD);
  cable
    .open()
    .sql.database.exec(
      "CREATE TRIGGER refuse BEFORE INSERT ON jobs BEGIN SELECT RAISE(ABORT, 'no room'); END",
    );
  cable.server.kill('SIGTERM');
  await cable.says(/^ufm: .*no room/m);
  await expect.poll(() => cable.server.exitCode, { timeout: 20_000 }).toBeGreaterThan(0);
});

it('tells of a wait that is too short, and counts a sleep as a wait', async () => {
  const cable = await served(undefined, '--tck', '25MHz');
  const patient = await client(cable.ports.bitbang);
  await clock(patient, PROGRAM_WORD);
  await sleep(5);
  await clock(patient, ir(0x201));
  patient.end('Q');
  await cable.says(/programmed 1 word/);
  expect(cable.history()[0].report).toMatchObject({ ok: true, messages: [] });

  (await client(cable.ports.xvc)).resume().end(asXvc([...PROGRAM_WORD, ...idle(100), ...ir(0x201)]));
  await cable.says(/Warning: board: the wait after programming word 0x00200 .* too short/);
});

it('turns an HTTP request away from both ports, and goes on serving', async () => {
  const cable = await served();
  for (const port of [cable.ports.bitbang, cable.ports.xvc])
    await expect(
      fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body: asBitbang(PROGRAM_WORD) }),
    ).rejects.toThrow();
  await cable.says(/HTTP request came to the remote_bitbang port[^]*HTTP request came to the XVC port/);
  const socket = await client(cable.ports.xvc);
  socket.write('getinfo:');
  expect(String((await once(socket, 'data'))[0])).toBe('xvcServer_v1.0:16384\n');
  expect(cable.history()).toEqual([]);
});

it('says which port is in use, and which device is missing', async () => {
  const { ufm, ports } = await served();
  const taken = ufm('jtag', 'serve', 'board', '--bitbang', '0', '--xvc', String(ports.xvc));
  expect([taken.status, taken.json.error.message]).toEqual([
    1,
    expect.stringContaining(`port ${ports.xvc}: it is in use`),
  ]);
  expect(ufm('jtag', 'serve', 'nobody', '--xvc', '0').json.error.code).toBe('not-found');
});
