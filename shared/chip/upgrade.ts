// The remote system upgrade circuitry: which image a chip loads, and what it remembers of earlier ones.

import type { ImageName } from './modes';

/** As the configuration guide counts them. */
export const IMAGE_NAMES: readonly ImageName[] = ['CFM0', 'CFM1'];
export type ImageNumber = 0 | 1;

/** The bits of the input register. */
export const INPUT = { override: 1, image: 2 } as const;

/** Why a state was left. `request` is the reconfiguration that a design asks for. */
export type Cause = 'request' | 'nconfig' | 'crc' | 'watchdog';

/** An image that was running or loading. */
export interface BootState {
  image: ImageNumber;
  isFallback: boolean;
}

export interface Departure {
  /** Null where no image was running. */
  state: BootState | null;
  cause: Cause;
}

/** All of it is lost at power-off. */
export interface UpgradeState {
  input: number;
  /** What picked the image that was last loaded. `nothing` where every load failed. */
  chosenBy: 'pin' | 'cfm0-only' | 'override' | 'fallback' | 'nothing';
  /** The last two, the later one first. */
  past: Departure[];
  /** The image that an override named when the power last failed. No chip knows this; it is kept to explain a boot. */
  lostOverride: ImageNumber | null;
}

export const COLD_UPGRADE: UpgradeState = { input: 0, chosenBy: 'pin', past: [], lostOverride: null };

/** What the board and the device options say. */
export interface BootRules {
  isDual: boolean;
  configSel: ImageNumber;
  cfm0Only: boolean;
}

export interface Boot {
  image: ImageNumber | null;
  upgrade: UpgradeState;
  /** How many images it tried to load. */
  loads: number;
}

export function overrideOf({ input }: Pick<UpgradeState, 'input'>): ImageNumber | null {
  if (!(input & INPUT.override)) return null;
  return input & INPUT.image ? 1 : 0;
}

/** Null for a design that came over JTAG, and for none. */
export function stateOf(source: string | undefined, { chosenBy }: UpgradeState): BootState | null {
  if (source !== 'CFM0' && source !== 'CFM1') return null;
  return { image: source === 'CFM0' ? 0 : 1, isFallback: chosenBy === 'fallback' };
}

export function afterPowerLoss(upgrade: UpgradeState): UpgradeState {
  return { ...COLD_UPGRADE, lostOverride: overrideOf(upgrade) };
}

function fallbackOf({ image, isFallback }: BootState, { isDual, cfm0Only }: BootRules): BootState | null {
  if (!isDual || isFallback || (image === 0 && cfm0Only)) return null;
  return { image: image === 0 ? 1 : 0, isFallback: true };
}

function firstChoice(upgrade: UpgradeState, rules: BootRules): [BootState, UpgradeState['chosenBy']] {
  const override = rules.isDual ? overrideOf(upgrade) : null;
  if (override !== null) return [{ image: override, isFallback: false }, 'override'];
  const image = rules.isDual && !rules.cfm0Only ? rules.configSel : 0;
  return [{ image, isFallback: false }, rules.cfm0Only ? 'cfm0-only' : 'pin'];
}

function recorded(upgrade: UpgradeState, departure: Departure): UpgradeState {
  return { ...upgrade, past: [departure, ...upgrade.past.slice(0, 1)] };
}

/** Loads an image, or its fallback. `departure` is null at power-up. */
export function loadImage(
  before: UpgradeState,
  departure: Departure | null,
  rules: BootRules,
  isGood: (image: ImageNumber) => boolean,
): Boot {
  let upgrade = departure ? { ...recorded(before, departure), lostOverride: null } : before;
  const [first, chosenBy] = firstChoice(upgrade, rules);
  const timedOut = departure?.cause === 'watchdog' && departure.state;
  let loads = 0;
  for (let state = timedOut ? fallbackOf(timedOut, rules) : first; state; state = fallbackOf(state, rules)) {
    loads++;
    if (isGood(state.image))
      return {
        image: state.image,
        loads,
        upgrade: { ...upgrade, chosenBy: state.isFallback ? 'fallback' : chosenBy },
      };
    upgrade = recorded(upgrade, { state, cause: 'crc' });
  }
  return { image: null, loads, upgrade: { ...upgrade, chosenBy: 'nothing' } };
}
