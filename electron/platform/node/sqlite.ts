import Sqlite from 'better-sqlite3';
import type { Database, DatabaseOptions } from '../database';

export function openSqlite(path: string, options?: DatabaseOptions): Database {
  return new Sqlite(path, options);
}
