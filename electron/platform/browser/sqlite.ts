// SQLite's own WebAssembly build, in the shape that the library knows from better-sqlite3.

import initialise, {
  type Database as Connection,
  type PreparedStatement,
  type Sqlite3Static,
} from '@sqlite.org/sqlite-wasm';
import type { Database, DatabaseOptions, SqlValue, Statement } from '../database';
import { FILES } from './files';
import { installSqliteFiles } from './sqlite-files';

/** Two bytes of the header. They are 2 in a desktop's library, whose write-ahead log this build cannot keep. */
const JOURNAL_VERSIONS = { offset: 18, writeAhead: 2, plain: 1 };

let sqlite: Sqlite3Static;

/** Call it once, before any database is opened. */
export async function loadSqlite(wasm: BufferSource): Promise<void> {
  // Compiled here, since the library's own loader would wait for ever after a failure.
  const module = await WebAssembly.compile(wasm);
  const unused = Object.fromEntries(
    ['kvvfs', 'opfs', 'opfs-vfs', 'opfs-sahpool', 'opfs-wl'].map((name) => [name, true]),
  );
  Object.assign(globalThis, { sqlite3ApiConfig: { disable: { vfs: unused }, warn: () => undefined } });
  sqlite = await new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ): void => void WebAssembly.instantiate(module, imports).then(done).catch(reject);
    (initialise as (options: object) => Promise<Sqlite3Static>)({ instantiateWasm }).then(resolve, reject);
  });
  installSqliteFiles(sqlite);
}

/** Gives a failure the `code` and the message that it has in better-sqlite3. */
function translated<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof sqlite.SQLite3Error)) throw error;
    const message = error.message.replace(/^.*?sqlite3 result code \d+: /, '');
    throw Object.assign(new Error(message), { code: sqlite.capi.sqlite3_js_rc_str(error.resultCode) });
  }
}

/** The library's own decoder would drop a byte order mark at the start of a text. */
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

function valueIn(statement: PreparedStatement, index: number): unknown {
  const isText = sqlite.capi.sqlite3_column_type(statement, index) === sqlite.capi.SQLITE_TEXT;
  return isText ? UTF8.decode(statement.getBlob(index) ?? undefined) : statement.get(index);
}

class WasmStatement implements Statement {
  readonly #columns: string[];

  constructor(
    private readonly connection: Connection,
    private readonly statement: PreparedStatement,
  ) {
    this.#columns = statement.columnCount > 0 ? statement.getColumnNames() : [];
  }

  get(...parameters: SqlValue[]): unknown {
    const [row] = this.iterate(...parameters);
    return row;
  }

  all(...parameters: SqlValue[]): unknown[] {
    return [...this.iterate(...parameters)];
  }

  *iterate(...parameters: SqlValue[]): Generator<unknown> {
    const { statement } = this;
    try {
      if (parameters.length > 0) translated(() => statement.bind(parameters));
      while (translated(() => statement.step()))
        yield Object.fromEntries(this.#columns.map((name, index) => [name, valueIn(statement, index)]));
    } finally {
      translated(() => statement.reset(true));
    }
  }

  run(...parameters: SqlValue[]): ReturnType<Statement['run']> {
    const { connection } = this;
    this.all(...parameters);
    return {
      changes: connection.changes(),
      lastInsertRowid: sqlite.capi.sqlite3_last_insert_rowid(connection),
    };
  }
}

class WasmDatabase implements Database {
  constructor(
    readonly name: string,
    private readonly connection: Connection,
  ) {}

  get inTransaction(): boolean {
    return !sqlite.capi.sqlite3_get_autocommit(this.connection);
  }

  prepare(source: string): Statement {
    return translated(() => new WasmStatement(this.connection, this.connection.prepare(source)));
  }

  exec(source: string): void {
    translated(() => this.connection.exec(source));
  }

  transaction<Result>(work: () => Result): { immediate(): Result; deferred(): Result } {
    return {
      immediate: () => this.#within('BEGIN IMMEDIATE', work),
      deferred: () => this.#within('BEGIN', work),
    };
  }

  close(): void {
    this.connection.close();
  }

  #within<Result>(begin: string, work: () => Result): Result {
    const [start, commit, undo] = this.inTransaction
      ? ['SAVEPOINT nested', 'RELEASE nested', 'ROLLBACK TO nested; RELEASE nested']
      : [begin, 'COMMIT', 'ROLLBACK'];
    this.exec(start);
    try {
      const result = work();
      this.exec(commit);
      return result;
    } catch (error) {
      // After some failures SQLite has rolled back by itself.
      if (this.inTransaction) this.exec(undo);
      throw error;
    }
  }
}

function dropWriteAheadMark(path: string): void {
  const { offset, writeAhead, plain } = JOURNAL_VERSIONS;
  const [file, versions] = [FILES.get(path), new Uint8Array(2)];
  file?.read(versions, offset);
  if (versions.every((version) => version === writeAhead)) file?.write(versions.fill(plain), offset);
}

export function openSqlite(path: string, { readonly }: DatabaseOptions = {}): Database {
  dropWriteAheadMark(path);
  return translated(() => new WasmDatabase(path, new sqlite.oo1.DB(path, readonly ? 'r' : 'c')));
}
