/** A cycle that never comes. */
export const NEVER = Infinity;

/** The same for a cycle that is only ever matched exactly. It keeps the fields of the hot path small integers. */
export const NO_CYCLE = -1000;

/** `cycle`, if it is still to come. */
export function after(now: number, cycle: number): number {
  return cycle > now ? cycle : NEVER;
}
