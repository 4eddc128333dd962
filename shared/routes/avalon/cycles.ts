/** A cycle that never comes. */
export const NEVER = Infinity;

/** The same for a cycle that is only ever matched exactly. It keeps the fields of the hot path small integers. */
export const NO_CYCLE = -1000;

/** `cycle`, if it is still to come. */
export function after(now: number, cycle: number): number {
  return cycle > now ? cycle : NEVER;
}

interface Timetable {
  steadyCycles(): number;
  runSteady(cycles: number): void;
}

/** Lets so many cycles pass, by jumping from one change to the next. */
export function runCycles(core: Timetable, cycles: number): void {
  for (let left = cycles; left > 0;) {
    const steady = left === 1 ? 1 : Math.min(left, core.steadyCycles());
    core.runSteady(steady);
    left -= steady;
  }
}
