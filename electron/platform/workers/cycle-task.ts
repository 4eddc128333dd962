import { sleep } from '#system/timers';
import { diagnosePage } from '@shared/chip/flash/diagnosis';
import { FlashArray, type FlashCells } from '@shared/chip/flash/flash-array';
import type { WordRange } from '@shared/chip/geometry';
import { Cycler } from '@shared/features/endurance/cycling';
import type { CyclePace, CycleProgress } from '@shared/features/endurance/requests';
import type { TaskContext } from './task';

const IDLE_MS = 40;
/** Reading the clock costs as much as a few hundred words. */
const CYCLES_PER_LOOK = 8;

interface CycleInput {
  flash: FlashCells;
  units: WordRange[];
  cycles: number;
  untilFailure: boolean;
  pace: CyclePace;
}

export type CycleStatus = Omit<CycleProgress, 'device' | 'scope' | 'wantedCycles'>;

interface CycleNews {
  status: CycleStatus;
  /** Comes once, as a pause begins. */
  flash?: FlashCells;
}

export async function cycleTask(
  input: CycleInput,
  context: TaskContext<CycleNews, CyclePace>,
): Promise<Required<CycleNews>> {
  const flash = FlashArray.from(input.flash);
  const cycler = new Cycler(flash, input.units);
  const isDone = (): boolean => cycler.cycles >= input.cycles || (input.untilFailure && cycler.hasFailed);
  const statusOf = (state: CycleStatus['state']): CycleStatus => {
    const tally = cycler.tally();
    const diagnosis = tally.firstFailurePage === null ? null : diagnosePage(flash, tally.firstFailurePage);
    return {
      ...tally,
      state,
      diagnosis,
      erases: [...flash.erases],
      stuckBits: Array.from(flash.erases, (_, page) => flash.stuckBits(page)),
    };
  };

  let allowed = 0;
  let cyclesSent = 0;
  for (let last = performance.now(); ;) {
    const { paused, cyclesPerSecond } = context.control ?? input.pace;
    const now = performance.now();
    const earned = paused ? 0 : cyclesPerSecond === null ? Infinity : ((now - last) / 1000) * cyclesPerSecond;
    // Only the fraction of a cycle is carried over, so a slow machine builds up no backlog.
    allowed = Math.min(allowed, cycler.cycles + 0.999) + earned;
    last = now;
    while (cycler.cycles + 1 <= allowed && !isDone()) {
      cycler.cycle();
      if (cycler.cycles % CYCLES_PER_LOOK === 0 && context.isDue()) break;
    }
    if (isDone()) return { flash, status: statusOf('done') };
    if (!context.isDue()) await sleep(IDLE_MS);
    const sendsFlash = paused && cycler.cycles > cyclesSent;
    if (sendsFlash) cyclesSent = cycler.cycles;
    const news = { status: statusOf(paused ? 'paused' : 'running'), flash: sendsFlash ? flash : undefined };
    if (!(await context.checkpoint(news))) return { flash, status: statusOf('stopped') };
  }
}
