// Preloaded, since root may write anywhere. The process becomes `nobody` just before it opens a database.
const NOBODY = 65534;
const Sqlite = require('better-sqlite3');

// Loads the native module while it can still be read.
new Sqlite(':memory:').close();

require.cache[require.resolve('better-sqlite3')].exports = new Proxy(Sqlite, {
  construct(target, args) {
    if (process.getuid() === 0) process.setuid(NOBODY);
    return new target(...args);
  },
});
