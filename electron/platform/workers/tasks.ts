import { cycleTask } from './cycle-task';
import { SCHEME_TASKS } from './scheme-tasks';

/** Each is `(input, context: TaskContext) => result`, all of them plain data. */
export const TASKS = { cycle: cycleTask, ...SCHEME_TASKS };
