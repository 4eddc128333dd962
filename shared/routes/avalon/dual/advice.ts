// What the Dual Configuration core lets pass in silence.

import { formatSeconds, hex } from '../../../base/figures';
import { failedLoadsOf, overrideNote } from '../../../bench/boot-text';
import type { Device } from '../../../chip/device';
import { watchdogOf } from '../../../chip/options';
import { watchdogSeconds } from '../../../chip/timing';
import { INPUT } from '../../../chip/upgrade';
import { BUSY_CYCLES, DUAL_CLOCK_LIMIT_MHZ, type DualCore, type DualEvent } from './core';
import { describeDualWord, fetchBitOf, OFFSET, OFFSETS } from './registers';

export function adviceOnClock({ clockMHz }: DualCore): string | null {
  if (clockMHz <= DUAL_CLOCK_LIMIT_MHZ) return null;
  return `The Dual Configuration core runs at ${DUAL_CLOCK_LIMIT_MHZ} MHz at most, and this clock is ${clockMHz} MHz. Lower it in the parameters, or with "--clock ${DUAL_CLOCK_LIMIT_MHZ}".`;
}

function asByteOffset(offset: number): string {
  return offset % 4 === 0 && offset / 4 < OFFSETS
    ? ` This looks like a byte address, but the core counts 32-bit words: byte ${offset} is offset ${offset / 4}.`
    : '';
}

function adviceOnWidth(offset: number): string {
  return `${offset} does not fit the 3 bits of avmm_rcv_address, so the core sees offset ${offset % OFFSETS}.${asByteOffset(offset)}`;
}

export function adviceOnDualWrite(offset: number, word: number): string | null {
  if (offset >= OFFSETS) return adviceOnWidth(offset);
  if (offset > OFFSET.fetch)
    return `Offset ${offset} can only be read, so the write does nothing.${asByteOffset(offset)}`;
  if (offset === OFFSET.input && (word & (INPUT.override | INPUT.image)) === INPUT.image)
    return 'Bit 1 names image 1, but without bit 0 the pin still decides. Write 3 to override it.';
  return null;
}

export function adviceOnDualRead(core: DualCore, offset: number): string | null {
  if (offset >= OFFSETS) return adviceOnWidth(offset);
  if (offset < OFFSET.busy) return `Offset ${offset} can only be written, and reads as 0.`;
  if (offset === OFFSET.busy || core.copyOf(offset) === core.inCircuitry(offset)) return null;
  const state = core.copyOf(offset) === null ? 'has not been fetched' : 'holds the copy of an earlier fetch';
  const cure = core.isFetching(offset)
    ? '"dual poll"'
    : `"dual write 2 ${fetchBitOf(offset)}" and "dual poll"`;
  return `Offset ${offset} ${state}, so it does not show the chip as it is. Put ${cure} before the read.`;
}

function watchdogAdvice({ part, configuration }: Device): string {
  const setting = watchdogOf(configuration) ?? 0;
  return (
    `Nothing restarted the watchdog for ${formatSeconds(watchdogSeconds(part, setting))} (its setting is ${hex(setting, 3)}), so the chip leaves this design. ` +
    'The watchdog counts in both images: each must keep restarting it with "dual write 0 2".'
  );
}

export function adviceOnDual(device: Device, event: DualEvent): string[] {
  switch (event.type) {
    case 'dropped':
      return [
        `The write of ${hex(event.word, 1)} to offset ${event.offset} (${describeDualWord(event.offset, event.word)}) was dropped without a sign. ` +
          `The core is busy for up to ${BUSY_CYCLES} cycles after a write to offset 1 or 2. Put "dual poll" first.`,
      ];
    case 'reconfiguring':
      return event.cause === 'watchdog' ? [watchdogAdvice(device)] : [];
    case 'configured':
      return [...failedLoadsOf(device), overrideNote(device) ?? []].flat();
    case 'watchdog-restarted':
      return [];
  }
}
