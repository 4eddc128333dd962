import type { Database, Statement } from 'better-sqlite3';
import { DamagedLibrary, libraryError } from './library-error';

type Parameter = string | number | Uint8Array | null;

/** One connection, with its statements prepared once and its failures put into the user's terms. */
export class Sql {
  readonly #statements = new Map<string, Statement<Parameter[]>>();
  #hasWritten = false;

  constructor(readonly database: Database) {}

  get<Row>(source: string, ...parameters: Parameter[]): Row | undefined {
    return this.#explained(() => this.#prepared(source).get(...parameters) as Row | undefined);
  }

  /** For a row that a foreign key or the query itself guarantees. */
  one<Row>(source: string, ...parameters: Parameter[]): Row {
    const row = this.get<Row>(source, ...parameters);
    if (row === undefined) throw this.damaged('A record is missing.');
    return row;
  }

  all<Row>(source: string, ...parameters: Parameter[]): Row[] {
    return this.#explained(() => this.#prepared(source).all(...parameters) as Row[]);
  }

  /** For more rows than memory should hold. Call it inside a read, which explains its failures. */
  each<Row>(source: string): Iterable<Row> {
    return this.#prepared(source).iterate() as Iterable<Row>;
  }

  /** Returns the id of the row that an INSERT made. */
  run(source: string, ...parameters: Parameter[]): number {
    return Number(this.#writing(() => this.#prepared(source).run(...parameters)).lastInsertRowid);
  }

  /** The same for an INSERT OR IGNORE. Null where it was ignored. */
  insertIfNew(source: string, ...parameters: Parameter[]): number | null {
    const { changes, lastInsertRowid } = this.#writing(() => this.#prepared(source).run(...parameters));
    return changes > 0 ? Number(lastInsertRowid) : null;
  }

  /** All or nothing. Takes the write lock first, so that what `work` reads cannot go stale. */
  write<Result>(work: () => Result): Result {
    return this.#writing(() => this.database.transaction(work).immediate());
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

  #prepared(source: string): Statement<Parameter[]> {
    const statement = this.#statements.get(source) ?? this.database.prepare<Parameter[]>(source);
    this.#statements.set(source, statement);
    return statement;
  }

  #writing<Result>(work: () => Result): Result {
    const result = this.#explained(work);
    this.#hasWritten ||= !this.database.inTransaction;
    return result;
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw libraryError(this.database.name, error);
    }
  }
}
