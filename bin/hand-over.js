'use strict';

const { dieBy, onEndSignal } = require('./end-signals.js');

/** `npx` passes on a Ctrl-C that the terminal has also sent. A signal that repeats within this time is that copy. */
const SAME_PRESS_MS = 500;

/** The child is outside the terminal's process group, so it hears each signal once, from here. */
function passSignalsOn(child) {
  const lastHeard = {};
  onEndSignal((signal) => {
    if (Date.now() - lastHeard[signal] < SAME_PRESS_MS) return;
    lastHeard[signal] = Date.now();
    child.kill(signal);
  });
  for (const signal of ['SIGQUIT', 'SIGCONT']) process.on(signal, () => child.kill(signal));
  // Ctrl-Z pauses both.
  process.on('SIGTSTP', () => {
    child.kill('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
}

/** Runs a script on another Node, and ends this process as that one ends. */
async function handOver(node, args) {
  const isWindows = process.platform === 'win32';
  const child = require('node:child_process').spawn(node, args, {
    // The extra channel closes if this process is killed, which tells the child to end too.
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, UFM_HANDED_OVER: '1' },
    detached: !isWindows,
  });
  // On Windows the console gives Ctrl-C to the child as well, and a signal sent from here would kill it. So this only waits.
  if (isWindows) onEndSignal(() => undefined);
  else passSignalsOn(child);

  const [status, signal] = await require('node:events')
    .once(child, 'exit')
    .catch((error) => {
      throw new Error(`${node} cannot be started (${error.code}). Delete it, and it is fetched again.`);
    });
  if (signal) dieBy(signal);
  process.exit(status);
}

/** In the process that was handed over to: a kill of the launcher is a kill of this one. */
function followLauncher() {
  if (!process.env.UFM_HANDED_OVER || !process.channel) return;
  delete process.env.UFM_HANDED_OVER;
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
}

module.exports = { followLauncher, handOver };
