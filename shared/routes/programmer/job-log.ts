import { MESSAGES, type Failure, type Message } from '../../bench/messages';
import type { Device } from '../../chip/device';
import type { Step } from './job';
import { actionTitle } from './plan-play';
import { imageWarnings } from './steps';

const ANNOUNCEMENTS: Partial<Record<Step['operation'], (position: number) => Message>> = {
  erase: MESSAGES.erasing,
  'blank-check': MESSAGES.blankChecking,
  program: MESSAGES.programming,
  verify: MESSAGES.verifying,
  examine: MESSAGES.examining,
  secure: MESSAGES.securing,
};

/** What the Programmer prints during a job, and which devices each line is about. */
export class JobLog {
  readonly #lines: { message: Message; devices: Device[] }[] = [];
  #endedAt: Date | null = null;

  constructor(private readonly startedAt: Date) {}

  add({ target, play }: Step, messages: readonly Message[]): void {
    const devices = play?.devices ?? [target.device];
    for (const message of messages) this.#lines.push({ message, devices });
  }

  /** `earlier` are the steps that its device has been through. */
  stepBegun(step: Step, earlier: readonly Step[]): void {
    const { target, operation, play } = step;
    const { position, device, warnings } = target;
    const announce = earlier.some((other) => other.operation === operation)
      ? undefined
      : ANNOUNCEMENTS[operation];
    this.add(step, [
      ...(operation === 'configure' ? [MESSAGES.configuring(position)] : []),
      ...(earlier.length === 0 ? [MESSAGES.identified(position, device.part.idcode), ...warnings] : []),
      ...(announce ? [announce(position)] : []),
      ...(play ? [MESSAGES.playing(position, `${play.file.name} ${actionTitle(play)}`.trimEnd())] : []),
    ]);
  }

  stepEnded(step: Step, earlier: readonly Step[]): void {
    if (step.operation === 'configure') this.add(step, [MESSAGES.configured()]);
    if (step.operation === 'leave-isp') this.add(step, imageWarnings(step.target, earlier));
  }

  end(time: Date): void {
    this.#endedAt = time;
  }

  /** Of the whole job, or those about one device. */
  messages(failure: Failure | null, device?: Device): Message[] {
    const lines = this.#lines.filter(({ devices }) => !device || devices.includes(device));
    const messages = [MESSAGES.started(this.startedAt), ...lines.map(({ message }) => message)];
    if (!this.#endedAt) return messages;
    const closing = failure ? MESSAGES.failed() : MESSAGES.succeeded();
    if (failure) messages.push(failure.message);
    // Noise gives no error but the closing one.
    if (failure?.message.id !== closing.id) messages.push(closing);
    return [...messages, MESSAGES.ended(this.#endedAt)];
  }
}
