import type { TaskOrder, Thread, ThreadWatch } from '../workers/task';
import { requireRunnable } from './module-check';
import { USER_MODULE } from './user-module';

/** The bundle of `worker.ts`, which the build puts here. */
declare const TASK_WORKER_SOURCE: string;

const TYPE = 'text/javascript';
let ownUrl: string | undefined;

/** Double quotes are escaped in it, so it can stand between them. */
const dataUrlOf = (source: string): string => `data:${TYPE};charset=utf-8,${encodeURIComponent(source)}`;

/** A worker from a `data:` URL belongs to no origin, so it cannot reach the library. The policy keeps it off the network. */
function isolatedWorker(moduleText: string): Worker {
  const imports = `import * as module from "${dataUrlOf(moduleText)}"; self.${USER_MODULE} = module;`;
  return new Worker(dataUrlOf(imports + TASK_WORKER_SOURCE), { type: 'module' });
}

export function startThread({ name, input, module }: TaskOrder, watch: ThreadWatch): Thread {
  if (module) requireRunnable(module);
  const worker = module
    ? isolatedWorker(module.text)
    : new Worker((ownUrl ??= URL.createObjectURL(new Blob([TASK_WORKER_SOURCE], { type: TYPE }))));
  worker.onmessage = ({ data }) => watch.onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    const place = module && event.lineno ? `line ${event.lineno}: ` : '';
    watch.onDeath(place + (event.message?.replace(/^Uncaught /, '') || 'the browser did not start it'));
  };
  worker.postMessage({ name, input });
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
}
