import { Worker } from 'node:worker_threads';
import { UfmError, messageOf } from '@shared/base/errors';
import { WORKER_SCRIPT } from '../paths';
import type { FromWorker, TaskContext, ToWorker } from './task';
import type { TASKS } from './tasks';

type Tasks = typeof TASKS;
type ContextOf<Name extends keyof Tasks> = Parameters<Tasks[Name]>[1];
type ProgressOf<Name extends keyof Tasks> =
  ContextOf<Name> extends TaskContext<infer Progress, unknown> ? Progress : never;

/** A task that does not come to a checkpoint within this time of a stop is ended by force. */
const GRACE_MS = 3000;
const HEAP_LIMIT_MB = 1024;
const MODULE_SILENCE_SECONDS = 5;

export const NOTHING_CHANGED = 'Nothing was changed.';

export interface TaskOptions<Progress> {
  onProgress?(progress: Progress): void;
  stop?: AbortSignal;
  /** Names a user's module that the task runs. A crash, or a long silence, is then that module's fault. */
  userModule?: string;
  /** Says what an early end leaves behind, where the caller stores some of the progress. */
  describeLoss?: () => string;
}

export interface RunningTask<Result, Control> {
  result: Promise<Result>;
  send(control: Control): void;
}

/** Counts ticks, not time, so that a suspended process is not taken for a hung one. */
function onSilence(worker: Worker, listener: () => void): void {
  let seconds = 0;
  const ticks = setInterval(() => ++seconds > MODULE_SILENCE_SECONDS && listener(), 1000);
  worker.on('message', () => (seconds = 0));
  worker.on('exit', () => clearInterval(ticks));
}

/** Runs long work in a thread of its own. It sees only its input, so its death changes nothing. */
export function startTask<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  { onProgress, stop, userModule, describeLoss = () => NOTHING_CHANGED }: TaskOptions<ProgressOf<Name>> = {},
): RunningTask<Awaited<ReturnType<Tasks[Name]>>, NonNullable<ContextOf<Name>['control']>> {
  const worker = new Worker(WORKER_SCRIPT, {
    workerData: { name, input },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    stdout: true,
  });
  // Standard output may be promised to JSON.
  worker.stdout.on('data', (text: Buffer) => process.stderr.write(text));
  const post = (message: ToWorker): void => worker.postMessage(message);

  const result = new Promise<Awaited<ReturnType<Tasks[Name]>>>((resolve, reject) => {
    const crashed = (cause: string): void =>
      reject(
        userModule
          ? new UfmError('usage', `${userModule} ended the run early (${cause}). Mend the module.`)
          : new UfmError('internal', `The work ended early (${cause}). ${describeLoss()} Try again.`),
      );
    if (userModule)
      onSilence(worker, () =>
        reject(
          new UfmError(
            'usage',
            `${userModule} did not return for ${MODULE_SILENCE_SECONDS} seconds, and was ended. Look for a loop that never ends.`,
          ),
        ),
      );
    const onStop = (): void => {
      post({ stop: true });
      setTimeout(
        () => reject(new UfmError('stopped', `The work did not answer, and was ended. ${describeLoss()}`)),
        GRACE_MS,
      ).unref();
    };
    if (stop?.aborted) onStop();
    stop?.addEventListener('abort', onStop, { once: true });
    worker.on('message', (message: FromWorker) => {
      if ('progress' in message) onProgress?.(message.progress as ProgressOf<Name>);
      else if ('result' in message) resolve(message.result as Awaited<ReturnType<Tasks[Name]>>);
      else reject(new UfmError(message.problem.code, message.problem.message));
    });
    worker.on('error', (error) => crashed(messageOf(error)));
    worker.on('exit', (status) => crashed(`exit status ${status}`));
  });
  return { result: result.finally(() => void worker.terminate()), send: (control) => post({ control }) };
}
