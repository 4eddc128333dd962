// The registers of the Dual Configuration IP core, as the configuration guide gives them.

import { hex, listed } from '../../../base/figures';
import { overrideOf, type BootState, type Cause, type Departure } from '../../../chip/upgrade';

export const OFFSET = { trigger: 0, input: 1, fetch: 2, busy: 3, state: 4 } as const;
export const OFFSETS = 8;

/** The bits of offset 0. */
export const TRIGGER = { reconfigure: 1, restartWatchdog: 2 } as const;

export const FETCHED_OFFSETS = [4, 5, 6, 7];

/** The bit of offset 2 that fetches one of those. */
export function fetchBitOf(offset: number): number {
  return 1 << (offset - OFFSET.state);
}

export const DUAL_REGISTER_TITLES = [
  'Trigger',
  'Image to load',
  'Fetch',
  'Busy',
  'Present state',
  'Last state',
  'State before that',
  'Input register',
];

const WATCHDOG_VALUE = 0xfff;
const WATCHDOG_ON = 1 << 12;
const STATE_SHIFT = 13;
const PAST_STATE_SHIFT = 4;

const CAUSE_BITS: Record<Cause, number> = { request: 0, watchdog: 1, crc: 4, nconfig: 8 };
const CAUSE_TEXTS: Record<number, string> = { 8: 'nCONFIG', 4: 'a CRC error', 1: 'a watchdog time-out' };
const STATE_TEXTS: Record<number, string> = {
  2: 'image 0',
  3: 'image 1 as the fallback',
  4: 'image 1',
  5: 'image 0 as the fallback',
};

/** The guide's `msm_cs`. It gives no code for a design that came over JTAG. */
export function msmOf(state: BootState | null): number {
  if (!state) return 0;
  return state.isFallback ? [5, 3][state.image] : [2, 4][state.image];
}

export function stateWord(state: BootState | null, watchdog: number | null): number {
  return (msmOf(state) << STATE_SHIFT) | (watchdog === null ? 0 : WATCHDOG_ON | watchdog);
}

export function pastWord(departure: Departure | undefined): number {
  return departure ? (msmOf(departure.state) << PAST_STATE_SHIFT) | CAUSE_BITS[departure.cause] : 0;
}

function describeState(msm: number): string {
  return `${STATE_TEXTS[msm] ?? 'no image'} (msm_cs ${msm})`;
}

function describeInput(word: number): string {
  const image = overrideOf({ input: word });
  return image === null ? 'no override' : `override to image ${image}`;
}

/** What a word means at an offset, whether it is read or written. */
export function describeDualWord(offset: number, word: number): string {
  switch (offset) {
    case OFFSET.trigger:
      return (
        listed([
          ...(word & TRIGGER.reconfigure ? ['reconfigure'] : []),
          ...(word & TRIGGER.restartWatchdog ? ['restart the watchdog'] : []),
        ]) || 'nothing'
      );
    case OFFSET.fetch:
      return `fetch ${listed(FETCHED_OFFSETS.filter((each) => word & fetchBitOf(each)).map(String)) || 'nothing'}`;
    case OFFSET.busy:
      return word & 1 ? 'busy' : 'idle';
    case OFFSET.state: {
      const watchdog = word & WATCHDOG_ON ? `on, at ${hex(word & WATCHDOG_VALUE, 3)}` : 'off';
      return `${describeState((word >>> STATE_SHIFT) & 0xf)}; watchdog ${watchdog}`;
    }
    case 5:
    case 6:
      return word === 0
        ? 'none'
        : `${describeState(word >>> PAST_STATE_SHIFT)}, left by ${CAUSE_TEXTS[word & 0xf] ?? 'a reconfiguration'}`;
    default:
      return describeInput(word);
  }
}
