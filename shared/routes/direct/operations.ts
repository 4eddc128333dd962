// The route of Memory, of restoring and of the endurance lab: they ask the chip itself, with no port between.

import { sum } from '../../base/figures';
import { withPowerFailure } from '../../bench/link';
import type { Message } from '../../bench/messages';
import {
  doneStep,
  successReport,
  withWearFailure,
  type JobReport,
  type StepReport,
  type StepSection,
} from '../../bench/report';
import type { Device } from '../../chip/device';
import type { WordRange } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS, type Timing } from '../../chip/timing';

export interface DirectOperation {
  /** The words to program from `range.start` on. Without them, the range is erased. */
  data?: Uint32Array;
  range: WordRange;
  /** How many words count as work. */
  words: number;
  seconds: number;
}

export interface DirectWork {
  /** One for all that was erased, and one for all that was programmed. */
  steps: StepReport[];
  /** The first page that an erase did not leave blank. */
  wornPage?: number;
}

export function erasing(range: WordRange): DirectOperation {
  return { range, words: range.length, seconds: ERASE_SECONDS };
}

export function programming(
  start: number,
  data: Uint32Array,
  words = data.length,
  timing: Timing = 'max',
): DirectOperation {
  return {
    data,
    range: { start, length: data.length },
    words,
    seconds: words * WORD_PROGRAM_SECONDS[timing],
  };
}

export function secondsOf(operations: readonly DirectOperation[]): number {
  return sum(operations.map(({ seconds }) => seconds));
}

function tear(device: Device, { data, range }: DirectOperation, share: number): void {
  if (!data) return device.interruptErase(range, share);
  const whole = Math.floor(share * data.length);
  device.program(range.start, data.subarray(0, whole));
  device.interruptProgram(range.start + whole, data[whole], (share * data.length) % 1);
}

/** Where the power fails after `powerFailsAt` seconds, the device is left without it, and the rest undone. */
export function performOperations(
  device: Device,
  operations: readonly DirectOperation[],
  powerFailsAt: number,
  section: StepSection = null,
): DirectWork {
  const [erase, program] = (['erase', 'program'] as const).map((kind) =>
    doneStep(device.name, kind, section, 0, 0),
  );
  let wornPage: number | undefined;
  for (const operation of operations) {
    const { data, range, words, seconds } = operation;
    const step = data ? program : erase;
    const left = powerFailsAt - erase.deviceSeconds - program.deviceSeconds;
    const share = left < seconds ? left / seconds : 1;
    step.words += Math.floor(share * words);
    step.plannedSeconds = step.deviceSeconds += share * seconds;
    if (share < 1) {
      tear(device, operation, share);
      device.losePower();
      step.state = 'failed';
      break;
    }
    if (data) device.program(range.start, data);
    else if (!device.erase(range)) wornPage ??= device.flash.firstWornPage(range);
  }
  return { steps: [erase, program].filter(({ words, state }) => words > 0 || state === 'failed'), wornPage };
}

/** `messages` tell of work that came to its end. */
export function reportOfWork(
  { flash }: Device,
  { steps, wornPage }: DirectWork,
  messages: Message[],
): JobReport {
  if (steps.some(({ state }) => state === 'failed')) return withPowerFailure(successReport([], steps));
  return withWearFailure(flash, wornPage, successReport(messages, steps));
}
