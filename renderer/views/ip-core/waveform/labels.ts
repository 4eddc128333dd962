import { formatSeconds, hexDigits } from '@shared/base/figures';
import type { Signal } from '@shared/routes/avalon/waveform';

export function portLabel({ name, width }: Pick<Signal, 'name' | 'width'>): string {
  return width > 1 ? `${name}[${width - 1}:0]` : name;
}

export function valueLabel({ width }: Signal, value: number): string {
  return hexDigits(value, Math.ceil(width / 4));
}

export function formatCycles(cycles: number, clockMHz: number): string {
  return formatSeconds(cycles / (clockMHz * 1e6));
}
