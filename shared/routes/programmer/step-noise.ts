import { explainNoise } from '../../bench/link';
import { FAILURES, type Failure } from '../../bench/messages';
import { chance, hashOf } from '../../chip/flash/seeded';
import type { JobRequest, Step } from './job';

const LONG_OPERATIONS: Step['operation'][] = ['program', 'verify', 'blank-check', 'examine', 'configure'];

/** The share of a step at which noise ends the job. Short commands, an erase among them, get through. */
export function noiseShare({ faults, tckHz }: JobRequest, { operation, target }: Step): number {
  if (tckHz <= (faults?.noisyAboveHz ?? Infinity) || !LONG_OPERATIONS.includes(operation)) return Infinity;
  return 0.02 + 0.05 * chance(hashOf(target.device.flash.seed), tckHz);
}

export function noiseFailure({ faults, tckHz }: JobRequest, { operation, target }: Step): Failure {
  const explanation = explainNoise(tckHz, faults?.noisyAboveHz ?? Infinity);
  return operation === 'configure'
    ? FAILURES.confDone(target.position, explanation)
    : FAILURES.noise(explanation);
}
