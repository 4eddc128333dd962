/** Every error that a user can meet, with the exit status it gives: 1 ran and failed, 2 bad usage or input. */
const EXIT_STATUS = {
  usage: 2,
  'bad-part': 2,
  'bad-mode': 2,
  'bad-name': 2,
  'name-taken': 2,
  'not-found': 2,
  'unreadable-file': 2,
  'unwritable-file': 2,
  'real-build': 2,
  'empty-file': 2,
  'too-large': 2,
  'lfs-pointer': 2,
  'cut-off-file': 2,
  'corrupt-file': 2,
  'unknown-format': 2,
  'syntax-error': 2,
  'sram-file': 2,
  'other-family': 2,
  'not-an-image': 2,
  'bad-library': 2,
  'library-unavailable': 1,
  'damaged-library': 1,
  'nothing-to-undo': 1,
  'device-in-use': 1,
  'no-cable': 1,
  'no-permission': 1,
  'no-power': 1,
  'broken-chain': 1,
  'noisy-link': 1,
  'power-lost': 1,
  'chain-mismatch': 1,
  'wrong-device': 1,
  'not-running': 1,
  'not-booted': 1,
  'verify-failed': 1,
  'not-blank': 1,
  'bus-failed': 1,
  'program-failed': 1,
  'program-fault': 1,
  'not-passed': 1,
  secured: 1,
  stopped: 1,
  internal: 1,
} as const;

export type ErrorCode = keyof typeof EXIT_STATUS;

/** An error in the form that crosses a process boundary and appears in JSON output. */
export interface Problem {
  code: ErrorCode;
  message: string;
}

/** Something for the user to mend, as opposed to a defect. The message gives the cause, then the next step. */
export class UfmError extends Error {
  override readonly name = 'UfmError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function exitStatusOf(code: ErrorCode): 1 | 2 {
  return EXIT_STATUS[code];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For a cause that goes into a longer message, and may or may not end in one. */
export function withFullStop(text: string): string {
  return text.replace(/\.?$/, '.');
}

export function toProblem(error: unknown): Problem {
  if (error instanceof UfmError) return { code: error.code, message: error.message };
  return {
    code: 'internal',
    message: `UFM Studio met a fault of its own: ${messageOf(error)}. Please report it.`,
  };
}
