import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { blankDevice } from '@shared/chip/device';
import { DEFAULT_MODE } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { CableBacklog } from '../../../../electron/platform/node/cable-backlog';
import { Service } from '../../../../electron/service/service';
import { PROGRAM_WORD, RESET, asBitbang, asXvc, dr, idle, ir } from '../../../support/cable';
import { client, clock, closed } from '../../../support/cable-client';
import { workspace } from '../../../support/workspace';

const NEVER_MS = 600_000;
const WAIT = idle(400);
/** Programs the next word with 0x12345678, if the TAP is as PROGRAM_WORD left it. */
const NEXT_WORD = [...dr(0x1e6a2c48, 32), ...WAIT];
/** A long scan through BYPASS, which is slower to emulate than to send. */
const longScan = (kilobytes: number) =>
  Buffer.concat([
    asBitbang([...RESET, ...ir(0x3ff), [1, 0], [0, 0], [0, 0]]),
    Buffer.alloc(kilobytes << 10, '04'),
  ]);

async function served(silenceMs = 50, onProgress = () => {}) {
  const library = workspace().open();
  library.devices.insert(blankDevice('board', parsePart('10M08SAE144'), DEFAULT_MODE, 1));
  const { jtag } = new Service(library);
  let told = '';
  const events: string[] = [];
  const cable = await jtag.openCable(
    { deviceNames: () => ['board'], ports: { bitbang: 0, xvc: 0 }, silenceMs },
    {
      onMessage: ({ text }) => (told += `${text}\n`),
      onLost: ({ message }) => expect.unreachable(message),
      onClient: () => events.push('taken'),
      onLeave: () => events.push('free'),
      onProgress,
    },
  );
  onTestFinished(() => cable.close());
  return {
    events,
    close: () => cable.close(),
    bitbang: () => client(cable.ports.bitbang!),
    xvc: () => client(cable.ports.xvc!),
    told: () => told,
    says: (pattern) => expect.poll(() => told, { timeout: 20_000, interval: 10 }).toMatch(pattern),
    claim: () => jtag.probe(['board']),
    words: () => [...library.devices.load('board').flash.words.subarray(0x200, 0x202)],
    history: () => library.history.of('board'),
  };
}

it('gives nothing to a connection that has said nothing', async () => {
  const cable = await served(NEVER_MS);
  const mute = await cable.bitbang();
  const other = await cable.bitbang();
  await clock(other, RESET);
  expect(cable.claim).toThrow(/in use/);
  await closed(other.end('Q'));
  expect(cable.claim).not.toThrow();
  await clock(mute, RESET);
  expect(cable.events).toEqual(['taken', 'free', 'taken']);
});

it('stores the work of a silent client, and lets it go on with its TAP as it was', async () => {
  const cable = await served();
  const socket = await cable.bitbang();
  await clock(socket, PROGRAM_WORD);
  await cable.says(/silent in ISP mode[^]*silent for 50 ms.* board: programmed 1 word/);
  expect(cable.words()).toEqual([0x12345678, 0xffffffff]);
  expect(cable.claim).not.toThrow();

  await closed(socket.end(asBitbang([...NEXT_WORD, ...ir(0x201)])));
  expect(cable.words()).toEqual([0x12345678, 0x12345678]);
  const line = { title: 'Cable (remote_bitbang): programmed 1 word', report: { ok: true } };
  expect(cable.history()).toMatchObject([line, line]);
  expect(cable.events).toEqual(['taken', 'free', 'taken', 'free']);
});

it('stores nothing twice when a silent client leaves', async () => {
  const cable = await served();
  const socket = await cable.bitbang();
  await clock(socket, PROGRAM_WORD);
  await cable.says(/has been silent/);
  socket.destroy();
  await cable.says(/left after .* device time\.\n/);
  expect(cable.history()).toHaveLength(1);
  expect(cable.events).toEqual(['taken', 'free']);
});

it('serves the next client in place of a silent one, which is dropped if its device has changed', async () => {
  const cable = await served();
  const silent = await cable.bitbang();
  await clock(silent, PROGRAM_WORD);
  await cable.says(/has been silent/);
  await closed((await cable.xvc()).end(asXvc([...RESET, ...ir(0x2cc), ...ir(0x3f2)])));
  await cable.says(/XVC client left.* erased/);

  silent.write(asBitbang(NEXT_WORD));
  await closed(silent);
  expect(cable.told()).toMatch(/after its silence, and was dropped. Its devices or the bench have changed/);
  expect(cable.words()).toEqual([0xffffffff, 0xffffffff]);
  expect(cable.claim).not.toThrow();
});

it('drops a silent client that comes back while another is at work, and leaves that one alone', async () => {
  const cable = await served(1000);
  const [silent, busy] = [await cable.bitbang(), await cable.bitbang()];
  await clock(silent, RESET);
  await cable.says(/has been silent/);
  await clock(busy, PROGRAM_WORD);
  const chatter = setInterval(() => busy.write('B'), 10);
  await closed(silent.end('R')).finally(() => clearInterval(chatter));
  expect(cable.told()).toMatch(/was dropped. The cable serves one client at a time/);
  await closed(busy.end(asBitbang([...WAIT, ...NEXT_WORD])));
  expect(cable.words()).toEqual([0x12345678, 0x12345678]);
});

it('takes a client that does not read its answers for silent, and loses none of them', async () => {
  const cable = await served();
  const socket = await cable.bitbang();
  // More than the system's buffers hold.
  const reads = 48 << 20;
  socket.end(Buffer.alloc(reads, 'R'));
  await cable.says(/has been silent/);
  expect(cable.claim).not.toThrow();
  await closed(socket);
  expect(socket.bytesRead).toBe(reads);
});

it('takes in a long stream ahead of the emulation, and stores all of it on closing', async () => {
  let pieces = 0;
  const cable = await served(NEVER_MS, () => pieces++);
  const socket = await cable.bitbang();
  socket.write(longScan(4096));
  socket.end(asBitbang(PROGRAM_WORD));
  // Half has been emulated by then, and all has been read.
  await expect.poll(() => pieces, { timeout: 20_000, interval: 1 }).toBeGreaterThan(500);
  cable.close();
  expect(cable.words()[0]).toBe(0x12345678);
});

it('keeps the next client waiting for one that has hung up with work left', async () => {
  const cable = await served(NEVER_MS);
  const first = await cable.bitbang();
  await once(first.end(Buffer.concat([longScan(16_384), asBitbang([...PROGRAM_WORD, ...WAIT])])), 'finish');
  await clock(await cable.bitbang(), RESET);
  expect(cable.words()[0]).toBe(0x12345678);
});

it('counts a sleep through an erase, though the emulation was behind', async () => {
  let pieces = 0;
  const cable = await served(NEVER_MS, () => {
    pieces++;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  });
  const socket = await cable.bitbang();
  socket.write(Buffer.concat([longScan(48), asBitbang([...RESET, ...ir(0x2cc), ...ir(0x3f2)])]));
  await expect.poll(() => pieces, { timeout: 20_000, interval: 1 }).toBeGreaterThan(1);
  await sleep(360);
  await closed(socket.end(asBitbang(ir(0x201))));
  expect(cable.history()).toMatchObject([{ report: { ok: true, messages: [] } }]);
});

it('holds 256 MiB of a stream', () => {
  const backlog = new CableBacklog();
  const bytes = new Uint8Array(1 << 20);
  const wasFull = Array.from({ length: 256 }, (_, arrivedAt) => {
    backlog.add({ bytes, arrivedAt });
    return backlog.isFull;
  });
  expect(wasFull.indexOf(true) + 1).toBe(256);
});

it('joins what comes close together in a long backlog, and keeps its order and its pauses', () => {
  const backlog = new CableBacklog();
  backlog.add({ bytes: new Uint8Array(1 << 16), arrivedAt: 0 });
  [5, 5.5, 9, 9.1].forEach((arrivedAt, index) => backlog.add({ bytes: Uint8Array.of(index), arrivedAt }));
  const taken = Array.from({ length: 18 }, () => backlog.take()!).slice(16);
  expect(taken.map(({ bytes, arrivedAt }) => [arrivedAt, ...bytes])).toEqual([
    [5, 0, 1],
    [9, 2, 3],
  ]);
  expect(backlog.isEmpty).toBe(true);
});
