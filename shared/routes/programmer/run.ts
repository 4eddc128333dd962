import { sum } from '../../base/figures';
import { powerLossPoint } from '../../bench/faults';
import { POWER_FAILURE } from '../../bench/link';
import { FAILURES, MESSAGES } from '../../bench/messages';
import { wordsDone, type JobReport, type StepReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import { JtagChain } from '../jtag/chain';
import type { DeviceShare } from '../jtag/device-shares';
import { Playback } from '../jtag/playback';
import type { Plan, Play, Step, Target } from './job';
import { JobLog } from './job-log';
import { reportOf, shareOfStep, waitingStep } from './job-report';
import { noiseFailure, noiseShare } from './step-noise';
import { beginStep, finishStep, leaveIsp, performUnits, tearUnit, unitsOf, type StepFailure } from './steps';

/** Told of a player file's chain before its first clock. */
export type PlayListener = (chain: JtagChain, fileName: string) => void;

/**
 * Carries a plan out on a simulated clock. The caller decides how fast that clock runs; the bits that result
 * do not depend on it.
 */
export class JobRun {
  /** Every step of the plan, begun or not. */
  readonly steps: StepReport[];
  readonly #log: JobLog;
  #outcome: JobReport['outcome'] = 'running';
  #failure: StepFailure | null = null;
  #index = 0;
  #unitsDone = 0;
  #stepStartSeconds = 0;
  #playback: Playback | null = null;
  readonly #powerFailsAt: number;
  /** Of the files that were played into several devices. */
  readonly #shares = new Map<Step, DeviceShare[]>();

  /** `playSeconds` is how long the plan's player files take, which a power loss needs in order to find its place. */
  constructor(
    readonly plan: Plan,
    private readonly now: () => Date,
    private readonly onPlay?: PlayListener,
    playSeconds = 0,
  ) {
    this.#powerFailsAt = powerLossPoint(plan.request.faults ?? {}, plan.deviceSeconds + playSeconds);
    this.steps = plan.steps.map(waitingStep);
    this.#log = new JobLog(now());
    if (plan.refusal) this.#end(plan.refusal);
  }

  get isOver(): boolean {
    return this.#outcome !== 'running';
  }

  get seconds(): number {
    return sum(this.steps.map(({ deviceSeconds }) => deviceSeconds));
  }

  /** The step under way, with the unit and the word that it has reached. */
  get cursor(): { step: Step; unit: number; address: number } | null {
    const step = this.plan.steps.at(this.#index);
    if (!step || this.isOver) return null;
    const tap = this.#playback?.chain.taps.find(({ device }) => device === step.target.device);
    return {
      step,
      unit: this.#unitsDone,
      address: tap?.address ?? step.range.start + this.steps[this.#index].words,
    };
  }

  /** Runs until the device clock reads `seconds`, or to the end. A player file also breaks off when `isDue`. */
  advanceTo(seconds: number, isDue = (): boolean => false): void {
    while (!this.isOver) {
      const step = this.plan.steps.at(this.#index);
      if (!step) return this.#end(null);
      if (this.steps[this.#index].state === 'waiting') {
        const failure = this.#begin(step);
        if (failure) return this.#end(failure);
      }
      const inStep = Math.max(0, seconds - this.#stepStartSeconds);
      if (!(step.play ? this.#play(step.play, inStep, isDue) : this.#work(step, inStep))) return;

      const failure = step.play ? this.#closePlayback() : finishStep(step);
      if (failure) return this.#end(failure);
      this.#log.stepEnded(step, this.#stepsOf(step.target));
      this.#stepStartSeconds += this.steps[this.#index].deviceSeconds;
      this.steps[this.#index++].state = 'done';
      this.#unitsDone = 0;
    }
  }

  /** The chip still has power, so it finishes the erase or the word that it has begun. The rest stays undone. */
  stop(): void {
    const step = this.cursor?.step;
    if (!step) return;
    if (this.#playback) {
      this.#playback.stop();
      return this.#end(this.#closePlayback());
    }
    if (this.steps[this.#index].state === 'running') {
      const units = Math.min(unitsOf(step), this.#unitsDone + 1);
      this.#perform(step, units, units / unitsOf(step));
    }
    const { device } = step.target;
    const hasWritten = this.steps.some(
      ({ operation, state }) => (operation === 'erase' || operation === 'play') && state !== 'waiting',
    );
    this.#end(
      FAILURES.stopped(
        hasWritten
          ? `${device.name} keeps what was erased and written up to here, as a real device would. Program it again to repair it.`
          : `The flash of ${device.name} was not changed.`,
      ),
    );
  }

  report(): JobReport {
    const steps = this.steps.filter(({ state }) => state !== 'waiting').map((step) => ({ ...step }));
    const messages = [...this.#log.messages(this.#failure), ...(this.#playback?.messages ?? [])];
    return reportOf(this.#outcome, steps, this.steps, messages, this.#failure);
  }

  /** The job as it went for one device of the chain, once it is over. Null for a device that it did not reach. */
  reportFor(device: Device): JobReport | null {
    const planned = this.plan.steps.flatMap((step, index) => {
      const shares = this.#shares.get(step);
      if (shares) return shareOfStep(this.steps[index], shares, device);
      return step.target.device === device ? this.steps[index] : [];
    });
    const steps = planned.filter(({ state }) => state !== 'waiting');
    if (steps.length === 0) return null;
    const failure = steps.every(({ state }) => state === 'done') ? null : this.#failure;
    return reportOf(
      failure ? this.#outcome : 'successful',
      steps,
      planned,
      this.#log.messages(failure, device),
      failure,
    );
  }

  #stepsOf(target: Target): Step[] {
    return this.plan.steps.slice(0, this.#index).filter((step) => step.target === target);
  }

  #begin(step: Step): StepFailure | null {
    this.#log.stepBegun(step, this.#stepsOf(step.target));
    this.steps[this.#index].state = 'running';
    return beginStep(step, this.plan.request.realTimeIsp);
  }

  /** Like `#play`, it goes on to `seconds` into the step and returns whether that is its end. A fault ends the job here. */
  #work(step: Step, seconds: number): boolean {
    const { request } = this.plan;
    const lossShare = Math.max(0, this.#powerFailsAt - this.#stepStartSeconds) / step.deviceSeconds;
    const faultShare = Math.min(lossShare, noiseShare(request, step));
    const share = Math.min(1, seconds / step.deviceSeconds, faultShare);
    const units = share * unitsOf(step);
    this.#perform(step, Math.floor(units), share);
    if (share === 1 || share < faultShare) return share === 1;
    if (share === lossShare) tearUnit(step, Math.floor(units), units % 1);
    this.#end(share === lossShare ? POWER_FAILURE : noiseFailure(request, step));
    return false;
  }

  #play({ file, request, devices }: Play, seconds: number, isDue: () => boolean): boolean {
    if (!this.#playback) {
      const chain = new JtagChain(devices, this.plan.request.tckHz, this.plan.request.faults?.noisyAboveHz);
      chain.powerFailsAt = this.#powerFailsAt - this.#stepStartSeconds;
      this.onPlay?.(chain, file.name);
      this.#playback = new Playback(chain, file, request);
    }
    const playback = this.#playback;
    const report = this.steps[this.#index];
    playback.advanceTo(seconds, isDue);
    report.deviceSeconds = report.plannedSeconds = playback.seconds;
    return playback.isOver;
  }

  #closePlayback(): StepFailure | null {
    const playback = this.#playback;
    if (!playback?.end) return null;
    const { exitCode, problem } = playback.end;
    const step = this.plan.steps[this.#index];
    const shares = playback.chain.shares.take(playback.chain.seconds);
    if (shares.length > 1) this.#shares.set(step, shares);
    const work = shares.flatMap(({ journal }) => journal.report(playback.seconds, []).steps);
    this.steps[this.#index].parts = work;
    this.steps[this.#index].words = wordsDone(work, 'program');
    this.#log.add(step, [
      ...playback.messages,
      ...playback.exports.map(MESSAGES.exported),
      ...(problem ? [] : [MESSAGES.played()]),
    ]);
    this.#playback = null;
    if (!problem) return null;
    if (problem.code === 'power-lost') return POWER_FAILURE;
    return problem.code === 'stopped' ? FAILURES.stopped(problem.message) : FAILURES.play(exitCode, problem);
  }

  #perform(step: Step, units: number, share: number): void {
    const report = this.steps[this.#index];
    if (units > this.#unitsDone) performUnits(step, this.#unitsDone, units);
    this.#unitsDone = Math.max(units, this.#unitsDone);
    report.deviceSeconds = share * step.deviceSeconds;
    report.words = Math.floor(share * step.range.length);
  }

  #end(failure: StepFailure | null): void {
    const step = this.plan.steps.at(this.#index);
    const ending = failure?.code === 'stopped' ? 'stopped' : 'failed';
    this.#failure = failure;
    this.#outcome = failure ? ending : 'successful';
    if (failure?.code === 'power-lost') for (const device of this.plan.request.devices) device.losePower();
    if (step) {
      this.steps[this.#index].state = ending;
      if (step.operation !== 'configure' && !step.play) leaveIsp(step.target.device);
    }
    this.#log.end(this.now());
  }
}
