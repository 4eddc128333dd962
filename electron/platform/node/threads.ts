import { Worker } from 'node:worker_threads';
import { messageOf } from '@shared/base/errors';
import type { TaskOrder, Thread, ThreadWatch } from '../workers/task';
import { WORKER_SCRIPT } from './places';

const HEAP_LIMIT_MB = 1024;

export function startThread({ name, input }: TaskOrder, watch: ThreadWatch): Thread {
  const worker = new Worker(WORKER_SCRIPT, {
    workerData: { name, input },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    stdout: true,
  });
  // Standard output may be promised to JSON.
  worker.stdout.on('data', (text: Buffer) => process.stderr.write(text));
  worker.on('message', watch.onMessage);
  worker.on('error', (error) => watch.onDeath(messageOf(error)));
  worker.on('exit', (status) => watch.onDeath(`exit status ${status}`));
  return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
}
