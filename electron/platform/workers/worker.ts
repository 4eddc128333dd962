import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { toProblem } from '@shared/base/errors';
import type { FromWorker, TaskContext, ToWorker } from './task';
import { TASKS } from './tasks';

const SLICE_MS = 50;

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

class WorkerContext implements TaskContext<unknown, unknown> {
  control: unknown;
  #stopped = false;
  #sliceEnd = performance.now() + SLICE_MS;

  constructor() {
    parentPort?.on('message', (message: ToWorker) => {
      if ('stop' in message) this.#stopped = true;
      else this.control = message.control;
    });
  }

  isDue(): boolean {
    return performance.now() >= this.#sliceEnd;
  }

  async checkpoint(progress: unknown): Promise<boolean> {
    post({ progress });
    await nextTurn();
    this.#sliceEnd = performance.now() + SLICE_MS;
    return !this.#stopped;
  }
}

async function main({ name, input }: { name: keyof typeof TASKS; input: unknown }): Promise<void> {
  const task = TASKS[name] as (input: unknown, context: TaskContext<unknown, unknown>) => unknown;
  try {
    post({ result: await task(input, new WorkerContext()) });
  } catch (error) {
    post({ problem: toProblem(error) });
  }
}

void main(workerData);
