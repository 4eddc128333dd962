'use strict';

/** Ctrl-C, a request to end, and a terminal that has closed. The launcher runs before any build, so it has its own list. */
const END_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Returns the function that stops listening. */
function onEndSignal(listener) {
  for (const signal of END_SIGNALS) process.on(signal, listener);
  return () => END_SIGNALS.forEach((signal) => process.off(signal, listener));
}

/** Ends this process as the signal would have, so that a shell sees what happened. Windows has only a status for that. */
function dieBy(signal) {
  process.removeAllListeners(signal);
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  process.exit(128 + require('node:os').constants.signals[signal]);
}

module.exports = { dieBy, onEndSignal };
