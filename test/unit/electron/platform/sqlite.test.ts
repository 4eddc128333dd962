// The library is written for better-sqlite3, so whatever that does is the expected value for the wasm build.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, expect, it } from 'vitest';
import * as browserCrypto from '../../../../electron/platform/browser/crypto';
import { writeWhole } from '../../../../electron/platform/browser/files';
import * as browser from '../../../../electron/platform/browser/sqlite';
import * as nodeCrypto from '../../../../electron/platform/node/crypto';
import * as node from '../../../../electron/platform/node/sqlite';
import { workspace } from '../../../support/workspace';

beforeAll(() =>
  browser.loadSqlite(readFileSync(createRequire(__filename).resolve('@sqlite.org/sqlite-wasm/sqlite3.wasm'))),
);

function outcomeOf(work) {
  try {
    return work();
  } catch ({ code, message }) {
    return { code, message };
  }
}

const TRIALS = {
  'values of each type': (open) => {
    const echo = open().prepare('SELECT ? AS value');
    const values = [
      null,
      0,
      -1,
      2 ** 32,
      2 ** 53 - 1,
      0.1,
      '',
      'a\0b',
      '\uFEFFé😀',
      new Uint8Array(),
      Uint8Array.of(0, 255),
    ];
    return values.map((each) => echo.get(each).value).map((value) => (value?.buffer ? [...value] : value));
  },
  'ids, ignored rows and broken constraints': (open) => {
    const database = open();
    database.exec('CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT UNIQUE, count INTEGER) STRICT');
    const run = (verb, ...values) =>
      outcomeOf(() =>
        Object.values(database.prepare(`${verb} INTO t VALUES (NULL, ?, ?)`).run(...values)).map(Number),
      );
    return [
      run('INSERT', 'a', 1),
      run('INSERT OR IGNORE', 'a', 2),
      run('INSERT', 'a', 3),
      run('INSERT', 'b', 0.5),
    ];
  },
  'a statement that is used again after it has failed': (open) => {
    const parse = open().prepare('SELECT json(?) AS value');
    return ['{', '[1]'].map((text) => outcomeOf(() => parse.get(text)));
  },
  'a failure inside a nested transaction': (open) => {
    const database = open();
    database.exec('CREATE TABLE t (value)');
    const add =
      (value, ending = '') =>
      () =>
        database.exec(`INSERT INTO t VALUES (${value}); ${ending}`);
    const inner = database
      .transaction(() => {
        add(1)();
        return [
          outcomeOf(() => database.transaction(add(2, 'SELECT * FROM missing')).immediate()),
          database.inTransaction,
        ];
      })
      .immediate();
    const outer = outcomeOf(() => database.transaction(add(3, 'SELECT missing')).deferred());
    return [inner, outer, database.inTransaction, database.prepare('SELECT * FROM t').all()];
  },
  'a claim that another connection holds': (open) => {
    const [first, second] = [open(), open()];
    const claim = (database) =>
      outcomeOf(() => void database.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE'));
    return [claim(first), claim(second), void first.close(), claim(second)];
  },
  'a commit that another connection sees': (open) => {
    const [first, second] = [open(), open()];
    first.exec('CREATE TABLE t (value)');
    const count = second.prepare('SELECT count(*) AS count FROM t');
    return [count.get(), void first.exec('INSERT INTO t VALUES (zeroblob(100000)); VACUUM'), count.get()];
  },
  'a file that is no database': (open) =>
    outcomeOf(() => open('text '.repeat(500)).exec('SELECT * FROM sqlite_schema')),
};

it.each(Object.entries(TRIALS))('agrees with better-sqlite3 on %s', (_, trial) => {
  const { libraryPath: path, write } = workspace();
  const [expected, found] = [node, browser].map(({ openSqlite }) => {
    const opened = [];
    const outcome = trial((contents) => {
      if (contents) writeWhole(write('library.db', contents), [Buffer.from(contents)]);
      opened.push(openSqlite(path, { timeout: 0 }));
      return opened.at(-1);
    });
    for (const database of opened) database.close();
    return outcome;
  });
  expect(found).toEqual(expected);
});

it('hashes as Node does', () => {
  const pieces = ['512/8', Uint8Array.of(1, 2, 3), 'é'];
  expect([...browserCrypto.sha256(...pieces)]).toEqual([...nodeCrypto.sha256(...pieces)]);
});
