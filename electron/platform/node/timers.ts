export { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

export type Timer = NodeJS.Timeout;

/** Such a timer does not keep the process from ending. */
export function inBackground(timer: Timer): Timer {
  return timer.unref();
}
