import { nextTurn } from '#system/timers';
import { toProblem } from '@shared/base/errors';
import type { FromWorker, TaskContext, TaskOrder, ToWorker } from './task';
import { TASKS } from './tasks';

const SLICE_MS = 50;

/** A worker's end of the line to whoever started it. */
interface ParentPort {
  post(message: FromWorker): void;
  listen(listener: (message: ToWorker) => void): void;
}

class WorkerContext implements TaskContext<unknown, unknown> {
  control: unknown;
  #stopped = false;
  #sliceEnd = performance.now() + SLICE_MS;

  constructor(private readonly parent: ParentPort) {
    parent.listen((message) => {
      if ('stop' in message) this.#stopped = true;
      else this.control = message.control;
    });
  }

  isDue(): boolean {
    return performance.now() >= this.#sliceEnd;
  }

  async checkpoint(progress: unknown): Promise<boolean> {
    this.parent.post({ progress });
    await nextTurn();
    this.#sliceEnd = performance.now() + SLICE_MS;
    return !this.#stopped;
  }
}

export async function runTask({ name, input }: TaskOrder, parent: ParentPort): Promise<void> {
  const task = TASKS[name as keyof typeof TASKS] as (
    input: unknown,
    context: TaskContext<unknown, unknown>,
  ) => unknown;
  try {
    parent.post({ result: await task(input, new WorkerContext(parent)) });
  } catch (error) {
    parent.post({ problem: toProblem(error) });
  }
}
