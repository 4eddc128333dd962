import { checkChoice } from '../../base/choice';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { NEVER } from './cycles';
import { editorClockMHz, type CoreKind } from './parameters';

/** How the flash macro behind the core behaves. The real one runs on its own oscillator, so its times vary. */
export interface MacroBehaviour {
  programBusyNs: number;
  eraseBusyNs: number;
  /** Applies to every program and erase. */
  macroFault: (typeof MACRO_FAULTS)[number];
}

export const MACRO_FAULTS = ['none', 'reports-failure', 'never-busy'] as const;

/** By default the guide's typical program, and the only figure that it gives for an erase. */
export function macroBehaviour(given: Partial<MacroBehaviour> = {}): MacroBehaviour {
  const { macroFault = 'none' } = given;
  checkChoice('a fault of the macro', macroFault, MACRO_FAULTS);
  return {
    programBusyNs: given.programBusyNs ?? Math.round(WORD_PROGRAM_SECONDS.typical * 1e9),
    eraseBusyNs: given.eraseBusyNs ?? ERASE_SECONDS * 1e9,
    macroFault,
  };
}

/** The cycles of a program in which the core takes `writedata`. */
export const WORD_TAKEN_IN = 2;
export const SERIAL_BITS = { from: 25, until: 56 };

/** When things happen in a program or an erase, in cycles from the one in which it starts. All observed. */
export interface Latencies {
  acceptFrom: number;
  acceptUntil: number;
  result: number;
  free: number;
  /** For how long before the result the flash is at work. A reset before that leaves it untouched. */
  flashCycles: number;
  /** Why it ends without the flash having done it. */
  failure: MacroFailure | null;
}

export type MacroFailure = 'flash-failed' | 'never-busy' | 'timed-out';

export interface WriteLatencies {
  program: Latencies;
  erase: Latencies;
  refusedProgram: Latencies;
  refusedErase: Latencies;
}

type FlashWork = Pick<Latencies, 'flashCycles' | 'failure'>;

const NO_WORK: FlashWork = { flashCycles: 0, failure: null };
const RECOVERY_NS = 250;
const GO_BUSY_NS = 1200;

function cyclesIn(nanoseconds: number, megahertz: number, round: (cycles: number) => number): number {
  // In whole hertz, so that 7.25 and 4.81 MHz bring no error of their own to the rounding.
  return Math.max(1, round((nanoseconds * Math.round(megahertz * 1e6)) / 1e9));
}

export function writeLatencies(kind: CoreKind, clockMHz: number, macro: MacroBehaviour): WriteLatencies {
  const isFast = kind === 'fast';
  // Above its highest clock the editor sizes the core's counters as for the highest.
  const counted = (nanoseconds: number): number =>
    cyclesIn(nanoseconds, Math.min(clockMHz, editorClockMHz(kind)), Math.floor);
  const recovery = counted(RECOVERY_NS);
  const goBusy = counted(GO_BUSY_NS);

  function wait(busyNs: number, limitSeconds: number): FlashWork {
    // Below 1.667 MHz the fast core's counter runs out before the flash can answer.
    if (macro.macroFault === 'never-busy' || (isFast && goBusy === 1))
      return { flashCycles: goBusy - (isFast ? 2 : 1), failure: 'never-busy' };
    const cycles = cyclesIn(busyNs, clockMHz, Math.ceil);
    const limit = counted(Math.round(limitSeconds * 1e9)) + 1;
    if (isFast && cycles > limit) return { flashCycles: limit, failure: 'timed-out' };
    return { flashCycles: cycles, failure: macro.macroFault === 'none' ? null : 'flash-failed' };
  }

  const program = wait(macro.programBusyNs, WORD_PROGRAM_SECONDS.max);
  const erase = wait(macro.eraseBusyNs, ERASE_SECONDS);
  const [p, e] = [program.flashCycles, erase.flashCycles];
  const timed = (
    acceptFrom: number,
    acceptUntil: number,
    result: number,
    free: number,
    work = NO_WORK,
  ): Latencies => ({ acceptFrom, acceptUntil, result, free, ...work });

  const refusedErase = timed(NEVER, NEVER, 1, 5);
  if (isFast) {
    return {
      program: timed(38 + p + recovery, 38 + p + recovery, 39 + p, 39 + p + recovery, program),
      erase: timed(NEVER, NEVER, 6 + e, 6 + e + recovery, erase),
      // Further writes in cycles 3 and 4 are accepted too, and discarded.
      refusedProgram: timed(2, 4, 1, 5),
      refusedErase,
    };
  }
  const slowErase = timed(NEVER, NEVER, 28 + e, 32 + e, erase);
  if (kind === '10M02') {
    return {
      program: timed(58, 58, 61 + p, 65 + p, program),
      erase: slowErase,
      refusedProgram: timed(4, 4, 1, 5),
      refusedErase,
    };
  }
  return {
    // The 32 bits come in cycles 25 to 56. Further writes before the result are accepted too, and discarded.
    program: timed(25, 59 + p, 60 + p, 64 + p, program),
    erase: slowErase,
    refusedProgram: timed(25, 56, 1, 61),
    refusedErase,
  };
}
