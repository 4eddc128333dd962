import { UfmError } from '../../../base/errors';

/** All arrays together. A file for a 10M50 needs 3 MiB. */
export const MAX_ARRAY_BYTES = 64 * 2 ** 20;
/** Calls, loops and pushed values. Real files stay under 100. */
export const MAX_STACK = 1024;
/** Brackets, signs and IFs within one another. */
export const MAX_NESTING = 100;
/** In one expression. */
export const MAX_OPERATORS = 1000;
/** Of a STAPL text, where a literal counts as one. Real files have 60,000. */
export const MAX_TOKENS = 1_000_000;
/** Of actions, of procedures and of notes. */
export const MAX_TABLE_ENTRIES = 2000;
export const MAX_TEXT_LENGTH = 1000;

/** A step is a short statement, an instruction, or a word that is shifted, copied or erased. */
export const MAX_STEPS_BETWEEN_SCANS = 20_000_000;

/** The most thorough action of a real file takes 220 steps for each word of flash. */
export function maxSteps(flashWords: number): number {
  return 30_000_000 + 400 * flashWords;
}

/** A running file has broken a rule or a limit. Its player adds the place. */
export function fault(message: string): UfmError {
  return new UfmError('program-fault', message);
}

/** Code that the vendor's player refuses, but only if it gets there. */
export function faultWhenRun(message: string): () => never {
  return () => {
    throw fault(message);
  };
}
