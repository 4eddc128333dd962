import { formatSeconds, hexDigits } from '@shared/base/figures';
import { DUAL_REGISTER_TITLES } from '@shared/routes/avalon/dual/registers';
import type { Signal } from '@shared/routes/avalon/waveform';
import { BOOT_STATES } from '../dual/boot-states';

export function portLabel({ name, width }: Pick<Signal, 'name' | 'width'>): string {
  return width > 1 ? `${name}[${width - 1}:0]` : name;
}

export function valueLabel({ width }: Signal, value: number): string {
  return hexDigits(value, Math.ceil(width / 4));
}

/** For a signal whose values are codes. */
export function meaningOf({ name }: Signal, value: number): string | undefined {
  if (name === 'msm_cs') return BOOT_STATES.find(({ msm }) => msm === value)?.meaning ?? 'no image';
  return name === 'avmm_rcv_address' ? DUAL_REGISTER_TITLES[value].toLowerCase() : undefined;
}

export function formatCycles(cycles: number, clockMHz: number): string {
  return formatSeconds(cycles / (clockMHz * 1e6));
}
