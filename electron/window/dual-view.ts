import type { DualView } from '@shared/api/ip-core';
import { bootReason, failuresBefore } from '@shared/bench/boot-text';
import { FETCHED_OFFSETS, msmOf } from '@shared/routes/avalon/dual/registers';
import type { BusSession } from '@shared/routes/avalon/session';

/** Null for a design without the Dual Configuration core. */
export function dualViewOf({ core, dual, device }: BusSession): DualView | null {
  if (core.parameters.mode !== 'dual-compressed') return null;
  const hasNoPast = device.running?.source === 'SRAM';
  return {
    isBusy: dual.busy === 1,
    isConfigured: dual.conf_done === 1,
    state: dual.msm_cs,
    failedStates: hasNoPast ? [] : failuresBefore(device.upgrade).map(({ state }) => msmOf(state)),
    bootReason: bootReason(device),
    watchdogCyclesLeft: dual.watchdogCyclesLeft,
    copies: FETCHED_OFFSETS.map((offset) => ({
      offset,
      copy: dual.copyOf(offset),
      inCircuitry: dual.inCircuitry(offset),
    })),
  };
}
