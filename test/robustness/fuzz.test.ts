import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SEED } from './random';
import { bundled } from './support';

// `npm run fuzz` is the long run: a new seed each time, and real files among the seeds where there are any.
const IS_LONG = import.meta.env.MODE === 'long';
const PARSERS = 18;
const seconds = Number(process.env.UFM_FUZZ_SECONDS ?? 30);
const seed = IS_LONG && !process.env.UFM_SEED ? Date.now() % 2 ** 31 : SEED;
const timeout = (IS_LONG ? PARSERS * seconds + 120 : 180) * 1000;

it(
  `gives a result or a refusal for every mutant of seed ${seed}`,
  { timeout: timeout + 30_000 },
  async () => {
    // It stays after a failure, with the inputs that caused it.
    const folder = mkdtempSync(join(tmpdir(), 'ufm-fuzz-'));
    const args = [await bundled('fuzz'), seed, IS_LONG ? Infinity : 1200, seconds, folder].map(String);
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=512', ...args], {
      env: { ...process.env, UFM_FUZZ_CORPUS: IS_LONG ? '1' : '' },
      encoding: 'utf8',
      timeout,
    });
    const tallies = stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
    console.table(tallies, ['name', 'read', 'refused', 'slowestSeconds']);

    expect(tallies.flatMap(({ faults }) => Object.entries(faults))).toEqual([]);
    expect(status, `${join(folder, 'last-input')} ended the run. ${stderr}`).toBe(0);
    // A parser that refuses every mutant is not being reached.
    expect(tallies.filter(({ read }) => read > 0)).toHaveLength(PARSERS);
    rmSync(folder, { recursive: true });
  },
);
