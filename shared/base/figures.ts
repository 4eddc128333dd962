export function hexDigits(value: number, digits = 8): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function hex(value: number, digits = 8): string {
  return `0x${hexDigits(value, digits)}`;
}

/** `hexDigits` of each byte, for loops over a whole flash. */
export const BYTE_DIGITS = Array.from({ length: 256 }, (_, byte) => hexDigits(byte, 2));

/** Thousands are grouped by hand: loading `Intl` would take a tenth of a whole `ufm` run. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds === 0) return '0 s';
  if (seconds < 1e-6) return `${(seconds * 1e9).toFixed(1)} ns`;
  if (seconds < 1e-3) return `${(seconds * 1e6).toFixed(1)} µs`;
  if (seconds < 1) return `${(seconds * 1e3).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
  if (seconds < 1000) return `${seconds.toFixed(seconds < 100 ? 2 : 1)} s`;
  if (seconds < 7200) return `${(seconds / 60).toFixed(1)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${Math.round(bytes)} B`;
  if (bytes < 1024 ** 2) return `${Number((bytes / 1024).toFixed(1))} KiB`;
  return `${Number((bytes / 1024 ** 2).toFixed(2))} MiB`;
}

export function formatHertz(hertz: number): string {
  return hertz >= 1e6 ? `${Number((hertz / 1e6).toFixed(2))} MHz` : `${Number((hertz / 1e3).toFixed(1))} kHz`;
}

export const DAYS_PER_YEAR = 365.25;

export function formatYears(years: number): string {
  if (years >= 100) return `${grouped(years)} years`;
  const rounded = (value: number, digits: number, unit: string): string => {
    const shown = Number(value.toPrecision(digits));
    return `${shown} ${unit}${shown === 1 ? '' : 's'}`;
  };
  if (years >= 1) return rounded(years, 3, 'year');
  const days = years * DAYS_PER_YEAR;
  return days >= 1 ? rounded(days, 3, 'day') : rounded(days * 24, 2, 'hour');
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
