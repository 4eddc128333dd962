import { UfmError } from '../../base/errors';
import { counted, grouped, hex } from '../../base/figures';
import { info, warning } from '../../bench/messages';
import { successReport, type JobReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import type { FlashView } from '../../chip/flash/flash-array';
import { BLANK, countOnes } from '../../chip/flash/words';
import { pageAt, pageNameAt, sectorAt } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import type { CycleTally } from './cycling';
import type { CycleProgress, ExperimentResult, PowerCutRequest } from './requests';
import { scopeOf } from './scope';
import { rampViolation } from './supply-ramp';

export type Outcome = Omit<ExperimentResult, 'device' | 'jobId'> & { title: string; report: JobReport };

export function describeCycling({ cycles, firstFailureCycle, failedCycles }: CycleTally): string {
  if (firstFailureCycle === null) return `${counted(cycles, 'cycle')} without a failure.`;
  return `The first failure came in cycle ${grouped(firstFailureCycle)} (illustrative); ${grouped(failedCycles)} of ${counted(cycles, 'cycle')} failed.`;
}

export function cycleReport(status: CycleTally & Pick<CycleProgress, 'state' | 'diagnosis'>): JobReport {
  const messages = [
    info(null, describeCycling(status)),
    ...(status.diagnosis ? [warning(status.diagnosis)] : []),
  ];
  const report = successReport(messages, [], status.deviceSeconds);
  return status.state === 'stopped' ? { ...report, ok: false, outcome: 'stopped' } : report;
}

type Changes = Pick<Outcome, 'changedBits' | 'changedPages'>;

export function changesFrom(before: Uint32Array, { words, geometry }: FlashView): Changes {
  const pages = new Set<number>();
  let changedBits = 0;
  for (let address = 0; address < words.length; address++) {
    if (words[address] === before[address]) continue;
    pages.add(pageAt(geometry, address));
    changedBits += countOnes(words[address] ^ before[address]);
  }
  return { changedBits, changedPages: [...pages] };
}

/** Runs `work`, and compares the flash with what it held before. */
export function changesBy({ flash }: Device, work: () => void): Changes {
  const before = flash.words.slice();
  work();
  return changesFrom(before, flash);
}

/** Cuts an erase of the scope, or the programming of its first blank word to all zeros. */
export function cutPower(device: Device, request: Omit<PowerCutRequest, 'device' | 'onCopy'>): Outcome {
  const { flash, part } = device;
  const { during, share, ramp } = request;
  const { geometry } = flash;
  const [unit] = scopeOf(device, request).units;
  const blank = flash.read(unit).indexOf(BLANK);
  if (during === 'program' && blank < 0)
    throw new UfmError('not-blank', 'No word there is blank, so none can be programmed. Erase it first.');

  const address = unit.start + (during === 'program' ? blank : 0);

  const changes = changesBy(device, () =>
    during === 'erase' ? device.interruptErase(unit, share) : device.interruptProgram(address, 0, share),
  );
  device.losePower();
  device.powerUp();
  const place =
    during === 'erase' && unit.length > geometry.pageWords
      ? sectorAt(geometry, address)?.name
      : pageNameAt(geometry, address);
  const summary =
    during === 'erase'
      ? `The erase of ${place} had set ${counted(changes.changedBits, 'bit')} when power failed; the other zeros remain (illustrative).`
      : `A word of ${place} was to become ${hex(0)}, and holds ${hex(flash.words[address])} (illustrative).`;
  const violation = ramp === undefined ? null : rampViolation(part, ramp);
  const seconds = share * (during === 'erase' ? ERASE_SECONDS : WORD_PROGRAM_SECONDS.max);
  const report = successReport(
    [info(null, summary), ...(violation ? [warning(violation)] : [])],
    [],
    seconds,
  );
  return {
    ...changes,
    title: `Power cut ${Math.round(share * 100)}% into ${during === 'erase' ? 'an erase' : 'a program'} of ${place}`,
    summary,
    violation,
    report,
  };
}
