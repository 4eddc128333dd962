/** The pages that a scheme may use, counted from 0. They start blank. */
export interface WorkloadFlash {
  readonly pages: number;
  readonly pageWords: number;
  /** An unsigned 32-bit word. */
  read(page: number, word: number): number;
  /** Can only clear bits. */
  program(page: number, word: number, value: number): void;
  erase(page: number): void;
}

/** A scheme from one power-up until power is lost. */
export interface RecordStore {
  /** Returning acknowledges the record. The caller reuses the array. */
  write(record: Uint32Array): void;
  /** The newest record, or null where there is none. It need stay valid only until the next call. */
  read(): ArrayLike<number> | null;
}

/** A way of keeping the newest of a stream of equal-sized records in flash. */
export interface Workload {
  name: string;
  /** How many pages it takes, where that is not all that are offered. */
  pages?: number;
  /** Called at each power-up. All that it knows of the past must come from `flash`. */
  mount(flash: WorkloadFlash, recordWords: number): RecordStore;
}
