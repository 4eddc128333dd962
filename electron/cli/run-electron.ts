import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@shared/base/errors';
import { PACKAGE_FOLDER } from '../platform/node/places';
import { onEndSignal } from '../platform/node/signals';
import { printRemark } from './terminal';

/** An Electron that fails within this time never showed its window. */
const START_UP_MS = 5000;
/** Electron's helper processes may hold its standard error open after it has gone. */
const LAST_WORDS_MS = 500;
/** Chromium's words where it may not make a user namespace, and its helper is not set up or is missing. */
const SANDBOX_REFUSED = /SUID sandbox helper binary|No usable sandbox/;

function sandboxCure(runtime: string): string {
  const helper = `'${join(dirname(runtime), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return (
    'This system refuses Electron its sandbox, as Ubuntu 24.04 and later do. An administrator can allow it:\n' +
    `  sudo chown root ${helper}\n  sudo chmod 4755 ${helper}\n` +
    'The page "Installing", under Help, gives another way.'
  );
}

/** Resolves to the exit status when the window has closed. If it never came up, the error says why. */
export async function runElectron(runtime: string, library: string, files: string[]): Promise<number> {
  const link = join(PACKAGE_FOLDER, 'bin', 'electron-link.js');
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const started = Date.now();
  const child = spawn(
    runtime,
    ['-r', link, PACKAGE_FOLDER, ...flags, ...files.map((file) => resolve(file))],
    {
      stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
      // Apart from the terminal, Electron hears of Ctrl-C only from here: once, and on Windows not as a kill.
      detached: true,
      env: {
        ...process.env,
        UFM_LIBRARY: library,
        ELECTRON_RUN_AS_NODE: undefined,
        ELECTRON_NO_ATTACH_CONSOLE: '1',
      },
    },
  );
  let firstWords = '';
  child.stderr?.on('data', (bytes: Buffer) => {
    process.stderr.write(bytes);
    if (firstWords.length < 10_000) firstWords += bytes.toString();
  });
  let isToldToEnd = false;
  const stopPassingOn = onEndSignal((signal) => {
    isToldToEnd = true;
    // An error here means that it has ended already.
    child.send(signal, () => undefined);
  });

  const closed = new Promise((resolve) => child.once('close', resolve));
  const [status, signal] = (await once(child, 'exit')
    .catch((error: unknown) => {
      throw new Error(`Electron cannot be started: ${messageOf(error)}.`);
    })
    .finally(stopPassingOn)) as [number, null] | [null, NodeJS.Signals];
  const endedEarly = Date.now() - started < START_UP_MS;
  await Promise.race([closed, setTimeout(LAST_WORDS_MS, null, { ref: false })]);
  child.stderr?.destroy();
  if (status === 0) return 0;

  const ending = signal ? `was ended by ${signal}` : `ended with status ${status}`;
  if (!isToldToEnd && SANDBOX_REFUSED.test(firstWords)) throw new Error(sandboxCure(runtime));
  if (!isToldToEnd && endedEarly) throw new Error(`Electron ${ending} as it started.`);
  printRemark(`ufm: Electron ${ending}.`);
  // As a shell counts a death by a signal.
  return signal ? 128 + constants.signals[signal] : status;
}
