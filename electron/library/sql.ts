import type { Database, SqlValue, Statement } from '../platform/database';
import { DamagedLibrary, isBusy, libraryError } from './library-error';
import { BUSY_TIMEOUT_MS } from './open-database';
import { LockWait, type Patience } from './lock-wait';

/** How long one try for the write lock holds the thread. */
const TRY_MS = 50;

/** One connection, with its statements prepared once and its failures put into the user's terms. */
export class Sql {
  patience: Patience = { limitMs: BUSY_TIMEOUT_MS };
  readonly #statements = new Map<string, Statement>();
  #hasWritten = false;

  constructor(readonly database: Database) {}

  get<Row>(source: string, ...parameters: SqlValue[]): Row | undefined {
    return this.#explained(() => this.#prepared(source).get(...parameters) as Row | undefined);
  }

  /** For a row that a foreign key or the query itself guarantees. */
  one<Row>(source: string, ...parameters: SqlValue[]): Row {
    const row = this.get<Row>(source, ...parameters);
    if (row === undefined) throw this.damaged('A record is missing.');
    return row;
  }

  all<Row>(source: string, ...parameters: SqlValue[]): Row[] {
    return this.#explained(() => this.#prepared(source).all(...parameters) as Row[]);
  }

  /** For more rows than memory should hold. Call it inside a read, which explains its failures. */
  each<Row>(source: string): Iterable<Row> {
    return this.#prepared(source).iterate() as Iterable<Row>;
  }

  /** Returns the id of the row that an INSERT made. */
  run(source: string, ...parameters: SqlValue[]): number {
    return Number(this.#writing(() => this.#prepared(source).run(...parameters)).lastInsertRowid);
  }

  /** The same for an INSERT OR IGNORE. Null where it was ignored. */
  insertIfNew(source: string, ...parameters: SqlValue[]): number | null {
    const { changes, lastInsertRowid } = this.#writing(() => this.#prepared(source).run(...parameters));
    return changes > 0 ? Number(lastInsertRowid) : null;
  }

  /** All or nothing. Takes the write lock first, so that what `work` reads cannot go stale. */
  write<Result>(work: () => Result): Result {
    return this.#writing(() => this.database.transaction(work).immediate());
  }

  /** As `write`, but it returns false at once where another program is writing. */
  tryWrite(work: () => void): boolean {
    return this.#tryWriting(() => this.database.transaction(work).immediate()) !== null;
  }

  /** Sees one state of the library, whatever other processes commit meanwhile. */
  read<Result>(work: () => Result): Result {
    return this.#explained(() => this.database.transaction(work).deferred());
  }

  /** Whether this connection has committed anything. */
  get hasWritten(): boolean {
    return this.#hasWritten;
  }

  /** The value in a column of JSON. */
  parse(json: string): unknown {
    try {
      return JSON.parse(json);
    } catch {
      throw this.damaged('A record cannot be read.');
    }
  }

  damaged(fault: string): DamagedLibrary {
    return new DamagedLibrary(this.database.name, fault);
  }

  #prepared(source: string): Statement {
    const statement = this.#statements.get(source) ?? this.database.prepare(source);
    this.#statements.set(source, statement);
    return statement;
  }

  #writing<Result>(work: () => Result): Result {
    if (this.database.inTransaction) return this.#explained(work);
    const wait = new LockWait(this.database.name, this.patience);
    try {
      for (;;) {
        const done = this.#tryWriting(work);
        if (done) return done.result;
        wait.goOnOrGiveUp();
      }
    } finally {
      wait.end();
    }
  }

  /** Null where the write lock is not to be had, and so nothing has begun. */
  #tryWriting<Result>(work: () => Result): { result: Result } | null {
    const { database } = this;
    database.exec(`PRAGMA busy_timeout = ${TRY_MS}`);
    try {
      const result = work();
      this.#hasWritten ||= !database.inTransaction;
      return { result };
    } catch (error) {
      if (isBusy(error)) return null;
      throw libraryError(database.name, error);
    } finally {
      database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw libraryError(this.database.name, error);
    }
  }
}
