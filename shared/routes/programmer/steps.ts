import { counted, hex } from '../../base/figures';
import { FAILURES, type Failure } from '../../bench/messages';
import type { Mismatch } from '../../bench/report';
import { boot, finishImage, spoilImages } from '../../chip/boot';
import { clearOptions, sectionsOfDevice, type Device } from '../../chip/device';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { explainDifference } from '../../chip/flash/explain-difference';
import { blankWords, differenceOf } from '../../chip/flash/words';
import { pageAt, pageNameAt } from '../../chip/geometry';
import { isImageName, ufmOf } from '../../chip/modes';
import type { Step } from './job';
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

export function readsFlash({ operation }: Step): boolean {
  return operation === 'verify' || operation === 'blank-check' || operation === 'examine';
}

export function beginStep(step: Step, realTimeIsp: boolean): StepFailure | null {
  const { device, file, position } = step.target;
  const { configuration } = device;
  if (readsFlash(step) && configuration.secured) {
    return FAILURES.secured(
      position,
      `The security bit of ${device.name} blocks every read over JTAG. Only a full-chip erase clears it: ` +
        'erase or program the whole flash.',
    );
  }
  if (step.operation === 'configure' || (step.operation === 'enter-isp' && !realTimeIsp))
    device.running = null;
  if (step.operation === 'erase') spoilImages(device, step.range);
  const writesImage = step.operation === 'program' && isImageName(step.section);
  if (writesImage && file?.kind === 'pof' && !file.modes.includes(configuration.mode))
    configuration.mode = file.modes[0];
  return null;
}

export function performUnits(step: Step, from: number, to: number): void {
  const { flash } = step.target.device;
  if (step.operation === 'erase') {
    for (const unit of eraseUnits(flash.geometry, step.section, step.range).slice(from, to))
      flash.erase(unit);
  } else if (step.operation === 'program' && step.data) {
    flash.program(step.range.start + from, step.data.subarray(from, to));
  }
}

/** Power fails when `share` of a unit's time has passed. */
export function tearUnit(step: Step, unit: number, share: number): void {
  const { flash } = step.target.device;
  if (step.operation === 'erase')
    flash.interruptErase(eraseUnits(flash.geometry, step.section, step.range)[unit], share);
  else if (step.operation === 'program' && step.data)
    flash.interruptProgram(step.range.start + unit, step.data[unit], share);
}

function usualAdvice({ operation, section }: Step): string {
  if (operation === 'blank-check') return 'Erase it first.';
  return section === 'UFM'
    ? 'If the design has written to its UFM this is no fault: verify the CFM alone. Otherwise program it again.'
    : 'The device holds another image: program it again.';
}

/** Unlike Quartus, which stops at the first difference, this reads to the section's end to count them all. */
function compare(step: Step): StepFailure | null {
  const { device, file, position } = step.target;
  const { flash } = device;
  const found = flash.read(step.range);
  const wanted = step.data ?? blankWords(found.length);
  const difference = differenceOf(wanted, found);
  if (!difference) return null;

  const { first, count } = difference;
  const mismatch = {
    section: step.section,
    offset: first * 4,
    expected: hex(wanted[first]),
    actual: hex(found[first]),
    words: count,
  };
  const address = step.range.start + first;
  const avalon =
    step.section === 'UFM' ? `, Avalon word ${hex(address - ufmOf(sectionsOfDevice(device)).start, 1)}` : '';
  const detail =
    `${counted(count, 'word')}. The first is at byte offset ${hex(mismatch.offset, 1)} ` +
    `(${pageNameAt(flash.geometry, address)}${avalon}): ` +
    `expected ${mismatch.expected}, found ${mismatch.actual}.`;
  const slip = step.data && explainDifference(wanted, found);
  const misordering = slip && slip.kind !== 'shifted' ? slip.text : null;
  const advice = diagnosePage(flash, pageAt(flash.geometry, address)) ?? misordering ?? usualAdvice(step);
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

export function finishStep(step: Step): StepFailure | null {
  const { device, file } = step.target;
  const { configuration } = device;
  const { operation, section } = step;
  if (operation === 'verify' || operation === 'blank-check') return compare(step);
  if (operation === 'erase' && section === 'ALL') clearOptions(device);
  if (operation === 'program' && section === 'ICB' && file?.kind === 'pof' && file.options) {
    configuration.options = file.options;
    configuration.secured = file.options.verifyProtect;
  }
  if (operation === 'secure') configuration.secured = true;
  if (operation === 'configure') device.running = { source: 'SRAM', outdated: false };
  if (operation === 'leave-isp') leaveIsp(device);
  if (operation === 'program' && isImageName(section)) {
    // Stuck bits spoil an image whether or not anyone verifies it.
    const isIntact = step.data && !differenceOf(step.data, device.flash.read(step.range));
    if (isIntact) finishImage(device, section);
    if (section === 'CFM0' && file?.kind === 'pof') configuration.usercode = file.usercode;
  }
  return null;
}

/** A device that was stopped for the job restarts from flash; under real-time ISP it never stopped. */
export function leaveIsp(device: Device): void {
  if (!device.running) boot(device);
}
