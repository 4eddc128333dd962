import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { TRUST_MIRROR, electronMirror } from '../support/electron-mirror';
import { ROOT } from '../support/files';
import { installation, onLoopback } from '../support/installation';

const ELECTRON = 'node_modules/electron';
const { version } = JSON.parse(readFileSync(join(ROOT, ELECTRON, 'package.json'), 'utf8'));
const DESKTOP = { DISPLAY: ':stand-in' };
const PATIENTLY = { timeout: 30_000 };

/** What is said before the window is served instead. */
async function reasonForServing({ printed, child, ended }) {
  await vi.waitUntil(() => printed.stdout || child.exitCode !== null, PATIENTLY);
  expect((await fetch(printed.stdout.trim())).status).toBe(200);
  child.kill();
  const { stderr } = await ended;
  expect(stderr).toContain('Meanwhile the window is served');
  return stderr;
}

/** With Electron's real installer, and what a cut-off unpacking leaves: the executable, but not the rest. */
function withInstaller() {
  const space = installation();
  for (const name of ['install.js', 'package.json', 'checksums.json'])
    cpSync(join(ROOT, ELECTRON, name), space.inPackage(join(ELECTRON, name)));
  ['node_modules/@electron', 'node_modules/@electron-internal'].forEach(space.link);
  for (const dist of [space.inPackage(`${ELECTRON}/dist`), join(space.cache, `electron-${version}/dist`)]) {
    mkdirSync(dist, { recursive: true });
    writeFileSync(join(dist, 'electron'), '#!/bin/sh\necho half a runtime', { mode: 0o755 });
  }
  return { ...space, open: (variables) => space.launch([], { ...DESKTOP, ...TRUST_MIRROR, ...variables }) };
}

/** The stand-in is a Node that loads what it is given, as Electron does, and then runs `program` as the app. */
function openWith(program: string) {
  const { write, folder, launch, inPackage } = installation();
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\nexec '${process.execPath}' "$@"`, { mode: 0o755 });
  writeFileSync(inPackage('index.js'), program);
  return { ...launch([write('a.pof', '')], { ...DESKTOP, ELECTRON_OVERRIDE_DIST_PATH: folder }), folder };
}

// The stand-ins are shell scripts, under the name that Electron has on Linux.
describe.runIf(process.platform === 'linux')("Electron's download", () => {
  it('mends a half-unpacked runtime, and is not repeated', async () => {
    const { open, inCache } = withInstaller();
    const mirror = vi.fn(electronMirror(version, 'echo a whole runtime'));
    const variables = { ELECTRON_MIRROR: await onLoopback(mirror) };
    expect(await open(variables).ended).toMatchObject({ status: 0, stdout: 'a whole runtime\n' });
    expect(inCache()).toEqual([`electron-${version}`]);
    mirror.mockClear();
    expect(await open(variables).ended).toMatchObject({ stdout: 'a whole runtime\n', stderr: '' });
    expect(mirror).not.toHaveBeenCalled();
  });

  it("is not needed where the project's own Electron is whole and of the right version", async () => {
    const { open, inPackage } = withInstaller();
    writeFileSync(inPackage(`${ELECTRON}/path.txt`), 'electron');
    writeFileSync(inPackage(`${ELECTRON}/dist/electron`), '#!/bin/sh\necho its own');
    const ELECTRON_MIRROR = await onLoopback(electronMirror(version, 'echo downloaded'));
    expect(await open({ ELECTRON_MIRROR }).ended).toMatchObject({ stdout: 'its own\n', stderr: '' });
  });

  it("passes over a project's old Electron, and says why it cannot fetch another", async () => {
    const { open, inPackage, write } = withInstaller();
    writeFileSync(inPackage(`${ELECTRON}/path.txt`), 'electron');
    writeFileSync(inPackage(`${ELECTRON}/package.json`), '{ "version": "30.0.0" }');
    write('.npmrc', `registry=${await onLoopback((_, response) => response.writeHead(403).end())}`);
    expect(await reasonForServing(open({}))).toMatch(/installer cannot be fetched: 403 Forbidden/);
  });

  it('goes through the proxy that the environment names', async () => {
    const { open } = withInstaller();
    const mirror = electronMirror(version, 'echo through the proxy');
    const behindProxy = createServer(mirror);
    const proxy = await onLoopback(mirror, (server) =>
      server.on('connect', (_, socket) => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        behindProxy.emit('connection', socket);
      }),
    );
    const ELECTRON_MIRROR = await onLoopback((_, response) => response.writeHead(403).end());
    expect((await open({ ELECTRON_MIRROR, HTTP_PROXY: proxy }).ended).stdout).toBe('through the proxy\n');
  });

  it.each([
    ['refuses', (_, response) => response.writeHead(403).end(), /Response code 403/],
    [
      'hangs up',
      (request) => request.socket.destroy(),
      /127\.0\.0\.1:\d+ cannot be reached: other side closed/,
    ],
  ])('gives the cause and the settings where the server %s', async (_, server, cause) => {
    const reason = await reasonForServing(
      withInstaller().open({ ELECTRON_MIRROR: await onLoopback(server) }),
    );
    expect(reason).toMatch(cause);
    expect(reason).toMatch(/HTTPS_PROXY.*ELECTRON_MIRROR/);
    expect(reason).not.toMatch(/^\s+at /m);
  });
});

describe.runIf(process.platform === 'linux')("Electron's start", () => {
  it.each([
    'FATAL:setuid_sandbox_host.cc:166] The SUID sandbox helper binary was found, but is not configured correctly.',
    'FATAL:zygote_host_impl_linux.cc:129] No usable sandbox! If you are running on Ubuntu 23.10+',
  ])('gives the cure for %s', async (words) => {
    const run = openWith(`console.error('${words}'); process.kill(process.pid, 'SIGKILL');`);
    expect(await reasonForServing(run)).toContain(`sudo chmod 4755 '${run.folder}/chrome-sandbox'`);
  });

  it('shows what Electron said, and how it ended', async () => {
    const reason = await reasonForServing(
      openWith("console.error('libnss3.so is missing'); process.exit(127);"),
    );
    expect(reason).toMatch(/^libnss3.so is missing\nElectron ended with status 127 as it started/);
  });

  it('names an executable that is not there', async () => {
    const { launch, folder } = installation();
    const run = launch([], { ...DESKTOP, ELECTRON_OVERRIDE_DIST_PATH: folder });
    expect(await reasonForServing(run)).toContain(`cannot be started: spawn ${folder}/electron ENOENT`);
  });

  it('a later death by a signal is a failure', async () => {
    const { ended } = openWith("setTimeout(() => process.kill(process.pid, 'SIGKILL'), 5100);");
    expect(await ended).toMatchObject({
      status: 137,
      stdout: '',
      stderr: 'ufm: Electron was ended by SIGKILL.\n',
    });
  });

  const STORING = `
    let heard = '';
    for (const name of ['SIGINT', 'SIGHUP'])
      process.on(name, () => {
        heard += name;
        setTimeout(() => (require('node:fs').writeFileSync('stored', heard), process.exit()), 300);
      });
    setInterval(() => {}, 1000);
    console.log('ready');`;

  it('one Ctrl-C is heard once, and the launcher waits until the work is stored', async () => {
    const { printed, pressCtrlC, child, folder } = openWith(STORING);
    await vi.waitUntil(() => printed.stdout, PATIENTLY);
    pressCtrlC();
    await vi.waitUntil(() => child.exitCode !== null, PATIENTLY);
    expect([child.exitCode, readFileSync(join(folder, 'stored'), 'utf8')]).toEqual([0, 'SIGINT']);
  });

  it('a launcher that is killed leaves the app time to store its work', async () => {
    const { printed, child, ended, folder } = openWith(STORING);
    await vi.waitUntil(() => printed.stdout, PATIENTLY);
    child.kill('SIGKILL');
    await ended;
    expect(existsSync(join(folder, 'stored'))).toBe(true);
  });
});
