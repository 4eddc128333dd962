import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { checkLibrary } from '../../electron/library/check';
import { Claim } from '../../electron/library/claims';
import { Library } from '../../electron/library/library';
import { MIGRATIONS } from '../../electron/library/migrations';
import { fixture } from '../support/files';
import { UFM, workspace } from '../support/workspace';
import { randomFrom, SEED } from './random';
import { bundled, child, LIBRARY, stateOf } from './support';

const POF = fixture('pof/10m08-dual-compressed.pof');
const STEP = `CREATE TABLE moved AS SELECT * FROM pages; 
  ALTER TABLE jobs ADD COLUMN note TEXT; UPDATE jobs SET note = title; UPDATE pages SET bytes = bytes`;

const ufm =
  (...args) =>
  async (path) => [UFM, '--library', path, ...args];
let migrator;
const migrate = async (path) => [await (migrator ??= bundled('migrate')), path, STEP];

/** The schema as it was left, and then what the library holds once it has been opened again. */
function outcomeOf(path, migrations) {
  const raw = new Sqlite(path);
  const format = raw.pragma('user_version', { simple: true });
  const schema = raw.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();
  raw.close();
  const library = new Library(path, migrations);
  try {
    expect(checkLibrary(library).faults).toEqual([]);
    new Claim(library.path, library.devices.all()).release();
    return { format, schema, state: stateOf(library) };
  } finally {
    library.close();
  }
}

async function killInWrite(args, env, delayMs) {
  const victim = spawn(process.execPath, ['--require', child('announce-write.cjs'), ...args], {
    env,
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  const exit = once(victim, 'exit');
  await Promise.race([once(victim.stdio[3], 'data'), exit]);
  // A timer is too coarse for a write of a few milliseconds.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delayMs);
  victim.kill('SIGKILL');
  expect((await exit)[1]).toBe('SIGKILL');
}

it.each([
  { kills: 50, what: 'a programming job', start: LIBRARY, command: ufm('program', 'board', POF) },
  { kills: 20, what: 'an erase', start: LIBRARY, command: ufm('erase', 'board') },
  { kills: 20, what: 'an undo', start: LIBRARY, command: ufm('device', 'undo', 'board') },
  { kills: 20, what: 'an image import', start: LIBRARY, command: ufm('image', 'add', POF, '--tag', 'new') },
  { kills: 30, what: 'a library import', start: 'empty', command: ufm('library', 'import', LIBRARY) },
  { kills: 20, what: 'the creation of a library', start: null, command: ufm('device', 'list') },
  { kills: 40, what: 'a migration', start: LIBRARY, command: migrate, migrations: [...MIGRATIONS, STEP] },
])(
  'is as before or as after, through $kills kills of $what',
  { timeout: 180_000 },
  async ({ kills, what, start, command, migrations }) => {
    const folder = workspace().path('round');
    const path = join(folder, 'library.db');
    const env = { ...process.env, TMPDIR: folder, NODE_EXTRA_CA_CERTS: undefined };
    const args = await command(path);
    const reset = () => {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder);
      if (start === LIBRARY) copyFileSync(LIBRARY, path);
      if (start) new Library(path).close();
    };

    reset();
    const before = outcomeOf(path, migrations);
    reset();
    expect(spawnSync(process.execPath, args, { env }).status).toBe(0);
    const after = outcomeOf(path, migrations);
    expect(after).not.toEqual(before);

    const random = randomFrom(SEED);
    const left = { before: 0, after: 0 };
    // The span of the delays homes in on the commit, however fast the machine is.
    for (let round = 0, spanMs = 16; round < kills; round++) {
      reset();
      await killInWrite(args, env, (random(1000) / 1000) * spanMs);
      const outcome = outcomeOf(path, migrations);
      const isBefore = isDeepStrictEqual(outcome, before);
      if (!isBefore) expect(outcome).toEqual(after);
      left[isBefore ? 'before' : 'after']++;
      spanMs *= isBefore ? 1.4 : 1 / 1.4;
    }
    console.info(`${what}: ${left.before} kills left it as before, ${left.after} as after`);
    expect(Math.min(left.before, left.after)).toBeGreaterThan(0);
  },
);
