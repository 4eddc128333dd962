import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { ROOT } from '../support/files';
import { installation, onLoopback } from '../support/installation';

const OLD_NODE = [
  '--import',
  "data:text/javascript,Object.defineProperty(process.versions,'napi',{value:'9'})",
];
const FIT_NODE = `#!/bin/sh\nexec '${process.execPath}' "$@"\n`;
const CREATE = (name) => ['--json', 'device', 'create', name, '--part', '10M08SA'];

/** An installation on a Node that is too old, with the real npm, and a registry on loopback that holds a spare. */
async function onOldNode({ spare = FIT_NODE, send = (response, tarball) => response.end(tarball) } = {}) {
  const space = installation();
  const pin = { name: 'spare', version: '1.0.0' };
  mkdirSync(space.path('spare/bin'), { recursive: true });
  space.write('spare/package.json', JSON.stringify(pin));
  space.write('spare/bin/node', spare);
  const tarball = execFileSync('tar', ['-cz', 'spare'], { cwd: space.folder });
  const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
  const setPin = (changes = {}) =>
    writeFileSync(
      space.inPackage('bin/spare-nodes.json'),
      JSON.stringify({ [`${process.platform}-${process.arch}`]: { ...pin, integrity, ...changes } }),
    );
  setPin();

  const requests: string[] = [];
  const registry = await onLoopback(({ url }, response) => {
    requests.push(url);
    if (url.endsWith('.tgz')) return send(response, tarball);
    const dist = { tarball: `${registry}spare.tgz`, integrity };
    response.end(JSON.stringify({ name: pin.name, versions: { [pin.version]: { ...pin, dist } } }));
  });
  space.write('.npmrc', `registry=${registry}`);
  const launch = (args, variables = {}) => space.launch(args, variables, OLD_NODE);
  return { ...space, requests, setPin, launch };
}

/** With the spare in the cache already. `program` takes the place of the command line. */
async function handingOver(program?: string) {
  const space = await onOldNode();
  mkdirSync(join(space.cache, 'spare-1.0.0'), { recursive: true });
  writeFileSync(join(space.cache, 'spare-1.0.0/node'), FIT_NODE, { mode: 0o755 });
  if (program) writeFileSync(space.inPackage('out/main/cli.js'), program);
  return space;
}

it('pins each spare Node to a version with Node-API 10, for every system that SQLite is built for', () => {
  const pins = JSON.parse(readFileSync(join(ROOT, 'bin/spare-nodes.json'), 'utf8'));
  for (const system of ['darwin', 'linux', 'win32'].flatMap((os) => [`${os}-x64`, `${os}-arm64`])) {
    expect(pins[system].version).toMatch(/^(22\.(1[4-9]|[2-9]\d)|2[4-9]\.\d+)\.\d+$/);
    expect(pins[system].integrity).toMatch(/^sha512-/);
  }
});

// The stand-in for a spare Node is a shell script.
describe.skipIf(process.platform === 'win32')('on a Node without Node-API 10', () => {
  it('two first uses at once both work, mend a damaged spare, and leave one for the next', async () => {
    const { launch, requests, inCache, cache } = await onOldNode();
    for (const name of ['spare-1.0.0', 'partial-old']) mkdirSync(join(cache, name), { recursive: true });
    writeFileSync(join(cache, 'spare-1.0.0/node'), '');
    utimesSync(join(cache, 'partial-old'), 0, 0);
    // As `npm install --global` and `npm pack --dry-run` leave them for a script.
    const inherited = { npm_config_global: 'true', npm_config_dry_run: 'true' };
    const runs = await Promise.all(['a', 'b'].map((name) => launch(CREATE(name), inherited).ended));
    for (const { status, stdout, stderr } of runs) {
      expect(stderr).toMatch(/^Node \S+ is too old.*Node-API 10\. Fetching Node 1\.0\.0 with npm.*\n$/);
      expect([status, typeof JSON.parse(stdout)]).toEqual([0, 'object']);
    }
    expect(inCache()).toEqual(['spare-1.0.0']);

    requests.length = 0;
    const { status, stderr } = await launch(CREATE('a')).ended;
    expect([status, requests]).toEqual([2, []]);
    expect(stderr).toMatch(/^ufm: .*already/);
  });

  it('help and the version need no spare', async () => {
    const { launch, requests } = await onOldNode();
    for (const args of [['--version'], ['device', 'create', '--help'], ['help']])
      expect(await launch(args).ended).toMatchObject({ status: 0, stderr: '' });
    expect(requests).toEqual([]);
  });

  it('a package with another hash is refused', async () => {
    const { launch, setPin, inCache } = await onOldNode();
    setPin({ integrity: `sha512-${createHash('sha512').digest('base64')}` });
    const { status, stdout, stderr } = await launch(CREATE('a')).ended;
    expect(stderr).toMatch(/cannot be fetched: Integrity checksum failed[^]*Install Node 22\.14 or newer/);
    expect([status, stdout, inCache()]).toEqual([2, '', []]);
  });

  it('a spare that does not run on this system is not kept', async () => {
    const { launch, inCache } = await onOldNode({ spare: '#!/bin/sh\necho libc is too old >&2\nexit 1' });
    expect((await launch(CREATE('a')).ended).stderr).toContain(
      'does not run on this system: libc is too old',
    );
    expect(inCache()).toEqual([]);
  });

  it('says so where there is no npm', async () => {
    const { launch, folder } = await onOldNode();
    const { stderr } = await launch(CREATE('a'), { PATH: folder }).ended;
    expect(stderr).toMatch(/npm cannot be started[^]*ufm-studio\.html/);
  });

  it('Ctrl-C in the middle of the download leaves nothing behind', async () => {
    const send = (response, tarball) => response.write(tarball.subarray(0, 50));
    const { launch, requests, inCache } = await onOldNode({ send });
    const { pressCtrlC, ended } = launch(CREATE('a'));
    await vi.waitUntil(() => requests.includes('/spare.tgz'), { timeout: 30_000 });
    pressCtrlC();
    expect((await ended).signal).toBe('SIGINT');
    expect(inCache()).toEqual([]);
  });

  it('one Ctrl-C reaches the spare once, and its status is passed back', async () => {
    // As a job does, it listens only until it has stopped. A second signal would kill it.
    const { launch } = await handingOver(`
      setInterval(() => {}, 1000);
      process.once('SIGINT', () => (console.log('stopping'), setTimeout(() => process.exit(7), 300)));
      console.log('ready');`);
    const { child, printed, pressCtrlC, ended } = launch([]);
    await vi.waitUntil(() => printed.stdout, { timeout: 30_000 });
    child.stdout.once('data', () => child.kill('SIGINT')); // The copy that npx passes on.
    // A launcher that is slow to react, so that two signals could not merge into one.
    child.kill('SIGSTOP');
    pressCtrlC();
    await setTimeout(100);
    child.kill('SIGCONT');
    expect(await ended).toMatchObject({ status: 7, stdout: expect.stringContaining('stopping') });
  });

  it.each(['SIGTERM', 'SIGKILL'] as const)('%s ends the spare too', async (signal) => {
    const { launch } = await handingOver("setInterval(() => {}, 1000); console.log('ready');");
    const { child, printed, ended } = launch([]);
    await vi.waitUntil(() => printed.stdout, { timeout: 30_000 });
    child.kill(signal);
    // The pipes close only when both have gone.
    expect((await ended).signal).toBe(signal);
  });

  it('without the launcher, the program says what is wrong instead of crashing', () => {
    const { inPackage, libraryPath } = installation();
    const args = [...OLD_NODE, inPackage('out/main/cli.js'), '--library', libraryPath, 'device', 'list'];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stderr).toMatch(
      /^ufm: Node \S+ is too old/,
    );
  });
});
