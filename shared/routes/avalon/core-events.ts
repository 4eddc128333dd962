import type { WordRange } from '../../chip/geometry';
import type { MappedSector } from './address-map';
import type { MacroFailure } from './latencies';

/** What the one "successful" bit of the status register does not tell. */
export type Refusal = 'out-of-range' | 'no-such-sector' | 'read-only' | 'write-protected' | 'burst-count';
export type Ending = 'done' | 'worn-out' | 'reset' | MacroFailure;

/** What a core tells an observer. Real user logic sees none of it. Addresses are Avalon word addresses. */
export type CoreEvent = { cycle: number } & (
  | { type: 'read'; address: number; count: number; inRange: boolean }
  /** The request came while the core was busy, and was dropped. */
  | { type: 'erase-ignored' }
  | {
      type: 'refused';
      operation: 'program' | 'erase';
      refusal: Refusal;
      address: number | null;
      sector: MappedSector | null;
    }
  /** `cells` is the place in the flash array. */
  | {
      type: 'programmed';
      address: number;
      cells: WordRange;
      wanted: number;
      before: number;
      after: number;
      ending: Ending;
    }
  | { type: 'erased'; address: number; cells: WordRange; sector: MappedSector; ending: Ending }
);
