'use strict';

const { chmodSync, renameSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { cacheFolder, cached } = require('./cache.js');
const { runInstaller, runNpm } = require('./installer.js');
const { TOO_OLD, UPDATE_NODE } = require('./node-api.js');

const EXECUTABLE = process.platform === 'win32' ? 'node.exe' : 'node';

/** With a lockfile, npm refuses any package but the very one whose hash is given. */
function askFor({ name, version, integrity }, folder) {
  const manifest = { dependencies: { [name]: version } };
  const packages = { '': manifest, [`node_modules/${name}`]: { version, integrity } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify({ lockfileVersion: 3, packages }));
}

async function fetchInto(folder, pin, stop) {
  askFor(pin, folder);
  await runNpm('ci', folder, stop);
  const node = join(folder, EXECUTABLE);
  renameSync(join(folder, 'node_modules', pin.name, 'bin', EXECUTABLE), node);
  // The rest is headers and manuals, a third of the size.
  rmSync(join(folder, 'node_modules'), { recursive: true });
  chmodSync(node, 0o755);
  await runInstaller(node, ['--version'], { stop }).catch((error) => {
    throw new Error(`it does not run on this system: ${error.message}`);
  });
}

/** The path of a fit Node in the user's cache, which is fetched the first time. */
async function spareNode() {
  const system = `${process.platform}-${process.arch}`;
  const pin = require('./spare-nodes.json')[system];
  if (!pin) throw new Error(`${TOO_OLD}, and there is no spare Node for ${system}. ${UPDATE_NODE}.`);

  const isWhole = (folder) => statSync(join(folder, EXECUTABLE), { throwIfNoEntry: false })?.size > 0;
  try {
    const folder = await cached(`${pin.name}-${pin.version}`, isWhole, (draft, stop) => {
      console.error(`${TOO_OLD}. Fetching Node ${pin.version} with npm, once, into ${cacheFolder()}…`);
      return fetchInto(draft, pin, stop);
    });
    return join(folder, EXECUTABLE);
  } catch (error) {
    throw new Error(
      `Node ${process.versions.node} is too old, and a spare Node cannot be fetched: ${error.message}.\n` +
        `${UPDATE_NODE}, or check npm's registry and proxy settings and try again. ` +
        `${join(__dirname, '..', 'out', 'web', 'ufm-studio.html')} runs in a browser, with nothing installed.`,
      { cause: error },
    );
  }
}

module.exports = { spareNode };
