import { UfmError } from '../../base/errors';
import { hex, sum } from '../../base/figures';
import type { StepOperation } from '../../bench/report';
import type { Device } from '../../chip/device';
import { pageNameAt, sectorAt, sectorsIn, type WordRange } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { cutWordsOf, ERASE_SHARES, WORD_SHARE } from './cut-points';
import { notesOnCuts } from './cut-text';
import type { Cut, CutOutcome, PowerCutReport } from './cut-report';
import type { UpdatePlan } from './plan';
import { UpdateRun } from './run';

/**
 * Cuts the power of an update at many points. The update runs once, on a copy of the device. At each point a second
 * copy gets what a cut would leave of the operation under way, and is powered up.
 */
export class PowerCutSweep {
  /** Made so far, in the order of time. */
  readonly cuts: Cut[] = [];
  readonly plannedCuts: number;
  /** The copy of the cut that `only` names, once it has been reached. */
  kept: Device | null = null;
  readonly #run: UpdateRun;
  readonly #words: number[];
  #nextWord = 0;
  #count = 0;
  #isStopped = false;

  /** `before` is never changed. `plan` must not reboot. With `only`, that is the one cut that is made. */
  constructor(
    readonly before: Device,
    readonly plan: UpdatePlan,
    private readonly seed = before.flash.seed,
    private readonly only?: number,
  ) {
    const { geometry } = before.flash;
    this.#words = cutWordsOf(plan, geometry, seed);
    // One more comes before the first erase, and one after the last word.
    this.plannedCuts =
      sectorsIn(geometry, plan.section).length * ERASE_SHARES.length + this.#words.length + 2;
    this.#run = new UpdateRun(before.copy(), plan, {
      erase: (range) => this.#cutErase(range),
      programWord: (address, word) => {
        if (address === this.#words[this.#nextWord]) this.#cutProgram(address, word);
      },
    });
    this.#cut('unprotect', 'before the first erase', 0);
  }

  get isOver(): boolean {
    return this.#run.isOver || this.#isStopped || this.kept !== null;
  }

  get seconds(): number {
    return this.#run.seconds;
  }

  /** A sweep that makes one of these cuts again, counted from 0, and keeps its copy. */
  repeat(index: number): PowerCutSweep {
    if (!Number.isInteger(index) || index < 0 || index >= this.plannedCuts)
      throw new UfmError('usage', `This update has the cuts 1 to ${this.plannedCuts}. Name one of them.`);
    return new PowerCutSweep(this.before, this.plan, this.seed, index);
  }

  advanceTo(_: number, isDue: () => boolean = () => false): void {
    if (this.isOver) return;
    const run = this.#run;
    run.advanceTo(Infinity, () => this.kept !== null || isDue());
    const verify = run.isOver && run.report().steps.find(({ operation }) => operation === 'verify');
    if (verify) this.#cut('verify', 'after the last word', run.seconds - verify.deviceSeconds);
  }

  stop(): void {
    this.#isStopped = true;
  }

  report(): PowerCutReport {
    const { cuts, plan, before } = this;
    const { deviceSeconds, plannedSeconds, error } = this.#run.report();
    const count = (outcome: CutOutcome): number => cuts.filter((cut) => cut.outcome === outcome).length;
    const points = cuts.map((cut, index) => ({
      ...cut,
      until: cuts.at(index + 1)?.seconds ?? deviceSeconds,
    }));
    const figures = {
      section: plan.section.name,
      cuts: cuts.length,
      plannedCuts: this.plannedCuts,
      outcomes: { old: count('old'), new: count('new'), other: count('other'), none: count('none') },
      secondsAtRisk: sum(
        points.map(({ outcome, seconds, until }) => (outcome === 'none' ? until - seconds : 0)),
      ),
      deviceSeconds: plannedSeconds,
      isComplete: this.#run.isOver,
      points,
    };
    return {
      ...figures,
      updateFails: error !== undefined,
      notes: notesOnCuts(this.#run.device, before, plan, figures, error),
    };
  }

  #cutErase(range: WordRange): void {
    const sector = sectorAt(this.before.flash.geometry, range.start)?.name;
    for (const share of ERASE_SHARES) {
      const place = `${Number((share * 100).toFixed(1))}% into the erase of ${sector}`;
      this.#cut('erase', place, this.seconds - (1 - share) * ERASE_SECONDS, (copy) =>
        copy.interruptErase(range, share),
      );
    }
  }

  #cutProgram(address: number, word: number): void {
    this.#nextWord++;
    const { geometry } = this.before.flash;
    const place = `at word ${hex(address - this.plan.section.start, 5)} of the image, in ${pageNameAt(geometry, address)}`;
    this.#cut('program', place, this.seconds - (1 - WORD_SHARE) * WORD_PROGRAM_SECONDS.typical, (copy) =>
      copy.interruptProgram(address, word, WORD_SHARE),
    );
  }

  #cut(step: StepOperation, place: string, seconds: number, tear?: (copy: Device) => void): void {
    const index = this.#count++;
    if (this.only !== undefined && index !== this.only) return;
    const copy = this.#run.device.copy();
    tear?.(copy);
    copy.losePower();
    copy.powerUp();
    const source = copy.running?.source;
    const own = step === 'unprotect' || step === 'erase' ? 'old' : 'new';
    const outcome = !source ? 'none' : source === this.plan.section.name ? own : 'other';
    this.cuts.push({ seconds, step, place, outcome });
    if (this.only !== undefined) this.kept = copy;
  }
}
