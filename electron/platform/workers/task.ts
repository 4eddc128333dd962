import type { Problem } from '@shared/base/errors';

/** What long work in a worker thread knows of whoever started it. */
export interface TaskContext<Progress, Control = never> {
  /** The last that was sent. */
  readonly control: Control | undefined;
  /** True once the slice of time since the last `checkpoint` is used up. Cheap enough for an inner loop. */
  isDue(): boolean;
  /** Reports progress and lets messages in. Resolves to false when the task is asked to stop. */
  checkpoint(progress: Progress): Promise<boolean>;
}

export type ToWorker = { control: unknown } | { stop: true };
export type FromWorker = { progress: unknown } | { result: unknown } | { problem: Problem };

/** A user's module that the window has handed over. */
export interface ModuleText {
  name: string;
  text: string;
}

export interface TaskOrder {
  name: string;
  input: unknown;
  module?: ModuleText;
}

export interface Thread {
  post(message: ToWorker): void;
  end(): void;
}

export interface ThreadWatch {
  onMessage(message: FromWorker): void;
  onDeath(cause: string): void;
}
