import type { Mode } from './modes';

export const POR_SCHEMES = ['instant', 'fast', 'slow'] as const;
type PorScheme = (typeof POR_SCHEMES)[number];

export const POR_TITLES: Record<PorScheme, string> = {
  instant: 'Instant ON',
  fast: 'Fast POR delay',
  slow: 'Slow POR delay',
};

export const OPTION_SWITCHES = [
  'ioPullup',
  'cfm0Only',
  'secondaryIspData',
  'verifyProtect',
  'encryptedOnly',
] as const;
export type OptionSwitch = (typeof OPTION_SWITCHES)[number];

export const MAX_WATCHDOG = 0xfff;

/** Quartus's "Max 10 Device Options". Silicon keeps them in ICB bits whose places are not known. */
export interface DeviceOptions extends Record<OptionSwitch, boolean> {
  por: PorScheme;
  /** Null while the watchdog is off. */
  watchdog: number | null;
}

/** What the default ICB stands for. */
export const DEFAULT_OPTIONS: DeviceOptions = {
  ioPullup: true,
  cfm0Only: false,
  secondaryIspData: false,
  verifyProtect: false,
  encryptedOnly: false,
  por: 'instant',
  watchdog: null,
};

export function sameOptions(a = DEFAULT_OPTIONS, b = DEFAULT_OPTIONS): boolean {
  return [...OPTION_SWITCHES, 'por' as const, 'watchdog' as const].every((name) => a[name] === b[name]);
}

/** The setting that counts on a chip. Null while the watchdog is off, as it is with a single image. */
export function watchdogOf({
  mode,
  options,
}: {
  mode: Mode;
  options?: Pick<DeviceOptions, 'watchdog'>;
}): number | null {
  return mode === 'dual-compressed' ? (options?.watchdog ?? null) : null;
}
