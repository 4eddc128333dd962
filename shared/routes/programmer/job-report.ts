import { sum } from '../../base/figures';
import { problemOf, type Message } from '../../bench/messages';
import { doneStep, wordsDone, type JobReport, type StepReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import { shareOf, type DeviceShare } from '../jtag/device-shares';
import type { Plan, Step } from './job';
import type { StepFailure } from './steps';

export function waitingStep({ target, operation, section, deviceSeconds }: Step): StepReport {
  const device = target.device.name;
  return {
    device,
    operation,
    section,
    state: 'waiting',
    deviceSeconds: 0,
    plannedSeconds: deviceSeconds,
    words: 0,
  };
}

/** `steps` are those of `planned` that were begun. */
export function reportOf(
  outcome: JobReport['outcome'],
  steps: StepReport[],
  planned: readonly StepReport[],
  messages: Message[],
  failure: StepFailure | null,
): JobReport {
  return {
    ok: outcome === 'successful',
    route: steps.some(({ operation }) => operation === 'play') ? 'jtag' : 'programmer',
    outcome,
    deviceSeconds: sum(steps.map(({ deviceSeconds }) => deviceSeconds)),
    plannedSeconds: sum(planned.map(({ plannedSeconds }) => plannedSeconds)),
    steps,
    messages,
    ...(failure?.mismatch && { mismatch: failure.mismatch }),
    ...(failure && { error: problemOf(failure) }),
  };
}

/** One device's part in a step that played a file into several. None, where the file never addressed it. */
export function shareOfStep(step: StepReport, shares: readonly DeviceShare[], device: Device): StepReport[] {
  const share = shareOf(shares, device);
  if (!share) return [];
  const { journal, seconds, isToBlame } = share;
  const parts = journal.report(seconds, []).steps;
  const own = doneStep(device.name, 'play', null, wordsDone(parts, 'program'), seconds);
  return [{ ...own, state: isToBlame ? step.state : 'done', parts }];
}

/** A plan in the shape of a report, as `--dry-run` prints it. */
export function plannedReport(plan: Plan): JobReport {
  const { refusal, deviceSeconds } = plan;
  return {
    ok: !refusal,
    outcome: 'planned',
    deviceSeconds,
    plannedSeconds: deviceSeconds,
    steps: plan.steps.map((step) => ({
      ...waitingStep(step),
      deviceSeconds: step.deviceSeconds,
      words: step.range.length,
    })),
    messages: refusal ? [refusal.message] : plan.targets.flatMap(({ warnings }) => warnings),
    ...(refusal && { error: problemOf(refusal) }),
  };
}
