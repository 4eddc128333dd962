// Preloaded into a process that is to be killed. It reports from inside its first write transaction, and never exits.
const { writeSync } = require('node:fs');
const Sqlite = require('better-sqlite3');

const { transaction } = Sqlite.prototype;
Sqlite.prototype.transaction = function (work) {
  const announced = () => (writeSync(3, '!'), work());
  return {
    deferred: transaction.call(this, work).deferred,
    immediate: transaction.call(this, announced).immediate,
  };
};

process.on('exit', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30_000));
