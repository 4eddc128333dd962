import { UfmError } from '../../base/errors';
import { counted, formatYears, grouped, hex } from '../../base/figures';
import { info, warning } from '../../bench/messages';
import { successReport, type JobReport } from '../../bench/report';
import type { Device } from '../../chip/device';
import { formatRetention, retentionAt } from '../../chip/flash/retention';
import { BLANK, countOnes } from '../../chip/flash/words';
import { pageAt, pageNameAt, sectorAt } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import type { CycleTally } from './cycling';
import type { BakeRequest, CycleProgress, ExperimentResult, PowerCutRequest } from './requests';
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

/** Runs `work`, and verifies the flash against what it held before. */
function changesBy(device: Device, work: () => void): Pick<Outcome, 'changedBits' | 'changedPages'> {
  const { words, geometry } = device.flash;
  const before = words.slice();
  work();
  const pages = new Set<number>();
  let changedBits = 0;
  words.forEach((word, address) => {
    if (word !== before[address]) pages.add(pageAt(geometry, address));
    changedBits += countOnes(word ^ before[address]);
  });
  return { changedBits, changedPages: [...pages] };
}

export function bakeDevice(
  device: Device,
  { years, celsius }: Pick<BakeRequest, 'years' | 'celsius'>,
): Outcome {
  const changes = changesBy(device, () => device.bake(years, celsius));
  const retention = retentionAt(celsius);
  const verdict =
    changes.changedBits === 0
      ? 'Verified: every bit is as it was.'
      : `Verify fails: ${counted(changes.changedBits, 'bit')} on ${counted(changes.changedPages.length, 'page')} faded from 0 to 1 (illustrative).`;
  const summary = `${verdict} Retention at ${celsius} °C is ${formatRetention(retention.years)} (${retention.standing}).`;
  const title = `Bake for ${formatYears(years)} at ${celsius} °C`;
  return { ...changes, title, summary, violation: null, report: successReport([info(null, summary)]) };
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
