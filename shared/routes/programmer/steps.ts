import { counted, hex } from '../../base/figures';
import { wearCureOf } from '../../bench/link';
import { FAILURES, warning, type Failure, type Message } from '../../bench/messages';
import type { Mismatch } from '../../bench/report';
import { avalonWordOf } from '../../chip/avalon-address';
import { imageFaultOf } from '../../chip/boot';
import type { Device } from '../../chip/device';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { explainDifference } from '../../chip/flash/explain-difference';
import { blankWords, differenceOf } from '../../chip/flash/words';
import { offsetIn, pageAt, pageNameAt } from '../../chip/geometry';
import type { Step, Target } from './job';
import { eraseUnits } from './step-time';

// What each step of a plan does to its device. A step is a number of equal units: sectors to erase,
// words to program or to read.

export interface StepFailure extends Failure {
  mismatch?: Mismatch;
}

export function unitsOf({ target, operation, section, range }: Step): number {
  if (operation === 'erase') return eraseUnits(target.device.flash.geometry, section, range).length;
  return Math.max(1, range.length);
}

function readsFlash({ operation }: Step): boolean {
  return operation === 'verify' || operation === 'blank-check' || operation === 'examine';
}

export function beginStep(step: Step, realTimeIsp: boolean): StepFailure | null {
  const { device, position } = step.target;
  if (readsFlash(step) && device.isSecured) {
    return FAILURES.secured(
      position,
      `The security bit of ${device.name} blocks every read over JTAG. Only a full-chip erase clears it, ` +
        'and all that the flash holds is lost. Program the whole flash, which begins with that erase, from a file ' +
        'without Verify Protect and with Security Bit not ticked.',
    );
  }
  if (step.operation === 'configure' || (step.operation === 'enter-isp' && !realTimeIsp)) device.halt();
  return null;
}

export function performUnits(step: Step, from: number, to: number): void {
  const { device } = step.target;
  if (step.operation === 'erase') {
    for (const unit of eraseUnits(device.flash.geometry, step.section, step.range).slice(from, to))
      device.erase(unit);
  } else if (step.operation === 'program' && step.data) {
    device.program(step.range.start + from, step.data.subarray(from, to));
  }
}

/** Power fails when `share` of a unit's time has passed. */
export function tearUnit(step: Step, unit: number, share: number): void {
  const { device } = step.target;
  if (step.operation === 'erase')
    device.interruptErase(eraseUnits(device.flash.geometry, step.section, step.range)[unit], share);
  else if (step.operation === 'program' && step.data)
    device.interruptProgram(step.range.start + unit, step.data[unit], share);
}

/** A check can fail on a sound device, so the way that destroys nothing comes first. */
function usualAdvice({ operation, section }: Step): string {
  if (operation === 'blank-check')
    return 'On a programmed device this is no fault: leave Blank-Check out. Erase it only if what it holds is to go.';
  return section === 'UFM'
    ? 'If the design has written to its UFM this is no fault: verify the CFM alone. Otherwise program the UFM again.'
    : `The device holds another image. Only if you want the file's in its place, save the device with Examine and then program ${section}.`;
}

/** Unlike Quartus, which stops at the first difference, this reads to the section's end to count them all. */
function compare(step: Step): StepFailure | null {
  const { device, file, position, sections } = step.target;
  const { flash } = device;
  const found = flash.read(step.range);
  const wanted = step.data ?? blankWords(found.length);
  const difference = differenceOf(wanted, found);
  if (!difference) return null;

  const { first, count } = difference;
  const address = step.range.start + first;
  const section = sections.find(({ name }) => name === step.section) ?? step.range;
  const mismatch = {
    section: step.section,
    offset: offsetIn(section, address) * 4,
    expected: hex(wanted[first]),
    actual: hex(found[first]),
    words: count,
  };
  const word = avalonWordOf(device.part, address);
  const avalon = step.section === 'UFM' && word !== null ? `, Avalon word ${hex(word, 1)}` : '';
  const detail =
    `${counted(count, 'word')}. The first is at byte offset ${hex(mismatch.offset, 1)} ` +
    `(${pageNameAt(flash.geometry, address)}${avalon}): ` +
    `expected ${mismatch.expected}, found ${mismatch.actual}.`;
  const slip = step.data && explainDifference(wanted, found);
  const misordering = slip && slip.kind !== 'shifted' ? slip.text : null;
  const diagnosis = diagnosePage(flash, pageAt(flash.geometry, address), wearCureOf(false));
  const advice = diagnosis ?? misordering ?? usualAdvice(step);
  const failure =
    step.operation === 'verify'
      ? FAILURES.verify(
          position,
          `${step.section} of ${device.name} differs from ${file?.name} in ${detail} ${advice}`,
        )
      : FAILURES.blankCheck(
          position,
          `${step.section} of ${device.name} is not blank in ${detail} ${advice}`,
        );
  return { ...failure, mismatch };
}

/** Quartus's files ask the chip whether a full-chip erase has succeeded. After a sector erase they do not. */
function checkChipErase({ target: { device, position }, range }: Step): StepFailure | null {
  const { flash, name } = device;
  const diagnosis = diagnosePage(flash, flash.firstWornPage(range), wearCureOf(true));
  if (!diagnosis) return null;
  return FAILURES.erase(
    position,
    `The erase of ${name} did not leave its flash blank, so nothing was programmed. ${diagnosis}`,
  );
}

function finishProgramming({ target: { device, file }, section }: Step): void {
  if (file?.kind === 'pof' && section === 'ICB') device.programHiddenBits(file);
  if (file?.kind === 'pof' && section === 'CFM0') device.programHiddenBits({ usercode: file.usercode });
  device.finishWriting();
}

export function finishStep(step: Step): StepFailure | null {
  const { device, file } = step.target;
  const { operation, section } = step;
  if (operation === 'verify' || operation === 'blank-check') return compare(step);
  if (operation === 'erase' && section === 'ALL') return checkChipErase(step);
  if (operation === 'program') finishProgramming(step);
  if (operation === 'secure') device.secure();
  if (operation === 'configure') device.runFromSram(file?.kind === 'sof' ? file.usercode : null);
  if (operation === 'leave-isp') leaveIsp(device);
  return null;
}

/** A device that was stopped for the job restarts from flash; under real-time ISP it never stopped. */
export function leaveIsp(device: Device): void {
  if (!device.running) device.boot();
}

/** Of the images that a job has written. Such a job succeeds, verify and all, as it does on a real board. */
export function imageWarnings({ device, file, isFaultTold }: Target, steps: readonly Step[]): Message[] {
  if (isFaultTold) return [];
  const isWritten = (name: string): boolean =>
    steps.some(({ operation, section }) => operation === 'program' && section === name);
  return device.images.flatMap((image) => {
    const fault = isWritten(image.section) && image.state !== 'blank' && imageFaultOf(device, image);
    return fault ? warning(`${image.section} of ${file?.name} will not boot: ${fault}.`) : [];
  });
}
