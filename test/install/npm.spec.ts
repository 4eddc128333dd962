import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { TRUST_MIRROR, electronMirror } from '../support/electron-mirror';
import { ROOT } from '../support/files';
import { App, BOARD } from '../ui/app';

test.skip(process.platform === 'win32', 'npm lays its folders out otherwise there.');

/** As in a user's shell: nothing of the checkout, nor of the `npm run` that started the tests. */
const OUTSIDE_PATH = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const OUTSIDE_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|INIT_CWD|NODE$)/.test(name),
  ),
);

// The machine's Node, which in CI is 20, and the one that runs the tests, which is then the spare one, 24.
const NODES = {
  "the machine's Node": OUTSIDE_PATH,
  "the checkout's Node": [dirname(process.execPath), ...OUTSIDE_PATH],
};
const QUIET = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];

const CONSUMER = `import { FlashArray, geometryOf, type Geometry } from 'ufm-studio';
const geometry: Geometry = geometryOf('10M08');
// @ts-expect-error Without the package's types, this would pass.
export const wrong = (): unknown => geometryOf('10M09');
console.log(new FlashArray(geometry, 1).words[0].toString(16));
`;

let folder: string;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'ufm-install-'))));
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

const versionOf = (module: string) => JSON.parse(readFileSync(join(module, 'package.json'), 'utf8')).version;

/** With an empty cache, as at a first use. */
const environmentWith = (path: string[]) => ({
  ...OUTSIDE_ENV,
  PATH: path.join(delimiter),
  UFM_LIBRARY: join(folder, 'library.db'),
  XDG_CACHE_HOME: join(folder, 'cache'),
});

function shellWith(path: string[]) {
  const env = environmentWith(path);
  return (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: folder, env, encoding: 'utf8' }).trim();
}

function pack(run) {
  return `./${run('npm', 'pack', '--loglevel=error', ROOT).split('\n').at(-1)}`;
}

/** Electron's installer comes from the registry. The runtime is a stand-in, from a mirror on loopback. */
async function expectAWindow(path: string[], ufm: string) {
  if (process.platform !== 'linux') return;
  const version = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).devDependencies.electron.slice(
    1,
  );
  const mirror = createServer(electronMirror(version, 'echo the window')).listen(0, '127.0.0.1');
  await once(mirror, 'listening');
  const env = {
    ...environmentWith(path),
    ...TRUST_MIRROR,
    DISPLAY: ':stand-in',
    ELECTRON_OVERRIDE_DIST_PATH: '',
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    ELECTRON_GET_USE_PROXY: '',
  };
  const opened = promisify(execFile)(ufm, { cwd: folder, env, timeout: 120_000 });
  const { stdout, stderr } = await opened.finally(() => mirror.close());
  expect(stdout, stderr).toBe('the window\n');
}

async function expectToWork(run, ufm: string, modules: string) {
  console.info(`On Node ${run('node', '--version')}`);
  expect(readFileSync(join(modules, 'ufm-studio/out/web/ufm-studio.html'), 'utf8')).toMatch(
    /^<!doctype html>/i,
  );
  const pof = join(modules, 'ufm-studio/examples/calibration.pof');
  run(ufm, 'device', 'create', 'board', '--part', '10M08SAE144C8G');
  run(ufm, 'program', 'board', pof);
  expect(JSON.parse(run(ufm, '--json', 'verify', 'board', pof)).ok).toBe(true);

  const app = new App({ ufm, node: run('node', '--print', 'process.execPath') });
  await app.launch();
  await expect(app.page.locator('body')).toContainText(BOARD);
  await app.dispose();

  // Beside the folder of modules, as an ES module and as CommonJS.
  const sources = ['mts', 'cts'].map((extension) => join(modules, '..', `consumer.${extension}`));
  for (const source of sources) writeFileSync(source, CONSUMER);
  run(
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    ...sources,
  );
  for (const source of sources) expect(run('node', source.replace(/ts$/, 'js'))).toBe('ffffffff');
}

for (const [name, path] of Object.entries(NODES)) {
  test(`installs from a git URL on ${name}`, async () => {
    test.skip(!process.env.UFM_INSTALL_FROM_GIT, 'Each takes a minute. Set UFM_INSTALL_FROM_GIT=1.');
    const run = shellWith(path);
    writeFileSync(join(folder, 'package.json'), '{}');
    run('npm', 'install', ...QUIET, `git+${pathToFileURL(ROOT)}`);
    await expectToWork(run, join(folder, 'node_modules/.bin/ufm'), join(folder, 'node_modules'));
  });

  test(`installs globally from the tarball on ${name}`, async () => {
    const run = shellWith(path);
    const prefix = join(folder, 'prefix');
    mkdirSync(prefix);
    run('npm', 'install', '--global', '--prefix', prefix, ...QUIET, pack(run));
    await expectToWork(run, join(prefix, 'bin/ufm'), join(prefix, 'lib/node_modules'));
    await expectAWindow(path, join(prefix, 'bin/ufm'));
  });
}

test("installs into a project beside another Electron, and leaves the project's Node and Electron alone", async () => {
  const run = shellWith(OUTSIDE_PATH);
  const project = {
    devDependencies: { electron: '^30.0.0' },
    scripts: { node: 'node --print process.execPath' },
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(project));
  run('npm', 'install', '--ignore-scripts', ...QUIET);
  const modules = join(folder, 'node_modules');
  const commands = readdirSync(join(modules, '.bin'));
  const megabytes = () => parseInt(run('du', '-sm', modules));
  const sizeBefore = megabytes();

  run('npm', 'install', '--ignore-scripts', ...QUIET, pack(run));
  const ufm = join(modules, '.bin/ufm');
  run(ufm, 'device', 'list');
  await expectAWindow(OUTSIDE_PATH, ufm);

  expect(readdirSync(join(modules, '.bin')).sort()).toEqual([...commands, 'ufm'].sort());
  expect(run('npm', 'run', '--silent', 'node')).toBe(run('node', '--print', 'process.execPath'));
  expect(versionOf(join(modules, 'electron'))).toMatch(/^30\./);
  expect(existsSync(join(modules, 'electron/dist'))).toBe(false);
  console.info(`The package adds ${megabytes() - sizeBefore} MB`);
  expect(megabytes() - sizeBefore).toBeLessThan(60);
});
