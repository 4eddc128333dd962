// What the library asks of SQLite. It is a part of better-sqlite3's interface. A failure has SQLite's name for it as its `code`.

export type SqlValue = string | number | Uint8Array | null;

export interface Statement {
  get(...parameters: SqlValue[]): unknown;
  all(...parameters: SqlValue[]): unknown[];
  iterate(...parameters: SqlValue[]): Iterable<unknown>;
  run(...parameters: SqlValue[]): { changes: number; lastInsertRowid: number | bigint };
}

export interface Database {
  /** Its path. */
  readonly name: string;
  readonly inTransaction: boolean;
  prepare(source: string): Statement;
  exec(source: string): unknown;
  /** Inside another transaction it is a savepoint. */
  transaction<Result>(work: () => Result): { immediate(): Result; deferred(): Result };
  close(): void;
}

export interface DatabaseOptions {
  /** How many milliseconds to wait for another connection's lock. */
  timeout?: number;
  readonly?: boolean;
}
