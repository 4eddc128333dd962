import { fault } from './limits';

export function divide(dividend: number, divisor: number): number {
  if (divisor === 0) throw fault('division by zero.');
  return (dividend / divisor) | 0;
}

export function remainder(dividend: number, divisor: number): number {
  return (dividend - Math.imul(divide(dividend, divisor), divisor)) | 0;
}

/** A loop ends once its variable has reached or passed the limit. */
export function isLoopDone(value: number, limit: number, step: number): boolean {
  return step < 0 ? value <= limit : value >= limit;
}
