import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import electron from 'electron';
import { libraryOf } from './library.bench';
import { median, ratio, scratchFolder } from './measure';

const ROUNDS = 11;
const folder = scratchFolder();

/** Milliseconds from starting the process until the probe has seen its element drawn in a window that shows. */
async function launch(probe: Record<string, string>) {
  const flags = [`--user-data-dir=${join(folder, 'profile')}`, '--no-sandbox', '--disable-gpu'];
  const start = performance.now();
  // Outside Electron, its package is the path of the runtime.
  const child = spawn(String(electron), [join(__dirname, 'launch-probe.cjs'), ...flags], {
    env: { ...process.env, ...probe },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 60_000,
  });
  let elapsed: number | undefined;
  child.stdout.once('data', () => (elapsed = performance.now() - start));
  await once(child, 'close');
  if (elapsed === undefined) throw new Error('The window never came up. Is there a display?');
  return elapsed;
}

function programmerOn(images: number) {
  const { library } = libraryOf(images);
  library.close();
  return {
    PROBE_APP: resolve('out/main/app.js'),
    // It is drawn only once the service has answered.
    PROBE_SELECTOR: '[aria-label="Device chain"]',
    UFM_LIBRARY: library.path,
  };
}

export default async function* () {
  const page = join(folder, 'empty.html');
  writeFileSync(page, '<!doctype html><title>Empty</title>');
  const probes = [{ PROBE_PAGE: page, PROBE_SELECTOR: 'body' }, programmerOn(1), programmerOn(10_000)];
  const times = probes.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, probe] of probes.entries()) times[index].push(await launch(probe));
  const [empty, small, large] = times.map(median);
  yield ratio('Launch to a usable Programmer / an empty window', [small, empty], 2);
  yield ratio('The same with 10,000 images', [large, empty], 2);
}
