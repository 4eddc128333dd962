import type { Problem } from '../../base/errors';
import { sum } from '../../base/figures';
import type { JobReport, StepOperation, StepReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import { sectorsIn } from '../../chip/geometry';
import type { ImageName } from '../../chip/modes';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { unprotectedSectors } from '../../routes/avalon/advice';
import type { WriteWatcher } from '../../routes/avalon/journaled-writer';
import { parseScript } from '../../routes/avalon/script';
import { BusSession, type Run } from '../../routes/avalon/session';
import { ScriptError } from '../../routes/avalon/statement';
import { endingOf } from './ending';
import type { UpdatePlan } from './plan';

export interface UpdateReport extends JobReport {
  section: ImageName;
  /** What the device runs at the end. */
  bootImage: ImageName | 'SRAM' | null;
  script: string;
}

/** The other steps take milliseconds at most. */
function plannedSecondsOf(device: Device, plan: UpdatePlan, operation: StepOperation): number {
  if (operation === 'erase') return sectorsIn(device.flash.geometry, plan.section).length * ERASE_SECONDS;
  return operation === 'program' ? plan.fitted.length * WORD_PROGRAM_SECONDS.typical : 0;
}

/** Runs the script of an update on a device, and keeps the time of each step. */
export class UpdateRun {
  readonly #session: BusSession;
  readonly #run: Run;
  /** When each step that has been reached began. */
  readonly #starts = [0];
  #broken: Problem | null = null;

  constructor(
    readonly device: Device,
    readonly plan: UpdatePlan,
    watcher?: WriteWatcher,
  ) {
    const { script, parameters, file } = plan;
    this.#session = new BusSession(device, parameters, undefined, watcher);
    this.#run = this.#session.begin(parseScript(script.text), true, new Map([[script.path, file]]));
  }

  get isOver(): boolean {
    return this.#run.isOver;
  }

  get seconds(): number {
    return this.#session.seconds;
  }

  /** A little less than it will take. */
  get plannedSeconds(): number {
    const { device, plan } = this;
    return sum(plan.script.steps.map(({ operation }) => plannedSecondsOf(device, plan, operation)));
  }

  /** The step under way. */
  get operation(): StepOperation {
    return this.plan.script.steps[this.#starts.length - 1].operation;
  }

  losePowerAt(seconds: number): void {
    this.#run.powerFailsAt = Math.floor(seconds * this.plan.parameters.clockMHz * 1e6);
  }

  advanceTo(seconds: number, isDue: () => boolean = () => false): void {
    const mustPause = (): boolean => this.seconds >= seconds || isDue();
    this.#guarded(() => {
      while (!this.isOver && !mustPause()) {
        this.#session.advance(this.#run, 'transaction', mustPause);
        const next = this.plan.script.steps.at(this.#starts.length);
        if (next && (this.#run.command?.line ?? 0) >= next.line) this.#starts.push(this.seconds);
      }
    });
  }

  stop(): void {
    if (!this.isOver) this.#guarded(() => this.#session.stop(this.#run));
  }

  report(): UpdateReport {
    const { device, plan, seconds, isOver } = this;
    const { core, journal, advice } = this.#session;
    const { messages = [], error } = isOver
      ? endingOf(device, plan, this.#broken && { ...this.#broken, operation: this.operation, advice })
      : {};
    const report = journal.report(seconds, messages, error);
    return {
      ...report,
      outcome: isOver ? report.outcome : 'running',
      plannedSeconds: isOver && !this.#broken ? seconds : Math.max(seconds, this.plannedSeconds),
      steps: this.#steps(error),
      unprotected: unprotectedSectors(core),
      section: plan.section.name,
      bootImage: device.running?.source ?? null,
      script: plan.script.text,
    };
  }

  #steps(error: Problem | undefined): StepReport[] {
    const { device, plan } = this;
    const hasFailed = error && (this.#broken ?? plan.reboots);
    const ending = !hasFailed ? 'done' : error.code === 'stopped' ? 'stopped' : 'failed';
    return this.#starts.map((start, index) => {
      const { operation } = plan.script.steps[index];
      const isLast = index === this.#starts.length - 1;
      const state = !isLast ? 'done' : this.isOver ? ending : 'running';
      const deviceSeconds = (this.#starts.at(index + 1) ?? this.seconds) - start;
      const planned = state === 'done' ? 0 : plannedSecondsOf(device, plan, operation);
      return {
        device: device.name,
        operation,
        section: plan.section.name,
        state,
        deviceSeconds,
        plannedSeconds: Math.max(deviceSeconds, planned),
        words: this.#wordsOf(operation, state === 'done', deviceSeconds),
      };
    });
  }

  #wordsOf(operation: StepOperation, isDone: boolean, seconds: number): number {
    const { device, plan } = this;
    if (operation === 'erase') {
      const begun = sectorsIn(device.flash.geometry, plan.section).slice(
        0,
        Math.ceil(seconds / ERASE_SECONDS - 1e-3),
      );
      return sum(begun.map(({ length }) => length));
    }
    if (operation !== 'program' && operation !== 'verify') return 0;
    if (isDone) return plan.fitted.length;
    return seconds > 0 ? this.#session.fileWordsDone : 0;
  }

  #guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.#broken = { code: error.code, message: error.message };
    }
  }
}
