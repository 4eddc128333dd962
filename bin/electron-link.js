'use strict';

// Electron loads this before the app when `ufm` opens the window. It turns the launcher's messages into signals, since on
// Windows one program cannot send another a signal without killing it.

// The app must not take this file for one of the user's.
const flag = process.argv.indexOf(__filename) - 1;
if (flag > 0) process.argv.splice(flag, 2);

/** The app listens once it has work to store. Until then it can simply end. */
function raise(signal) {
  if (!process.emit(signal, signal)) process.exit();
}

process.on('message', raise);
process.on('disconnect', () => raise('SIGHUP'));
// Standard error is a pipe to the launcher, which an app that has restarted itself outlives.
process.stderr.on('error', () => undefined);
