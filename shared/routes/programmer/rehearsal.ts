import { sum } from '../../base/figures';
import { deskFaultsOf, unseenFaultsOf, type Faults } from '../../bench/faults';
import type { StepReport } from '../../bench/report';
import type { Plan } from './job';
import { planJob } from './plan';
import { JobRun } from './run';

function runOnCopies({ request }: Plan, faults: Faults, playSeconds?: number): JobRun {
  const devices = request.devices.map((device) => device.copy());
  return new JobRun(planJob({ ...request, devices, faults }), () => new Date(), undefined, playSeconds);
}

/** The job itself, run on copies of its devices. Nothing else can say exactly what it will do. */
export class Rehearsal {
  /** On a sound bench. It shows how long the player files take, which a power loss needs to know. */
  readonly #sound: JobRun;
  #faulty: JobRun | null = null;

  /** `faults` are those of the bench that the user may know of. */
  constructor(
    readonly plan: Plan,
    private readonly faults: Faults,
  ) {
    this.#sound = runOnCopies(plan, deskFaultsOf(faults));
  }

  /** With the copies as the job leaves them. */
  get run(): JobRun {
    return this.#faulty ?? this.#sound;
  }

  get isOver(): boolean {
    return this.run.isOver;
  }

  get seconds(): number {
    return this.run.seconds;
  }

  get playSeconds(): number {
    return sum(
      this.#sound.steps.map(({ operation, deviceSeconds }) => (operation === 'play' ? deviceSeconds : 0)),
    );
  }

  advanceTo(seconds: number, isDue?: () => boolean): void {
    this.run.advanceTo(seconds, isDue);
    const needsSecondRun = !this.#faulty && Object.keys(unseenFaultsOf(this.faults)).length > 0;
    if (!this.isOver || !needsSecondRun) return;
    this.#faulty = runOnCopies(this.plan, this.faults, this.playSeconds);
    this.#faulty.advanceTo(seconds, isDue);
  }

  stop(): void {
    this.run.stop();
  }

  /** Gives the steps that play a file the time that they took here. */
  timed(steps: readonly StepReport[]): StepReport[] {
    return steps.map((step, index) => {
      const seconds = step.operation === 'play' ? this.#sound.steps.at(index)?.deviceSeconds : undefined;
      return seconds === undefined
        ? step
        : { ...step, plannedSeconds: Math.max(seconds, step.deviceSeconds) };
    });
  }
}

/** Only a player file can take long enough to need slices of time. */
export function playsFiles({ steps }: Plan): boolean {
  return steps.some(({ play }) => play);
}
