import type { Part, Supply } from '../../chip/part';

/** Specified: user guide, Table 5, in volts per microsecond. */
export const MAX_RAMP: Record<Supply, number> = { single: 0.073, dual: 0.023 };

/** Null where the supply falls slowly enough. */
export function rampViolation({ supply }: Part, voltsPerMicrosecond: number): string | null {
  if (voltsPerMicrosecond <= MAX_RAMP[supply]) return null;
  return (
    `Violation: the supply fell at ${voltsPerMicrosecond} V/µs, faster than the ${MAX_RAMP[supply]} V/µs that a ` +
    `${supply}-supply device allows (specified). That can damage a real chip; the damage is not emulated.`
  );
}
