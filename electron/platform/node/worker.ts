import { parentPort, workerData } from 'node:worker_threads';
import { runTask } from '../workers/run-task';

void runTask(workerData, {
  post: (message) => parentPort?.postMessage(message),
  listen: (listener) => parentPort?.on('message', listener),
});
