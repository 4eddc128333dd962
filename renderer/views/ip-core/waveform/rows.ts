import type { Signal } from '@shared/routes/avalon/waveform';
import { CORES, type CoreName } from '../ip-core.svelte';

/** A trace, or the name of the core whose traces follow. */
export type Row = Signal | CoreName;

/** With two cores not all signals fit the window, so those of the core on show come first. */
export function rowsOf(signals: readonly Signal[], first: CoreName): Row[] {
  if (!signals.some(({ isDual }) => isDual)) return [...signals];
  return [first, ...CORES.filter((core) => core !== first)].flatMap((core) => [
    core,
    ...signals.filter(({ isDual = false }) => isDual === (core === 'Dual Configuration')),
  ]);
}

export function isSignal(row: Row | undefined): row is Signal {
  return typeof row === 'object';
}
