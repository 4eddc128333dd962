import { startThread } from '#system/threads';
import { inBackground, type Timer } from '#system/timers';
import { UfmError } from '@shared/base/errors';
import type { FromWorker, ModuleText, TaskContext, Thread } from './task';
import type { TASKS } from './tasks';

type Tasks = typeof TASKS;
type ContextOf<Name extends keyof Tasks> = Parameters<Tasks[Name]>[1];
type ProgressOf<Name extends keyof Tasks> =
  ContextOf<Name> extends TaskContext<infer Progress, unknown> ? Progress : never;

/** A task that does not come to a checkpoint within this time of a stop is ended by force. */
const GRACE_MS = 3000;
const MODULE_SILENCE_SECONDS = 5;

export const NOTHING_CHANGED = 'Nothing was changed.';

export interface TaskOptions<Progress> {
  onProgress?(progress: Progress): void;
  stop?: AbortSignal;
  /** Names a user's module that the task runs. A crash, or a long silence, is then that module's fault. */
  userModule?: string;
  /** The module itself, where it is no file on a disk. It names itself. */
  module?: ModuleText;
  /** Says what an early end leaves behind, where the caller stores some of the progress. */
  describeLoss?: () => string;
}

export interface RunningTask<Result, Control> {
  result: Promise<Result>;
  send(control: Control): void;
}

function hung(userModule: string): UfmError {
  return new UfmError(
    'usage',
    `${userModule} did not return for ${MODULE_SILENCE_SECONDS} seconds, and was ended. Look for a loop that never ends.`,
  );
}

/** Runs long work in a thread of its own. It sees only its input, so its death changes nothing. */
export function startTask<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  {
    onProgress,
    stop,
    module,
    userModule = module?.name,
    describeLoss = () => NOTHING_CHANGED,
  }: TaskOptions<ProgressOf<Name>> = {},
): RunningTask<Awaited<ReturnType<Tasks[Name]>>, NonNullable<ContextOf<Name>['control']>> {
  type Result = Awaited<ReturnType<Tasks[Name]>>;
  let thread: Thread | undefined;
  let ticks: Timer | undefined;

  const result = new Promise<Result>((resolve, reject) => {
    let silentSeconds = 0;
    const onMessage = (message: FromWorker): void => {
      silentSeconds = 0;
      if ('progress' in message) onProgress?.(message.progress as ProgressOf<Name>);
      else if ('result' in message) resolve(message.result as Result);
      else reject(new UfmError(message.problem.code, message.problem.message));
    };
    const onDeath = (cause: string): void =>
      reject(
        userModule
          ? new UfmError('usage', `${userModule} ended the run early (${cause}). Mend the module.`)
          : new UfmError('internal', `The work ended early (${cause}). ${describeLoss()} Try again.`),
      );
    thread = startThread({ name, input, module }, { onMessage, onDeath });
    // It counts ticks, not time, so that a suspended process is not taken for a hung one.
    if (userModule)
      ticks = setInterval(() => ++silentSeconds > MODULE_SILENCE_SECONDS && reject(hung(userModule)), 1000);
    const onStop = (): void => {
      thread?.post({ stop: true });
      const giveUp = (): void =>
        reject(new UfmError('stopped', `The work did not answer, and was ended. ${describeLoss()}`));
      inBackground(setTimeout(giveUp, GRACE_MS));
    };
    if (stop?.aborted) onStop();
    stop?.addEventListener('abort', onStop, { once: true });
  });
  const end = (): void => {
    clearInterval(ticks);
    thread?.end();
  };
  return { result: result.finally(end), send: (control) => thread?.post({ control }) };
}
